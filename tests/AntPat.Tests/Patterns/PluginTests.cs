using System.Runtime.Loader;
using AntPat.Patterns.V1;
using AntPat.PatternSdk;
using Grpc.Core;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace AntPat.Tests.Patterns;

/// <summary>Real assemblies, compiled here, are put in the folder of a running suite.</summary>
public sealed class PluginTests : IAsyncLifetime
{
    private static readonly MetadataReference Sdk = MetadataReference.CreateFromFile(typeof(PatternModel).Assembly.Location);

    private readonly Scratch _plugins = new();
    private Suite _suite = null!;

    public async ValueTask InitializeAsync() => _suite = await Suite.StartAsync(("PluginsDirectory", _plugins.Folder));

    public async ValueTask DisposeAsync()
    {
        await _suite.DisposeAsync();
        _plugins.Dispose();
    }

    [Fact]
    public async Task A_plugin_is_added_replaced_and_removed_within_five_seconds_with_no_failed_call()
    {
        var (first, second) = (Model("Swapped", "1.0.0", "flat", "1"), Model("Swapped", "2.0.0", "flat", "2"));
        Put("flat", first);
        await WithinFiveSecondsAsync(async () => (await StatusAsync("flat"))?.Serving is not null);
        using var stream = _suite.Patterns.StreamGain(cancellationToken: Stop);
        async Task<double> NextAsync(PatternSpec? pattern)
        {
            await stream.RequestStream.WriteAsync(new() { Pattern = pattern, AnglesDeg = { 0 } }, Stop);
            await stream.ResponseStream.MoveNext(Stop);
            return stream.ResponseStream.Current.GainDbi[0];
        }

        Assert.Equal(1, await NextAsync(Spec("flat@1.0.0")));

        // Deleted, then half written, then whole. Any failed call fails the test.
        var calls = EventuallyAsync(async () => await GainAsync("flat") == 2, "the new version");
        Directory.Delete(_plugins["flat"], recursive: true);
        await Task.Delay(1000, Stop);
        Put("flat", second[..1000]);
        await Task.Delay(1200, Stop);
        Put("flat", second);
        await calls.WaitAsync(TimeSpan.FromSeconds(5), Stop);

        Assert.Equal("", (await StatusAsync("flat"))!.Problem);
        Assert.Equal(StatusCode.FailedPrecondition, await StatusOfAsync(() => GainAsync("flat@1.0.0")));
        Assert.Equal(2, await GainAsync($"flat@{(await StatusAsync("flat"))!.Serving.Sha256[..12]}"));
        Assert.Equal((1, 2), (await NextAsync(null), LoadedCount("Swapped")));

        await stream.RequestStream.CompleteAsync();
        await EventuallyAsync(() => Task.FromResult(LoadedCount("Swapped") == 1), "the old version to be unloaded");
        Directory.Delete(_plugins["flat"], recursive: true);
        await WithinFiveSecondsAsync(async () => await StatusAsync("flat") is null);
        Assert.Equal("pattern.model", (await RefusedAsync(() => GainAsync("flat"))).Field);
        await EventuallyAsync(() => Task.FromResult(LoadedCount("Swapped") == 0), "the removed version to be unloaded");
    }

    [Fact]
    public async Task Bad_plugins_are_set_aside_with_their_reasons_and_the_rest_keep_serving()
    {
        var otherSdk = MetadataReference.CreateFromImage(Compile("AntPat.PatternSdk", "2.0.0", "namespace AntPat.PatternSdk; public class PatternModel;"));
        (string Name, byte[] Assembly, string Reason)[] bad =
        [
            ("corrupt", [1, 2, 3], "is corrupt"),
            ("future", Compile("Future", "1.0.0", "public class Model : AntPat.PatternSdk.PatternModel;", otherSdk), "built for SDK 2.0"),
            ("throws", Model("Throws", "1.0.0", "throws", "throw new System.InvalidOperationException(\"no luck\")"), "InvalidOperationException: no luck"),
            ("nan", Model("Nan", "1.0.0", "nan", "x > 100 ? double.NaN : 0"), "at 100.5 degrees is NaN"),
            ("twin", Model("Twin", "1.0.0", "s1428", "0"), "s1428 is already served by the plugin S1428"),
            ("shouting", Model("Shouting", "1.0.0", "LOUD", "0"), "lower-case"),
        ];
        Array.ForEach(bad, plugin => Put(plugin.Name, plugin.Assembly));
        Put("good", Model("Good", "1.0.0", "good", "7"));
        await EventuallyAsync(async () => (await StatusesAsync()).Count(plugin => !plugin.BuiltIn) == bad.Length + 1, "all to be tried");
        Put("good", Model("Good", "2.0.0", "good", "double.NaN"));
        await WithinFiveSecondsAsync(async () => (await StatusAsync("good"))!.Problem.Length > 0);

        var listed = await Programs.AntPatAsync($"plugins list --server {_suite.GrpcUrl}");
        Assert.All(bad, plugin => Assert.Matches($"{plugin.Name} is set aside: .*{plugin.Reason}", listed.Out));
        Assert.Matches("good keeps serving .*NaN", listed.Out);
        Assert.Equal(7, await GainAsync("good@1.0.0"));
        Assert.Equal(41.33, await GainAsync("s1428:diameter_m=1.2,frequency_ghz=12"), 0.01);
    }

    [Fact]
    public async Task A_plugin_that_fails_only_in_a_call_is_set_aside_then()
    {
        Put("sly", Model("Sly", "1.0.0", "sly", "x == 1.234 ? double.NaN : 0"));
        await WithinFiveSecondsAsync(async () => await StatusAsync("sly") is not null);

        Assert.Equal(StatusCode.Internal, await StatusOfAsync(() => _suite.GainAsync(Spec("sly"), 1.234)));
        Assert.True(await StatusAsync("sly") is { Serving: null } status && status.Problem.Contains("1.234", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_plugin_refused_for_its_id_serves_once_the_id_is_free()
    {
        Put("one", Model("One", "1.0.0", "shared", "1"));
        await WithinFiveSecondsAsync(async () => await StatusAsync("one") is not null);
        Put("two", Model("Two", "1.0.0", "shared", "2"));
        await WithinFiveSecondsAsync(async () => await StatusAsync("two") is not null);
        Directory.Delete(_plugins["one"], recursive: true);
        await WithinFiveSecondsAsync(async () => await GainAsync("shared") == 2);
    }

    [Fact]
    public async Task A_measured_file_in_the_folder_is_a_model_under_its_name()
    {
        File.Copy(Path.Combine(Root, "examples", "generated-dish.csv"), _plugins["My Dish.csv"]);
        await WithinFiveSecondsAsync(async () => await StatusAsync("My Dish.csv") is not null);
        var (named, sent) = (WorkedExample(1_000_000), WorkedExample(1_000_000));
        (named.Pattern, sent.Pattern) = (Spec("my-dish:cut=vertical"), Spec($"{_plugins["My Dish.csv"]}:cut=vertical"));

        Assert.Equal(41, await GainAsync("my-dish"));
        Assert.Equal((await _suite.RunAsync(sent)).Interval, (await _suite.RunAsync(named)).Interval);
    }

    [Fact]
    public async Task The_example_builds_against_the_packed_SDK_and_runs_a_VMES_study()
    {
        using var outside = new Scratch();
        foreach (var file in Directory.GetFiles(Path.Combine(Root, "examples", "plugin")))
        {
            File.Copy(file, outside[Path.GetFileName(file)]);
        }

        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;
        string[][] steps =
        [
            ["pack", "src/PatternSdk", "--no-build", "-c", configuration, "-o", outside["feed"]],
            ["publish", outside.Folder, "--source", outside["feed"], $"-p:RestorePackagesPath={outside["packages"]}", "-o", _plugins["acme"]],
        ];
        foreach (var step in steps)
        {
            var outcome = await Programs.RunAsync("dotnet", [.. step, "--disable-build-servers"]);
            Assert.True(outcome.Status == 0, outcome.Out);
        }

        await WithinFiveSecondsAsync(async () => (await StatusAsync("acme"))?.Serving is not null);
        var request = WorkedExample(1_000_000);
        request.Pattern = Spec("acme-dish@1.0.0:diameter_m=0.6,frequency_ghz=14.25");
        var result = await _suite.RunAsync(request);

        // By hand: at 2 degrees the main lobe is 12·(2/2.4544)² = 7.968 dB down, and the reference is 17.474.
        Assert.Equal(25.442, result.StaticBoresightDbw40Khz, 0.002);
        Assert.Equal("acme", result.Provenance.Pattern.Plugin.Name);
    }

    private static Task WithinFiveSecondsAsync(Func<Task<bool>> condition) => EventuallyAsync(condition, "the plugins folder to be noticed", seconds: 5);

    private static int LoadedCount(string assemblyName)
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        return AppDomain.CurrentDomain.GetAssemblies().Count(assembly => assembly.GetName().Name == assemblyName && AssemblyLoadContext.GetLoadContext(assembly)!.IsCollectible);
    }

    internal static byte[] Model(string assemblyName, string version, string id, string gain) => Compile(
        assemblyName,
        version,
        $$"""
        using AntPat.PatternSdk;
        public class Model : PatternModel
        {
            public override ModelInfo Info { get; } = new() { Id = "{{id}}", Title = "", Summary = "", Citation = new("", "", ""), Parameters = [] };
            public override Pattern Bind(Arguments arguments) => new(Piecewise.Table().Otherwise(Piece.Formula(x => {{gain}})));
        }
        """,
        Sdk);

    private static byte[] Compile(string assemblyName, string version, string source, params MetadataReference[] references)
    {
        var framework = new[] { "System.Private.CoreLib", "System.Runtime" }
            .Select(name => MetadataReference.CreateFromFile(Path.Combine(Path.GetDirectoryName(typeof(object).Assembly.Location)!, name + ".dll")));
        var trees = new[] { source, $"[assembly: System.Reflection.AssemblyVersion(\"{version}\")]" }.Select(text => CSharpSyntaxTree.ParseText(text));
        using var bytes = new MemoryStream();
        var result = CSharpCompilation.Create(assemblyName, trees, [.. framework, .. references], new(OutputKind.DynamicallyLinkedLibrary, deterministic: true)).Emit(bytes);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        return bytes.ToArray();
    }

    private void Put(string name, byte[] assembly) => File.WriteAllBytes(Path.Combine(Directory.CreateDirectory(_plugins[name]).FullName, "plugin.dll"), assembly);

    private async Task<double> GainAsync(string pattern) => (await _suite.GainAsync(Spec(pattern), 0)).GainDbi[0];

    private async Task<IList<PluginStatus>> StatusesAsync() => (await _suite.Patterns.ListPluginsAsync(new(), cancellationToken: Stop)).Plugins;

    private async Task<PluginStatus?> StatusAsync(string name) => (await StatusesAsync()).FirstOrDefault(plugin => plugin.Name == name);
}
