using System.Diagnostics.CodeAnalysis;

namespace Waxseal;

/// <summary>Checks that several types share.</summary>
internal static class Guard
{
    /// <summary>What a secret prints as.</summary>
    public const string Redacted = "[REDACTED]";

    public static void Length(ReadOnlySpan<byte> bytes, int expected, string subject)
    {
        if (bytes.Length != expected)
            throw new ArgumentException($"{subject} needs {expected} bytes, but has {bytes.Length}.");
    }

    /// <summary>Shortens input for quoting in a message.</summary>
    public static string Excerpt(ReadOnlySpan<char> text) => text.Length <= 40 ? text.ToString() : $"{text[..40]}…";

    public static bool TryParse<T>(string? text, Func<string, T> parse, [NotNullWhen(true)] out T? value)
        where T : class
    {
        try
        {
            value = text is null ? null : parse(text);
        }
        catch (FormatException)
        {
            value = null;
        }

        return value is not null;
    }

    /// <summary>Runs a constructor on parsed text, where a refused value is a fault of the text.</summary>
    public static T AsFormat<T>(Func<T> create)
    {
        try
        {
            return create();
        }
        catch (ArgumentException error)
        {
            throw new FormatException(error.Message, error);
        }
    }
}
