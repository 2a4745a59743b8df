using AntPat.Hosting;
using Grpc.Core;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Protocols;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace AntPat.Gateway.Access;

/// <summary>Checks bearer tokens against the signing keys that an OpenID Connect provider publishes.</summary>
internal sealed class OidcTokens(OidcSettings settings, Uri authority)
{
    private readonly JsonWebTokenHandler _handler = new();
    private readonly ConfigurationManager<OpenIdConnectConfiguration> _provider = new(
        $"{authority.AbsoluteUri.TrimEnd('/')}/.well-known/openid-configuration",
        new OpenIdConnectConfigurationRetriever(),
        new HttpDocumentRetriever(new HttpClient(new SocketsHttpHandler { UseProxy = !authority.IsLoopback }) { Timeout = TimeSpan.FromSeconds(5) }) { RequireHttps = !authority.IsLoopback });

    /// <returns>Null for a token that is not valid here and now.</returns>
    public async Task<string?> CallerOfAsync(string token)
    {
        if (!_handler.CanReadToken(token))
        {
            return null;
        }

        try
        {
            await _provider.GetConfigurationAsync();
        }
        catch (InvalidOperationException)
        {
            throw Errors.Status(StatusCode.Unavailable, "The identity provider cannot be reached, so no token can be checked. Try again.");
        }

        var result = await _handler.ValidateTokenAsync(token, new() { ConfigurationManager = _provider, ValidAudience = settings.Audience, ClockSkew = TimeSpan.FromSeconds(30) });
        return result.IsValid && result.Claims.TryGetValue(settings.CallerClaim, out var claim) && claim is string { Length: > 0 } caller ? caller : null;
    }
}
