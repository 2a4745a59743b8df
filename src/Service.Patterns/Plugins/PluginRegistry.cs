using System.Diagnostics.Metrics;
using AntPat.Hosting;

namespace AntPat.Service.Patterns.Plugins;

/// <summary>Which plugin serves from each path, and why one does not.</summary>
internal sealed partial class PluginRegistry(ILogger<PluginRegistry> logger)
{
    private static readonly Counter<long> Failures = Product.Metrics.CreateCounter<long>("antpat.plugin.failures", "{failure}");

    private readonly Lock _lock = new();
    private readonly SortedDictionary<string, Slot> _slots = new(StringComparer.Ordinal);
    private Dictionary<string, (Plugin Plugin, ModelBinder Model)> _modelsById = [];

    /// <param name="Path">The plugin's folder or file.</param>
    /// <param name="IsBuiltIn">Whether it came with AntPat.</param>
    /// <param name="Serving">The version in use, which can be older than what is on disk.</param>
    /// <param name="Problem">What is wrong with what is on disk.</param>
    public sealed record Slot(string Path, bool IsBuiltIn, Plugin? Serving, string? Problem);

    public IReadOnlyList<Slot> Slots
    {
        get
        {
            lock (_lock)
            {
                return [.. _slots.Values];
            }
        }
    }

    public IEnumerable<ModelBinder> Models =>
        Slots.SelectMany(slot => slot.Serving?.Models ?? []).OrderBy(model => model.Description.Id, StringComparer.Ordinal);

    /// <summary>Finds a model and holds its plugin, which the caller must release.</summary>
    public (Plugin Plugin, ModelBinder Model)? Hold(string id)
    {
        lock (_lock)
        {
            if (!_modelsById.TryGetValue(id, out var found))
            {
                return null;
            }

            found.Plugin.Hold();
            return found;
        }
    }

    /// <summary>Puts a plugin in place of the one at its path, and of any whose ids it takes and whose own path is gone.</summary>
    /// <exception cref="PluginException">Another plugin serves one of its ids.</exception>
    public void Install(string path, bool isBuiltIn, Plugin plugin)
    {
        var ids = plugin.Models.SelectMany(model => model.Names).ToHashSet();
        lock (_lock)
        {
            var rivals = _slots.Values
                .Select(slot => (slot.Path, Id: slot.Serving?.Models.SelectMany(model => model.Names).FirstOrDefault(ids.Contains)))
                .Where(rival => rival.Path != path && rival.Id is not null)
                .ToList();
            if (rivals.Find(rival => Path.Exists(rival.Path)) is (not null, _) taken)
            {
                throw new PluginException($"The id {taken.Id} is already served by the plugin {Path.GetFileName(taken.Path)}.");
            }

            rivals.ForEach(rival => Put(rival.Path, null));
            Put(path, new(path, isBuiltIn, plugin, null));
        }
    }

    /// <summary>Records why what is at a path cannot be used. A version already serving from there goes on.</summary>
    public void Refuse(string path, bool isBuiltIn, string reason)
    {
        lock (_lock)
        {
            var old = _slots.GetValueOrDefault(path);
            Put(path, new(path, isBuiltIn, old?.Serving, reason));
            if (old?.Problem != reason)
            {
                Report(Path.GetFileName(path), reason);
            }
        }
    }

    /// <summary>Sets aside a plugin that failed in a call. A built-in one stays, so that no caller can take it from the others.</summary>
    public void ReportFault(Plugin plugin, string reason)
    {
        lock (_lock)
        {
            if (_slots.Values.FirstOrDefault(slot => slot.Serving == plugin) is { } slot)
            {
                Put(slot.Path, slot with { Serving = slot.IsBuiltIn ? plugin : null, Problem = reason });
            }
        }

        Report(plugin.Identity.Name, reason);
    }

    public void Remove(string path)
    {
        lock (_lock)
        {
            Put(path, null);
        }
    }

    private void Put(string path, Slot? slot)
    {
        if (_slots.Remove(path, out var old) && old.Serving != slot?.Serving)
        {
            old.Serving?.Release();
        }

        if (slot is not null)
        {
            _slots[path] = slot;
        }

        _modelsById = _slots.Values
            .SelectMany(each => each.Serving?.Models ?? [], (each, model) => (Plugin: each.Serving!, Model: model))
            .SelectMany(pair => pair.Model.Names, (pair, name) => (name, pair))
            .ToDictionary();
    }

    private void Report(string name, string reason)
    {
        Failures.Add(1, new KeyValuePair<string, object?>("plugin", name));
        LogProblem(name, reason);
    }

    [LoggerMessage(EventId = 100, Level = LogLevel.Warning, Message = "The plugin {Name} has a problem: {Reason}")]
    private partial void LogProblem(string name, string reason);
}
