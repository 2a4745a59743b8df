using System.Globalization;
using System.Text.Json;
using AntPat.Formats.Input;
using AntPat.Formats.Messages;
using AntPat.Hosting;
using Google.Protobuf;
using Microsoft.AspNetCore.Http.Features;

namespace AntPat.Gateway.Json;

/// <summary>Serves one call as JSON over HTTP. A stream, either way, is one JSON object on each line, sent as soon as it is ready.</summary>
internal sealed class JsonRelay(JsonRoute route, Backend backend, Limits limits)
{
    private readonly JsonSerializerOptions _streamOptions = new() { MaxDepth = limits.Nesting };

    public async Task HandleAsync(HttpContext context)
    {
        var stopping = context.RequestServices.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        try
        {
            var options = backend.OptionsFor(context, ReadDeadline(context.Request), context.RequestAborted);
            if (!route.Method.IsServerStreaming)
            {
                await WriteAsync(context, "application/json", await backend.CallAsync(route.Method, await ReadRequestAsync(context), options));
                return;
            }

            var responses = route.Method.IsClientStreaming
                ? backend.ExchangeAsync(route.Method, ReadRequestsAsync(context), options)
                : backend.StreamAsync(route.Method, await ReadRequestAsync(context), options);
            await foreach (var response in responses.WithCancellation(stopping))
            {
                await WriteAsync(context, "application/x-ndjson", response);
            }
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // Nobody is left to tell.
        }
        catch (Exception error) when (JsonErrors.Translate(error, stopping.IsCancellationRequested) is { } status)
        {
            await JsonErrors.WriteAsync(context, status);
        }
    }

    private static DateTime? ReadDeadline(HttpRequest request)
    {
        if (request.Headers["Grpc-Timeout"].ToString() is not [.. var digits, var unit] timeout)
        {
            return null;
        }

        var unitS = unit switch { 'H' => 3600, 'M' => 60, 'S' => 1, 'm' => 1e-3, 'u' => 1e-6, 'n' => 1e-9, _ => 0 };
        return unitS > 0 && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
            ? DateTime.UtcNow.AddSeconds(Math.Min(count * unitS, TimeSpan.FromDays(365).TotalSeconds))
            : throw new InputException("Grpc-Timeout", $"is \"{Spelling.Shorten(timeout)}\". Allowed: a whole number and a unit, such as 30S or 500m.");
    }

    private Stream LimitedBody(HttpContext context)
    {
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = limits.MessageBytes;
        return context.Request.Body;
    }

    private IAsyncEnumerable<byte[]> ReadRequestsAsync(HttpContext context) =>
        JsonSerializer.DeserializeAsyncEnumerable<JsonElement>(LimitedBody(context), topLevelValues: true, _streamOptions).Select(json => ToRequest(context, json));

    private async Task<byte[]> ReadRequestAsync(HttpContext context)
    {
        using var body = route.TakesBody ? await JsonDocument.ParseAsync(LimitedBody(context), new() { MaxDepth = limits.Nesting }, context.RequestAborted) : null;
        return ToRequest(context, body?.RootElement);
    }

    private byte[] ToRequest(HttpContext context, JsonElement? body)
    {
        var message = route.Method.InputType.Parser.ParseFrom(ByteString.Empty);
        if (body is { } json)
        {
            MessageReader.Merge(message, json);
        }

        var named = context.Request.Query.Select(pair => (pair.Key, Text: pair.Value.ToString()))
            .Concat(context.Request.RouteValues.Select(pair => (pair.Key, Text: $"{pair.Value}")));
        foreach (var (name, text) in named)
        {
            MessageReader.SetFromText(message, name, text);
        }

        return message.ToByteArray();
    }

    private async Task WriteAsync(HttpContext context, string contentType, byte[] response)
    {
        if (!context.Response.HasStarted)
        {
            context.Response.ContentType = contentType;
        }

        await context.Response.WriteAsync(MessageJson.OneLine.Format(route.Method.OutputType.Parser.ParseFrom(response)) + "\n", context.RequestAborted);
    }
}
