namespace Waxseal.Primitives.Tests;

/// <summary>Bad text is a <see cref="FormatException"/>, a bad value an <see cref="ArgumentException"/>.</summary>
internal static class Refusal
{
    public static string OfText(Func<object?> read) => Should.Throw<FormatException>(read).Message;

    public static string OfValue(Func<object?> create) => Should.Throw<ArgumentException>(create).Message;
}
