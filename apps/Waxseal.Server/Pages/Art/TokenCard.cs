using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Waxseal.Server.Pages.Art;

/// <summary>A token's name and picture. Whoever made its collection chose both, so neither is trusted.</summary>
internal sealed record TokenCard(string? Name, string? MediaType, byte[]? Picture)
{
    public const int MaxUriLength = 256 * 1024;
    private const int MaxNameLength = 40;

    private static readonly string[] PictureTypes =
        ["image/svg+xml", "image/png", "image/jpeg", "image/gif", "image/webp"];

    public static TokenCard Blank { get; } = new(null, null, null);

    /// <summary>
    /// Reads what a <c>tokenURI</c> itself holds. A link is never followed: by the server it could reach a private
    /// network, and by the browser it would tell a stranger who is playing.
    /// </summary>
    public static TokenCard Parse(string? uri)
    {
        if (uri is not { Length: <= MaxUriLength } || Decode(uri) is not (_, var json))
            return Blank;

        try
        {
            using var metadata = JsonDocument.Parse(json);
            var name = TextOf(metadata.RootElement, "name") is { } text ? Tidy(text) : null;
            return Decode(TextOf(metadata.RootElement, "image")) is var (type, picture) && PictureTypes.Contains(type)
                ? new(name, type, picture)
                : new(name, null, null);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return Blank;
        }
    }

    private static string? TextOf(JsonElement metadata, string name) =>
        metadata.TryGetProperty(name, out var value) && value.ValueKind == JsonValueKind.String
            ? value.GetString()
            : null;

    /// <summary>Drops the characters that are not seen, and that could reorder the words around the name.</summary>
    private static string? Tidy(string name)
    {
        var seen = name.EnumerateRunes()
            .Where(rune => Rune.GetUnicodeCategory(rune) is not (UnicodeCategory.Control or UnicodeCategory.Format))
            .Take(MaxNameLength);
        return string.Concat(seen).Trim() is { Length: > 0 } tidy ? tidy : null;
    }

    private static (string Type, byte[] Content)? Decode(string? uri)
    {
        if (uri?.Split(',', 2) is not [var header, var body]
            || !header.StartsWith("data:", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var terms = header["data:".Length..].ToLowerInvariant().Split(';');
        if (terms[^1] != "base64")
            return (terms[0], Encoding.UTF8.GetBytes(Uri.UnescapeDataString(body)));

        var content = new byte[body.Length];
        return Convert.TryFromBase64String(body, content, out var length) ? (terms[0], content[..length]) : null;
    }
}
