using System.Text;

namespace Waxseal;

/// <summary>UTF-8 that refuses lone surrogates. Replacing them with U+FFFD would give two texts one hash.</summary>
internal static class StrictUtf8
{
    private static readonly UTF8Encoding Strict = new(false, throwOnInvalidBytes: true);

    public static int GetByteCount(ReadOnlySpan<char> text, string subject)
    {
        try
        {
            return Strict.GetByteCount(text);
        }
        catch (EncoderFallbackException error)
        {
            throw new ArgumentException(
                $"The {subject} is not valid Unicode: it has a lone surrogate at index {error.Index}.");
        }
    }

    public static byte[] GetBytes(string text, string subject)
    {
        ArgumentNullException.ThrowIfNull(text, subject);
        var bytes = new byte[GetByteCount(text, subject)];
        Strict.GetBytes(text, bytes);
        return bytes;
    }
}
