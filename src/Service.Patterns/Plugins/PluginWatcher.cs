using System.Diagnostics;
using AntPat.Hosting;
using AntPat.Service.Patterns.Measured;

namespace AntPat.Service.Patterns.Plugins;

/// <summary>
/// Loads the built-in plugins, and keeps the registry in step with the operator's folder. It polls, because change
/// events are not delivered on network shares and many container volumes.
/// </summary>
internal sealed class PluginWatcher(PluginRegistry registry, HostSettings settings) : BackgroundService
{
    private static readonly TimeSpan PollPeriod = TimeSpan.FromMilliseconds(400);

    // Deleting a folder and copying its successor leaves a gap, in which calls must not fail.
    private static readonly TimeSpan RemovalDelay = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan LongestLoad = TimeSpan.FromSeconds(20);

    private readonly Dictionary<string, Watched> _watched = [];

    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        foreach (var path in List(Path.Combine(AppContext.BaseDirectory, "plugins")))
        {
            await LoadAsync(path, isBuiltIn: true);
        }

        await Task.WhenAll(Poll(waitsForQuiet: false));
        await base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(PollPeriod);
        while (settings.PluginsDirectory is not null && await timer.WaitForNextTickAsync(stoppingToken))
        {
            Poll(waitsForQuiet: true);
        }
    }

    /// <returns>The loads in progress. They run apart from the polling, so that a plugin that hangs delays no other.</returns>
    private List<Task> Poll(bool waitsForQuiet)
    {
        var paths = List(settings.PluginsDirectory);
        foreach (var gone in _watched.Where(watched => watched.Value.SeenStamp is not null && !paths.Contains(watched.Key)).ToList())
        {
            // What was refused for sharing an id with it can now take over.
            (gone.Value.SeenStamp, gone.Value.TriedStamp) = (null, null);
            foreach (var slot in registry.Slots.Where(slot => slot.Problem is not null && _watched.ContainsKey(slot.Path)))
            {
                _watched[slot.Path].TriedStamp = null;
            }
        }

        foreach (var path in paths)
        {
            var watched = _watched.TryGetValue(path, out var known) ? known : _watched[path] = new();
            var stamp = Stamp(path);
            var isQuiet = stamp == watched.SeenStamp || !waitsForQuiet;
            (watched.SeenStamp, watched.SeenAt) = (stamp, Stopwatch.GetTimestamp());
            if (isQuiet && stamp != watched.TriedStamp && watched.Load.IsCompleted)
            {
                watched.TriedStamp = stamp;
                // At start-up each waits for the one before, so that the same plugin wins a shared id every time.
                watched.Load = waitsForQuiet ? LoadAsync(path, isBuiltIn: false) : LoadAfterAsync([.. _watched.Values.Select(w => w.Load)], path);
            }
        }

        foreach (var (path, _) in _watched.Where(w => w.Value.Load.IsCompleted && Stopwatch.GetElapsedTime(w.Value.SeenAt) > RemovalDelay).ToList())
        {
            _watched.Remove(path);
            registry.Remove(path);
        }

        return [.. _watched.Values.Select(watched => watched.Load)];
    }

    private async Task LoadAfterAsync(Task[] earlier, string path)
    {
        await Task.WhenAll(earlier);
        await LoadAsync(path, isBuiltIn: false);
    }

    private async Task LoadAsync(string path, bool isBuiltIn)
    {
        Plugin? plugin = null;
        try
        {
            var stamp = Stamp(path);
            await Task.Factory.StartNew(
                () => PluginTrial.Run(plugin = Open(path)), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
                .WaitAsync(LongestLoad);
            if (Stamp(path) != stamp)
            {
                throw new PluginException("It changed while it was being loaded.");
            }

            registry.Install(path, isBuiltIn, plugin!);
        }
        catch (Exception error)
        {
            plugin?.Release();
            registry.Refuse(
                path, isBuiltIn, error is TimeoutException ? $"It did not load within {LongestLoad.TotalSeconds} s." : PluginException.Describe(error));
        }
    }

    /// <summary>A folder with an assembly, or a measured pattern that is named by its file or by the folder that it is alone in.</summary>
    private static Plugin Open(string path)
    {
        var files = File.Exists(path) ? [path] : Array.FindAll(Directory.GetFiles(path), IsCandidate);
        if (files is not [var file] || Path.GetExtension(file).ToLowerInvariant() is ".dll" or ".json" or ".pdb" or ".xml")
        {
            return File.Exists(path) ? throw new PluginException("A plugin's files go in a folder of their own.") : PluginAssembly.Load(path);
        }

        var name = file == path ? Path.GetFileNameWithoutExtension(path) : Path.GetFileName(path);
        var id = string.Concat(name.ToLowerInvariant().Select(c => char.IsAsciiLetterOrDigit(c) ? c : '-')).Trim('-');
        return MeasuredModel.Load(id, Path.GetFileName(file), File.ReadAllBytes(file));
    }

    // Names that start with a dot are for copying into before a rename, and for the links that Kubernetes keeps in a volume.
    private static bool IsCandidate(string path) => Path.GetFileName(path)[0] != '.' && Path.GetExtension(path) != ".md";

    private static List<string> List(string? directory)
    {
        try
        {
            return directory is null
                ? []
                : [.. Directory.GetFileSystemEntries(Path.GetFullPath(directory)).Where(IsCandidate).Order(StringComparer.Ordinal)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    private static string Stamp(string path)
    {
        try
        {
            var files = File.Exists(path) ? [path] : Directory.GetFiles(path);
            return string.Join('|', files.Order(StringComparer.Ordinal)
                .Select(file => File.ResolveLinkTarget(file, returnFinalTarget: true) as FileInfo ?? new FileInfo(file))
                .Select(file => $"{file.Name} {file.Length} {file.LastWriteTimeUtc.Ticks}"));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "unreadable";
        }
    }

    private sealed class Watched
    {
        public string? SeenStamp { get; set; }

        public long SeenAt { get; set; }

        public string? TriedStamp { get; set; }

        public Task Load { get; set; } = Task.CompletedTask;
    }
}
