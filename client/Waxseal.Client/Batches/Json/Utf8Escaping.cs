using System.Buffers;
using System.Text;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>The escapes of <see cref="ClawJson"/>, for text that is UTF-8 already.</summary>
internal static class Utf8Escaping
{
    private static readonly string?[] Escapes = [.. Enumerable.Range(0, 128).Select(ClawJson.EscapeOf)];

    private static readonly SearchValues<byte> EscapedBytes = SearchValues.Create(
        [.. Enumerable.Range(0, 128).Where(code => Escapes[code] != null).Select(code => (byte)code)]);

    public static bool IsNeeded(ReadOnlySpan<byte> text) => text.ContainsAny(EscapedBytes);

    /// <summary>Appends text as the inside of a JSON string.</summary>
    public static void Append(ReadOnlySpan<byte> text, ByteBuffer output)
    {
        int next;
        while ((next = text.IndexOfAny(EscapedBytes)) >= 0)
        {
            output.Append(text[..next]);
            var escape = Escapes[text[next]]!;
            Ascii.FromUtf16(escape, output.Extend(escape.Length), out _);
            text = text[(next + 1)..];
        }

        output.Append(text);
    }
}
