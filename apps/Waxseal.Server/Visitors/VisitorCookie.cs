using System.Buffers.Text;
using System.Security.Cryptography;

namespace Waxseal.Server.Visitors;

/// <summary>The bearer secret that makes a browser a visitor. The server keeps only its hash.</summary>
internal static class VisitorCookie
{
    private const int SecretSize = 32;

    // The longest that browsers keep a cookie.
    private static readonly TimeSpan Lifetime = TimeSpan.FromDays(400);

    /// <summary>The request's visitor; null if it has no well-formed cookie.</summary>
    public static VisitorId? Read(HttpContext http) => SecretOf(http) is { } secret ? IdOf(secret) : null;

    /// <summary>
    /// The request's visitor, who is given a cookie if need be. Nothing is stored until they start, and because the
    /// cookie comes with the page, a double click on its first form starts one visitor.
    /// </summary>
    public static VisitorId Ensure(HttpContext http)
    {
        if (http.Items[typeof(VisitorCookie)] is VisitorId known)
            return known;

        var secret = SecretOf(http) ?? RandomNumberGenerator.GetBytes(SecretSize);
        if (!http.Response.HasStarted)
        {
            // Lax, as under Strict a visitor who follows a link here would arrive without it and be given another.
            http.Response.Cookies.Append(NameFor(http), Base64Url.EncodeToString(secret), new CookieOptions
            {
                HttpOnly = true,
                SameSite = SameSiteMode.Lax,
                Secure = http.Request.IsHttps,
                MaxAge = Lifetime,
                IsEssential = true,
            });
            http.Response.Headers.CacheControl = "no-cache, no-store";
        }

        return (VisitorId)(http.Items[typeof(VisitorCookie)] = IdOf(secret));
    }

    /// <summary>The visitor that the answer is for, who may have just been given their cookie.</summary>
    public static VisitorId? Current(HttpContext http) => http.Items[typeof(VisitorCookie)] as VisitorId? ?? Read(http);

    // The prefix stops a neighbouring subdomain from planting a secret that it knows.
    private static string NameFor(HttpContext http) => http.Request.IsHttps ? "__Host-visitor" : "visitor";

    private static byte[]? SecretOf(HttpContext http) =>
        http.Request.Cookies[NameFor(http)] is { } text && Base64Url.IsValid(text, out var size) && size == SecretSize
            ? Base64Url.DecodeFromChars(text)
            : null;

    private static VisitorId IdOf(byte[] secret) => new(Convert.ToHexStringLower(SHA256.HashData(secret)));
}
