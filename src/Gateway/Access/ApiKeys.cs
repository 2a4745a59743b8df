using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using AntPat.Formats.Input;

namespace AntPat.Gateway.Access;

/// <summary>A key as stored. The key itself has 256 random bits, so a plain hash hides it.</summary>
/// <param name="Id">Names the key without giving it away.</param>
/// <param name="Caller">Whose jobs it opens. Several keys may share a caller, which is how one is replaced.</param>
/// <param name="Sha256">The key's hash, in lower-case hexadecimal.</param>
/// <param name="ExpireTime">When it stops working, if ever.</param>
public sealed record ApiKey(string Id, string Caller, string Sha256, DateTimeOffset? ExpireTime = null);

/// <summary>The file of API keys.</summary>
public sealed record ApiKeys(int FormatVersion, IReadOnlyList<ApiKey> Keys)
{
    public const string Prefix = "antpat_";

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        UnmappedMemberHandling = System.Text.Json.Serialization.JsonUnmappedMemberHandling.Disallow,
        WriteIndented = true,
    };

    public static ApiKeys None { get; } = new(1, []);

    public static ApiKeys Parse(string text, string name)
    {
        try
        {
            return JsonSerializer.Deserialize<ApiKeys>(text, Json) is { FormatVersion: 1 } file && file.Keys.All(key => key is { Caller: [_, ..], Sha256.Length: 64 })
                ? file
                : throw new InputException(name, "is not a file of API keys in format 1, as `antpat keys create` writes it.");
        }
        catch (JsonException error)
        {
            throw InputException.AtLine(name, error.LineNumber + 1 ?? 1, "it is not a file of API keys, as `antpat keys create` writes it.");
        }
    }

    public static string Hash(string key) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)));

    public (ApiKeys File, string Key) WithNewKey(string caller, DateTimeOffset? expireTime)
    {
        var id = RandomNumberGenerator.GetHexString(8, lowercase: true);
        var key = $"{Prefix}{id}_{RandomNumberGenerator.GetHexString(64, lowercase: true)}";
        return (this with { Keys = [.. Keys, new(id, caller, Hash(key), expireTime)] }, key);
    }

    public string ToJson() => JsonSerializer.Serialize(this, Json);
}
