using System.Globalization;
using AntPat.Cli;
using AntPat.Formats.Input;
using AntPat.Formats.Messages;
using AntPat.Hosting;
using AntPat.Patterns.V1;
using AntPat.Vmes.V1;
using CsCheck;
using Grpc.Core;

namespace AntPat.Tests.Support;

/// <summary>Inputs and small helpers that most tests need.</summary>
public static class Given
{
    public const string WorkedExampleDish = "s1857-aperture:diameter_m=0.51,frequency_ghz=14.2";

    public static CancellationToken Stop => TestContext.Current.CancellationToken;

    public static string Root { get; } = FindRoot(new(AppContext.BaseDirectory));

    public static PatternSpec Spec(string text) => PatternArgument.Parse(text);

    public static EirpRequest WorkedExample(long samples, ulong seed = 1) => new()
    {
        Pattern = Spec(WorkedExampleDish),
        PointingError = new() { Stable = new() { Alpha = 1.5, ScaleDeg = 0.35 } },
        SampleCount = samples,
        Seed = seed,
    };

    public static InterferenceRequest Ankara(Method method = Method.Exact)
    {
        var request = Scenario.Read<InterferenceRequest>(Path.Combine(Root, "examples", "ankara.yaml"));
        (request.Method, request.Seed) = (method, 1);
        return request;
    }

    /// <summary>Stable draws by the plain formula of Chambers, Mallows and Stuck. Each is kept for some rows, as a slow servo would.</summary>
    public static MeasuredErrors Log(double alpha, double scaleDeg, int rowCount, int seed, int heldRows = 1)
    {
        var random = new Random(seed);
        IEnumerable<double> Axis() => Enumerable.Range(0, rowCount / heldRows).SelectMany(_ =>
        {
            double v = Math.PI * (random.NextDouble() - 0.5), w = -Math.Log(1 - random.NextDouble());
            return Enumerable.Repeat(scaleDeg * Math.Sin(alpha * v) / Math.Pow(Math.Cos(v), 1 / alpha) * Math.Pow(Math.Cos((1 - alpha) * v) / w, (1 - alpha) / alpha), heldRows);
        });
        return new() { ElevationDeg = { Axis() }, AzimuthDeg = { Axis() } };
    }

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>The rows of a plain CSV under tests/Vectors, whose README says where each came from. Empty cells are left out.</summary>
    public static List<Dictionary<string, string>> Vectors(string file)
    {
        var lines = File.ReadAllLines(Path.Combine(Root, "tests", "Vectors", file)).Select(line => line.Split(',')).ToList();
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).Where(pair => pair.Second.Length > 0).ToDictionary())];
    }

    /// <summary>Cases for a property, drawn from a fixed seed. CsCheck's own seed fixes only the first case.</summary>
    public static IEnumerable<T> Cases<T>(Gen<T> generator, int count)
    {
        var random = new PCG(1, 1857);
        return Enumerable.Range(0, count).Select(_ => generator.Generate(random, null, out var _)).ToList();
    }

    /// <summary>Skips the test if something is missing, except in CI, where that is a failure.</summary>
    public static void Needs(bool isPresent, string what)
    {
        Assert.True(isPresent || Environment.GetEnvironmentVariable("CI") is null, $"CI lacks {what}.");
        Assert.SkipUnless(isPresent, $"This test needs {what}.");
    }

    /// <summary>The path of a third party's file, in the folder of reference material beside the checkout.</summary>
    public static string Shared(string path)
    {
        var folder = Path.GetFullPath(Path.Combine(Root, "..", "shared"));
        Needs(Directory.Exists(Path.Combine(folder, "samples")), "the reference material in ../shared");
        return Path.Combine(folder, path);
    }

    public static string Sample(string path) => Shared($"samples/{path}");

    /// <returns>Its path.</returns>
    public static string NeedsProgram(string name)
    {
        var path = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator).Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        Needs(path is not null, name);
        return path!;
    }

    public static async Task<InputException> RefusedAsync(Func<Task> call)
    {
        var error = await Assert.ThrowsAsync<RpcException>(call);
        Assert.Equal(StatusCode.InvalidArgument, error.StatusCode);
        return Assert.IsType<InputException>(error.AsInputException());
    }

    public static async Task<StatusCode> StatusOfAsync(Func<Task> call) => (await Assert.ThrowsAsync<RpcException>(call)).StatusCode;

    public static async Task EventuallyAsync(Func<Task<bool>> condition, string what, double seconds = 60)
    {
        for (var end = DateTime.UtcNow.AddSeconds(seconds); !await condition(); await Task.Delay(50, Stop))
        {
            Assert.True(DateTime.UtcNow < end, $"Waited in vain for {what}.");
        }
    }

    private static string FindRoot(DirectoryInfo folder) => File.Exists(Path.Combine(folder.FullName, "AntPat.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}
