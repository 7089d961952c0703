using System.Collections.Frozen;
using System.Security.Cryptography;

namespace Waxseal.Server.Pages.Common;

/// <summary>The files of wwwroot. They are embedded, so it does not matter where the server runs from.</summary>
internal static class WebFiles
{
    private const string Prefix = "wwwroot/";

    private static readonly FrozenDictionary<string, byte[]> Files = typeof(WebFiles).Assembly
        .GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
        .ToFrozenDictionary(name => name[Prefix.Length..], Read, StringComparer.Ordinal);

    private static readonly string Version = Convert.ToHexStringLower(
        SHA256.HashData([.. Files.OrderBy(file => file.Key, StringComparer.Ordinal).SelectMany(file => file.Value)]),
        0,
        5);

    /// <summary>A file's address, which changes whenever any of the files does.</summary>
    public static string Url(string name) => $"/assets/{Version}/{name}";

    public static IResult Serve(HttpContext http, string version, string name)
    {
        if (!Files.TryGetValue(name, out var content))
            return Results.NotFound();

        // During an upgrade, a page from one instance may ask another.
        http.Response.Headers.CacheControl = version == Version ? "public, max-age=31536000, immutable" : "no-store";
        return Results.Bytes(content, Path.GetExtension(name) switch
        {
            ".css" => "text/css; charset=utf-8",
            ".mjs" => "text/javascript; charset=utf-8",
            ".svg" => "image/svg+xml",
            _ => "application/octet-stream",
        });
    }

    public static byte[] Read(string resource)
    {
        using var stream = typeof(WebFiles).Assembly.GetManifestResourceStream(resource)!;
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        return content;
    }
}
