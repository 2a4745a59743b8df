using System.Text;
using Grpc.Core;

namespace AntPat.Hosting;

/// <summary>Who a call is made for. Without authentication everyone is the same caller, whose name is empty.</summary>
public static class Callers
{
    /// <summary>The caller's name, which a service believes only beside the secret.</summary>
    public const string NameHeader = "antpat-caller-bin";

    public const string SecretHeader = "antpat-service-secret";

    /// <summary>Marks a call that one service makes to another in serving a caller's.</summary>
    public const string DerivedCallHeader = "antpat-derived-call";

    /// <summary>The same in every try of one call, so that a service can tell a retry from a new call.</summary>
    public const string CallKeyHeader = "antpat-call-key";

    private static readonly object NameKey = new();

    public static string Caller(this HttpContext context) => context.Items.TryGetValue(NameKey, out var name) ? (string)name! : "";

    public static string Caller(this ServerCallContext context) => context.GetHttpContext().Caller();

    public static void SetCaller(this HttpContext context, string name) => context.Items[NameKey] = name;

    /// <summary>The headers of a call to a service. Nothing of the caller's own headers is passed on.</summary>
    public static Metadata HeadersFor(string caller, HostSettings settings) => settings.ServiceSecret is { } secret
        ? new() { { SecretHeader, secret }, { NameHeader, Encoding.UTF8.GetBytes(caller) } }
        : [];
}
