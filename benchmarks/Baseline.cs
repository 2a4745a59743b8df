using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json.Nodes;

namespace AntPat.Benchmarks;

/// <summary>numpy_baseline.py, which times itself, leaving out Python's start.</summary>
internal static class Baseline
{
    // A system's NumPy is often hidden from the first python3 on the path.
    public static string? Python { get; } = new[] { "python3", "/usr/bin/python3", "python" }.FirstOrDefault(HasNumPy);

    public static Runner Job(string job, int count) => new($"NumPy {job}, {count:0e0}", count, async () =>
    {
        using var process = Start(Python!, Path.Combine(AppContext.BaseDirectory, "numpy_baseline.py"), job, $"{count}");
        return (double)JsonNode.Parse(await process.StandardOutput.ReadToEndAsync())!["seconds"]!;
    });

    private static bool HasNumPy(string python)
    {
        try
        {
            using var process = Start(python, "-c", "import numpy, scipy");
            process.WaitForExit();
            return process.ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }

    private static Process Start(string program, params string[] arguments) =>
        Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
}
