using System.Text.Json;
using AntPat.Formats.Input;
using AntPat.Formats.Messages;
using AntPat.Hosting;
using Grpc.Core;

namespace AntPat.Gateway.Json;

/// <summary>Errors over HTTP: a google.rpc.Status as JSON, under the HTTP status that google/rpc/code.proto gives its code.</summary>
internal static class JsonErrors
{
    /// <returns>Null for an error that is neither the caller's nor a service's.</returns>
    public static RpcException? Translate(Exception error, bool isStopping) => error switch
    {
        _ when isStopping => Errors.Status(StatusCode.Unavailable, "The server is stopping. Try again."),
        RpcException rpc => rpc,
        InputException input => input.ToRpcException(),
        JsonException json => new InputException(
            "the request", $"is not valid JSON at line {json.LineNumber + 1}, byte {json.BytePositionInLine + 1}.").ToRpcException(),
        BadHttpRequestException bad => new InputException("the request", $"cannot be read: {bad.Message}").ToRpcException(),
        _ => null,
    };

    /// <summary>Once a stream has started its HTTP status is sent, so the error becomes its last line.</summary>
    public static Task WriteAsync(HttpContext context, RpcException error)
    {
        var json = MessageJson.OneLine.Format(
            error.Trailers.GetRpcStatus(ignoreParseError: true) ?? new() { Code = (int)error.StatusCode, Message = error.Status.Detail });
        if (context.Response.HasStarted)
        {
            return context.Response.WriteAsync($"{{ \"error\": {json} }}\n");
        }

        (context.Response.StatusCode, context.Response.ContentType) = (HttpStatusOf(error.StatusCode), "application/json");
        return context.Response.WriteAsync(json + "\n");
    }

    public static Task ExplainMissingRouteAsync(HttpContext context) => context.Response.StatusCode is 404 or 405
        ? context.Response.WriteAsJsonAsync(new
        {
            code = (int)StatusCode.NotFound,
            message = $"There is no call {context.Request.Method} {Spelling.Shorten(context.Request.Path)}. The page /docs/ lists them.",
        })
        : Task.CompletedTask;

    private static int HttpStatusOf(StatusCode code) => code switch
    {
        StatusCode.InvalidArgument or StatusCode.FailedPrecondition or StatusCode.OutOfRange => StatusCodes.Status400BadRequest,
        StatusCode.Unauthenticated => StatusCodes.Status401Unauthorized,
        StatusCode.PermissionDenied => StatusCodes.Status403Forbidden,
        StatusCode.NotFound => StatusCodes.Status404NotFound,
        StatusCode.AlreadyExists or StatusCode.Aborted => StatusCodes.Status409Conflict,
        StatusCode.ResourceExhausted => StatusCodes.Status429TooManyRequests,
        StatusCode.Cancelled => StatusCodes.Status499ClientClosedRequest,
        StatusCode.Unimplemented => StatusCodes.Status501NotImplemented,
        StatusCode.Unavailable => StatusCodes.Status503ServiceUnavailable,
        StatusCode.DeadlineExceeded => StatusCodes.Status504GatewayTimeout,
        _ => StatusCodes.Status500InternalServerError,
    };
}
