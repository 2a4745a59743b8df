namespace AntPat.PatternSdk;

/// <summary>Sizes in wavelengths, with c = 299 792 458 m/s.</summary>
public static class Wavelength
{
    /// <summary>The wavelength in free space.</summary>
    public static double InMetres(double frequencyGhz) => 0.299792458 / frequencyGhz;

    /// <summary>D/λ.</summary>
    public static double DiameterRatio(double diameterM, double frequencyGhz) => diameterM / InMetres(frequencyGhz);
}
