using System.Security.Cryptography;
using System.Text;

namespace Waxseal.Server.Startup;

/// <summary>The bearer token. Hashes are compared, so that the time taken shows neither it nor its length.</summary>
internal sealed class ApiToken(ServerSettings settings)
{
    private const string Scheme = "Bearer ";

    private static readonly object Verdict = new();

    private readonly byte[]? _hash = settings.ApiToken is { } token ? Hash(token) : null;

    public bool IsIn(HttpContext context) => (bool)(context.Items[Verdict] ??= Matches(context.Request));

    /// <summary>Why the request may not use a route that needs the token; null if it may.</summary>
    public ProblemException? Refusal(HttpContext context)
    {
        if (IsIn(context))
            return null;

        context.Response.Headers.WWWAuthenticate = "Bearer";
        return _hash is null
            ? new(401, "closed", "This route is closed until the server is started with WAXSEAL_API_TOKEN.")
            : new(401, "unauthorized", "Send the server's WAXSEAL_API_TOKEN as Authorization: Bearer.");
    }

    private static byte[] Hash(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token));

    private bool Matches(HttpRequest request) =>
        _hash is not null
        && request.Headers.Authorization is [{ } header]
        && header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)
        && CryptographicOperations.FixedTimeEquals(Hash(header[Scheme.Length..].Trim()), _hash);
}
