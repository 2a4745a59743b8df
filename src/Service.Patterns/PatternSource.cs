using AntPat.Formats.Input;
using AntPat.Hosting;
using AntPat.Patterns.V1;
using AntPat.PatternSdk;
using AntPat.Service.Patterns.Measured;
using AntPat.Service.Patterns.Plugins;
using Grpc.Core;

namespace AntPat.Service.Patterns;

/// <summary>Finds the model that a request names or brings.</summary>
internal sealed class PatternSource(PluginRegistry registry)
{
    private const int FewestHashDigits = 12;

    public T Use<T>(string field, PatternSpec? spec, Func<PatternLease, T> work)
    {
        using var lease = Lease(field, spec);
        return lease.Run(work);
    }

    public PatternLease Lease(string field, PatternSpec? spec)
    {
        spec = Check.Required(field, spec, "Give a model and its parameters, or a measured pattern.");
        var (plugin, model) = spec.Measured is { } file ? ReadFile(field, spec, file) : registry.Hold(spec.Model.ToLowerInvariant()) ?? throw new InputException(
            $"{field}.model",
            (spec.Model.Length == 0 ? "is required. " : $"is \"{Spelling.Shorten(spec.Model)}\", which is not a loaded model. ")
            + Spelling.Suggest(spec.Model, registry.Models.SelectMany(each => each.Info.BureauIds.Prepend(each.Info.Id))));
        try
        {
            var (pin, loaded) = (spec.PluginVersion, plugin.Identity);
            return pin.Length == 0 || pin == loaded.Version || (pin.Length >= FewestHashDigits && loaded.Sha256.StartsWith(pin, StringComparison.OrdinalIgnoreCase))
                ? new(registry, plugin, model, model.Read(field, spec))
                : throw Errors.Status(
                    StatusCode.FailedPrecondition,
                    $"{field}.plugin_version is {Spelling.Shorten(pin)}, which is not loaded. {model.Info.Id} is served by {$"{loaded.Name} {loaded.Version}".Trim()}, SHA-256 {loaded.Sha256}.");
        }
        catch
        {
            plugin.Release();
            throw;
        }
    }

    private static (Plugin, ModelBinder) ReadFile(string field, PatternSpec spec, PatternFile file)
    {
        if (spec.Model.Length > 0)
        {
            throw new InputException($"{field}.model", "is given together with measured. Allowed: one of them.");
        }

        var plugin = Check.File($"{field}.measured", file.Name, name => MeasuredModel.Load("", name, file.Content.ToByteArray()));
        return (plugin, plugin.Models[0]);
    }
}

/// <summary>A model lent to a call, with the request's values. Its plugin stays loaded until the lease is disposed.</summary>
internal sealed class PatternLease(PluginRegistry registry, Plugin plugin, ModelBinder model, ModelBinder.Values values) : IDisposable
{
    public ModelBinder Model => model;

    public ModelBinder.Values Values => values;

    /// <summary>Does work that calls the plugin, and holds the plugin to account for what it throws.</summary>
    public T Run<T>(Func<PatternLease, T> work)
    {
        try
        {
            return work(this);
        }
        catch (TableTooLargeException error)
        {
            throw new InputException(values.Field, error.Message);
        }
        catch (ParameterException error)
        {
            throw model.Refuse(values, error);
        }
        catch (Exception error) when (error is not (InputException or RpcException or OperationCanceledException or OutOfMemoryException))
        {
            var reason = $"{model.Info.Id} failed in a call. {PluginException.Describe(error)}";
            registry.ReportFault(plugin, reason);
            throw Errors.Status(StatusCode.Internal, $"The plugin {plugin.Identity.Name} is at fault: {reason}");
        }
    }

    public void Dispose() => plugin.Release();
}
