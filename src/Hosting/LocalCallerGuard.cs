using System.Net;

namespace AntPat.Hosting;

/// <summary>Keeps a web page on another site from driving a local server, directly or by rebinding its own name to loopback.</summary>
internal sealed class LocalCallerGuard(RequestDelegate next, HostSettings settings)
{
    public Task InvokeAsync(HttpContext context)
    {
        var request = context.Request;
        var host = request.Host.Host.Trim('[', ']');
        var isLocalName = host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
        var isSameOrigin = request.Headers.Origin.Count == 0
            || (Uri.TryCreate(request.Headers.Origin, UriKind.Absolute, out var origin)
                && origin.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase));
        if (isSameOrigin && (isLocalName || settings.AllowUnauthenticatedRemoteAccess))
        {
            return next(context);
        }

        context.Response.StatusCode = StatusCodes.Status403Forbidden;
        return context.Response.WriteAsJsonAsync(new
        {
            code = (int)Grpc.Core.StatusCode.PermissionDenied,
            message = isSameOrigin ? "This server answers only to localhost and loopback addresses." : "Pages of other sites may not call this server.",
        });
    }
}
