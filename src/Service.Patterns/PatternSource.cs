using AntPat.Formats.Input;
using AntPat.Hosting;
using AntPat.Patterns.V1;
using AntPat.PatternSdk;
using AntPat.Service.Patterns.Plugins;
using Grpc.Core;

namespace AntPat.Service.Patterns;

/// <summary>Lends a call the model that its request names, and answers for what the model's plugin does wrong.</summary>
internal sealed class PatternSource(PluginRegistry registry)
{
    public T Use<T>(string field, PatternSpec? spec, Func<ModelBinder, ModelBinder.Values, T> work)
    {
        spec = Check.Required(field, spec, "Give a model and its parameters.");
        var (plugin, model) = registry.Hold(spec.Model.ToLowerInvariant()) ?? throw new InputException(
            $"{field}.model",
            (spec.Model.Length == 0 ? "is required. " : $"is \"{Spelling.Shorten(spec.Model)}\", which is not a loaded model. ")
            + Spelling.Suggest(spec.Model, registry.Models.Select(each => each.Info.Id)));
        try
        {
            return work(model, model.Read(field, spec));
        }
        catch (TableTooLargeException error)
        {
            throw new InputException(field, error.Message);
        }
        catch (Exception error) when (error is not (InputException or RpcException or OperationCanceledException or OutOfMemoryException))
        {
            var reason = $"{model.Info.Id} failed in a call. {PluginException.Describe(error)}";
            registry.ReportFault(plugin, reason);
            throw Errors.Status(StatusCode.Internal, $"The plugin {plugin.Identity.Name} is at fault: {reason}");
        }
        finally
        {
            plugin.Release();
        }
    }
}
