using AntPat.Formats.Input;
using AntPat.Patterns.V1;
using AntPat.PatternSdk;

namespace AntPat.Service.Patterns.Plugins;

/// <summary>One loaded version of a plugin. Its code is unloaded when the registry and every call have let go of it.</summary>
internal sealed class Plugin(PluginIdentity identity, IReadOnlyList<PatternModel> models, IDisposable? code)
{
    private int _holderCount = 1;

    public PluginIdentity Identity { get; } = identity;

    public IReadOnlyList<ModelBinder> Models { get; } = [.. models.Select(model => new ModelBinder(model, identity))];

    /// <summary>Valid only while someone else holds the plugin, as the registry does under its lock.</summary>
    public void Hold() => Interlocked.Increment(ref _holderCount);

    public void Release()
    {
        if (Interlocked.Decrement(ref _holderCount) == 0)
        {
            code?.Dispose();
        }
    }
}

/// <summary>A plugin cannot be used. The message is the reason to show the operator.</summary>
internal sealed class PluginException(string reason) : Exception(reason)
{
    /// <summary>Keeps only text, since an exception that a plugin threw would keep the plugin's code in memory.</summary>
    public static string Describe(Exception error) =>
        error is PluginException or InputException ? error.Message : $"{error.GetBaseException().GetType().Name}: {error.GetBaseException().Message.Trim()}";
}
