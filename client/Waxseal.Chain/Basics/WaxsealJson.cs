using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Waxseal.Chain;

/// <summary>Waxseal's own JSON: camel-case keys and enum words, and big integers as decimal strings.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class WaxsealJson
{
    /// <summary>On one line, as records are stored.</summary>
    public static JsonSerializerOptions Stored { get; } = Frozen(new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        // Still escapes control characters; only HTML's characters and non-ASCII letters are left readable.
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase), new BigIntegerJsonConverter() },
    });

    /// <summary>For a file that people read.</summary>
    public static JsonSerializerOptions Indented { get; } =
        Frozen(new(Stored) { WriteIndented = true, NewLine = "\n" });

    /// <summary>For a file that people may have edited: a missing or null field is an error.</summary>
    public static JsonSerializerOptions Strict { get; } = Frozen(new(Stored)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        AllowDuplicateProperties = false,
    });

    /// <summary>
    /// Fails for broken JSON, for a field that is missing, null or of the wrong type, and if
    /// <paramref name="isUsable"/> says no or throws as a parser does.
    /// </summary>
    public static bool TryRead<T>(string value, [NotNullWhen(true)] out T? record, Func<T, bool>? isUsable = null)
    {
        try
        {
            record = JsonSerializer.Deserialize<T>(value, Strict);
            return record is not null && isUsable?.Invoke(record) != false;
        }
        catch (Exception error) when (error
            is JsonException or FormatException or ArgumentException or InvalidOperationException or OverflowException)
        {
            // The parser's own message may quote the secret, so it goes no further.
            record = default;
            return false;
        }
    }

    /// <summary>Reads a JSON file, in UTF-8 or UTF-16, if its <c>formatVersion</c> is a known one.</summary>
    /// <param name="path">The file.</param>
    /// <param name="what">Its kind, such as "deployment record".</param>
    /// <param name="version">The newest format version that the caller knows.</param>
    /// <param name="maxBytes">The size above which it is refused unread.</param>
    /// <exception cref="InvalidDataException">It is not of that kind. The message quotes none of it.</exception>
    /// <exception cref="NewerFormatException">Its version is newer.</exception>
    public static T ReadVersioned<T>(string path, string what, int version, long maxBytes)
    {
        if (Directory.Exists(path))
            throw new IOException($"{path} is a folder, not a {what}.");

        using var file = File.OpenRead(path);
        var tooLarge = new InvalidDataException($"{path} is too large to be a {what}.");
        if (file.CanSeek && file.Length > maxBytes)
            throw tooLarge;

        try
        {
            using var reader = new StreamReader(file, new UTF8Encoding(false, throwOnInvalidBytes: true));
            using var document = JsonDocument.Parse(ReadAtMost(reader, maxBytes) ?? throw tooLarge);
            var found = document.Deserialize<Versioned>(Strict)?.FormatVersion;
            if (found > version)
                throw new NewerFormatException(path, found.Value, version);
            return found >= 1 ? document.Deserialize<T>(Strict)! : throw new JsonException();
        }
        catch (Exception error) when (error is JsonException or FormatException or ArgumentException)
        {
            // The parser's own message may quote a secret.
            var place = error switch
            {
                JsonException { Path: { Length: > 1 } field } =>
                    $"{field[2..]} is missing a field or has a wrong value",
                JsonException { Path: null, LineNumber: { } line } => $"it is not JSON at line {line + 1}",
                DecoderFallbackException => "it is not text",
                _ => "it lacks the fields of one",
            };
            throw new InvalidDataException($"{path} is not a {what}: {place}.");
        }
    }

    private static JsonSerializerOptions Frozen(JsonSerializerOptions options)
    {
        options.MakeReadOnly(populateMissingResolver: true);
        return options;
    }

    // A pipe has no length to check beforehand. What does not start as an object needs no more reading to be refused.
    private static string? ReadAtMost(StreamReader reader, long maxChars)
    {
        var (text, block) = (new StringBuilder(), new char[16384]);
        while (text.Length <= maxChars && reader.Read(block) is > 0 and var count)
        {
            text.Append(block, 0, count);
            if (text.Length == count && block.AsSpan(0, count).TrimStart() is [not '{', ..])
                break;
        }

        return text.Length > maxChars ? null : text.ToString();
    }

    private sealed record Versioned(long FormatVersion);
}

/// <summary>A file was written by a newer program, and was left untouched.</summary>
/// <param name="path">The file.</param>
/// <param name="found">Its format version.</param>
/// <param name="known">The newest that this program reads.</param>
public sealed class NewerFormatException(string path, long found, int known) : IOException(
    $"{path} has format version {found}, and this program knows {known}. It was left untouched; use a newer Waxseal.");
