using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text.Json.Serialization;

namespace Waxseal.Primitives;

/// <summary>
/// The 32 secret bytes that keep a commitment from being guessed. <see cref="ToString"/> hides them;
/// <see cref="ToHex"/> and JSON give them, for storing and revealing.
/// </summary>
[JsonConverter(typeof(TextJsonConverter<Salt>))]
public sealed record Salt : IParsable<Salt>, IRedacted
{
    private readonly Hash32 _bytes;

    /// <summary>Restores a salt from exactly 32 bytes.</summary>
    /// <exception cref="ArgumentException">There are more or fewer.</exception>
    public Salt(ReadOnlySpan<byte> bytes)
    {
        Guard.Length(bytes, Hash32.Size, "A salt");
        _bytes = new Hash32(bytes);
    }

    /// <summary>Copies the bytes, for the generated services.</summary>
    public static implicit operator byte[](Salt salt) => salt.ToArray();

    /// <summary>Draws a salt from the operating system's secure generator.</summary>
    public static Salt Generate() => new(RandomNumberGenerator.GetBytes(Hash32.Size));

    /// <summary>Reads 64 hex digits, with or without <c>0x</c>.</summary>
    /// <exception cref="FormatException">The text is anything else.</exception>
    public static Salt Parse(string text)
    {
        Span<byte> bytes = stackalloc byte[Hash32.Size];
        Hex.DecodeExactly(text, bytes, "A salt");
        return new Salt(bytes);
    }

    /// <summary>Reads a salt, answering false for bad text.</summary>
    public static bool TryParse(string? text, [NotNullWhen(true)] out Salt? salt) =>
        Guard.TryParse(text, Parse, out salt);

    static Salt IParsable<Salt>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static bool IParsable<Salt>.TryParse(string? s, IFormatProvider? provider, [NotNullWhen(true)] out Salt? result) =>
        TryParse(s, out result);

    /// <summary>The bytes, without copying.</summary>
    public ReadOnlySpan<byte> AsSpan() => _bytes.AsSpan();

    /// <summary>A copy of the bytes.</summary>
    public byte[] ToArray() => _bytes.ToArray();

    /// <summary><c>0x</c> and 64 lower-case hex digits.</summary>
    public string ToHex() => _bytes.ToString();

    /// <summary>A placeholder, so that a salt cannot slip into a log.</summary>
    public override string ToString() => Guard.Redacted;

    string IRedacted.Reveal() => ToHex();
}
