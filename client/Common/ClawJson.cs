using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Waxseal;

/// <summary>
/// Writes JSON as ClawCommit does, where hashes depend on every byte: only quotes, backslashes and control characters
/// are escaped. No encoder in the framework does that; even the relaxed one escapes emoji.
/// </summary>
internal static class ClawJson
{
    private static readonly string?[] Escapes = [.. Enumerable.Range(0, 128).Select(EscapeOf)];

    /// <summary>Options for JSON without spaces.</summary>
    public static JsonSerializerOptions CompactOptions { get; } = new() { Encoder = new MinimalEncoder() };

    /// <summary>Options for a file: two-space indent and LF. The final LF is the caller's to add.</summary>
    public static JsonSerializerOptions FileOptions { get; } =
        new(CompactOptions) { WriteIndented = true, NewLine = "\n" };

    /// <summary>The node without spaces.</summary>
    public static string Compact(JsonNode node) => node.ToJsonString(CompactOptions);

    /// <summary>The node as the text of a file, final LF included.</summary>
    public static string File(JsonNode node) => node.ToJsonString(FileOptions) + "\n";

    /// <summary>How a character is written inside a string; null if it stands for itself.</summary>
    public static string? EscapeOf(int code) => code switch
    {
        '"' => "\\\"",
        '\\' => "\\\\",
        '\b' => "\\b",
        '\t' => "\\t",
        '\n' => "\\n",
        '\f' => "\\f",
        '\r' => "\\r",
        < ' ' => $"\\u{code:x4}",
        _ => null,
    };

    private sealed class MinimalEncoder : JavaScriptEncoder
    {
        public override int MaxOutputCharactersPerInputCharacter => 6;

        public override bool WillEncode(int unicodeScalar) => unicodeScalar < 128 && Escapes[unicodeScalar] != null;

        public override unsafe int FindFirstCharacterToEncode(char* text, int textLength)
        {
            for (var index = 0; index < textLength; index++)
            {
                if (WillEncode(text[index]) || char.IsSurrogate(text[index]))
                    return index;
            }

            return -1;
        }

        public override unsafe bool TryEncodeUnicodeScalar(
            int unicodeScalar, char* buffer, int bufferLength, out int numberOfCharactersWritten)
        {
            // The base class asks for anything else only when it wants to put U+FFFD in place of broken text.
            if (!WillEncode(unicodeScalar))
                throw new EncoderFallbackException(
                    "The text holds a lone surrogate, so it cannot be written as UTF-8.");

            var escape = Escapes[unicodeScalar]!;
            var fits = escape.TryCopyTo(new Span<char>(buffer, bufferLength));
            numberOfCharactersWritten = fits ? escape.Length : 0;
            return fits;
        }
    }
}
