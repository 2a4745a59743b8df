using System.Collections.Concurrent;
using Google.Protobuf;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace AntPat.Tests.Support;

/// <summary>Receives OTLP over HTTP on loopback. Field numbers are those of opentelemetry/proto/trace/v1/trace.proto.</summary>
public sealed class TraceCollector : IAsyncDisposable
{
    private readonly WebApplication _app;

    public TraceCollector()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        _app = builder.Build();
        _app.Run(async context =>
        {
            using var body = new MemoryStream();
            await context.Request.Body.CopyToAsync(body);
            foreach (var resourceSpans in context.Request.Path == "/v1/traces" ? Fields(ByteString.CopyFrom(body.ToArray()), 1) : [])
            {
                var serviceName = Fields(resourceSpans, 1, 1).Single(attribute => Fields(attribute, 1)[0].ToStringUtf8() == "service.name");
                Fields(resourceSpans, 2, 2).ForEach(span => Spans.Add(new(
                    Fields(serviceName, 2, 1)[0].ToStringUtf8(), Convert.ToHexString(Fields(span, 1)[0].Span), Fields(span, 5)[0].ToStringUtf8())));
            }
        });
        _app.StartAsync().GetAwaiter().GetResult();
    }

    public sealed record Span(string Service, string TraceId, string Name);

    public ConcurrentBag<Span> Spans { get; } = [];

    public (string, string)[] Environment =>
        [("OTEL_EXPORTER_OTLP_ENDPOINT", _app.Urls.Single()), ("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf"), ("OTEL_BSP_SCHEDULE_DELAY", "100")];

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    private static List<ByteString> Fields(ByteString message, params int[] path)
    {
        List<ByteString> found = [];
        using var input = message.CreateCodedInput();
        while (input.ReadTag() is not 0 and var tag)
        {
            if (WireFormat.GetTagFieldNumber(tag) == path[0])
            {
                found.AddRange(path.Length == 1 ? [input.ReadBytes()] : Fields(input.ReadBytes(), path[1..]));
            }
            else
            {
                input.SkipLastField();
            }
        }

        return found;
    }
}
