using System.Buffers;
using System.Text.Json.Serialization;

namespace Waxseal.Primitives.Clarity;

/// <summary>An <c>int</c>.</summary>
/// <param name="value">The number.</param>
[JsonConverter(typeof(ClarityJsonConverter<ClarityInt>))]
public sealed class ClarityInt(Int128 value) : ClarityValue(ClarityType.Of(Tag.Int), 16)
{
    /// <summary>The number.</summary>
    public Int128 Value { get; } = value;
}

/// <summary>A <c>uint</c>.</summary>
/// <param name="value">The number.</param>
[JsonConverter(typeof(ClarityJsonConverter<ClarityUInt>))]
public sealed class ClarityUInt(UInt128 value) : ClarityValue(ClarityType.Of(Tag.UInt), 16)
{
    /// <summary>The number.</summary>
    public UInt128 Value { get; } = value;
}

/// <summary>A <c>bool</c>.</summary>
/// <param name="value">True or false.</param>
[JsonConverter(typeof(ClarityJsonConverter<ClarityBool>))]
public sealed class ClarityBool(bool value) : ClarityValue(ClarityType.Of(Tag.True), 0)
{
    /// <summary>True or false.</summary>
    public bool Value { get; } = value;
}

/// <summary>A <c>buff</c>.</summary>
[JsonConverter(typeof(ClarityJsonConverter<ClarityBuffer>))]
public sealed class ClarityBuffer : ClarityValue
{
    /// <summary>Copies the bytes.</summary>
    public ClarityBuffer(ReadOnlySpan<byte> value)
        : base(ClarityType.Of(Tag.Buffer), 4L + value.Length) => Value = value.ToArray();

    /// <summary>The bytes.</summary>
    public ReadOnlyMemory<byte> Value { get; }
}

/// <summary>A <c>string-ascii</c>.</summary>
[JsonConverter(typeof(ClarityJsonConverter<ClarityAscii>))]
public sealed class ClarityAscii : ClarityValue
{
    private static readonly SearchValues<char> Allowed =
        SearchValues.Create([.. "\t\n\f\r", .. Enumerable.Range(' ', '~' - ' ' + 1).Select(code => (char)code)]);

    /// <summary>Takes printable ASCII and white space, as a Stacks node does.</summary>
    /// <exception cref="ArgumentException">The text holds anything else.</exception>
    public ClarityAscii(string value)
        : base(ClarityType.Of(Tag.Ascii), 4L + value.Length)
    {
        if (value.AsSpan().IndexOfAnyExcept(Allowed) is >= 0 and var index)
        {
            throw new ArgumentException(
                $"Character {index + 1} of a Clarity ASCII string is not printable ASCII: use a UTF-8 string, u\"…\".");
        }

        Value = value;
    }

    /// <summary>The text.</summary>
    public string Value { get; }
}

/// <summary>A <c>string-utf8</c>.</summary>
[JsonConverter(typeof(ClarityJsonConverter<ClarityUtf8>))]
public sealed class ClarityUtf8 : ClarityValue
{
    /// <summary>Takes any valid Unicode.</summary>
    /// <exception cref="ArgumentException">The text has a lone surrogate.</exception>
    public ClarityUtf8(string value)
        : base(ClarityType.Of(Tag.Utf8), 4L + StrictUtf8.GetByteCount(value, "Clarity string")) =>
        Value = value ?? throw new ArgumentNullException(nameof(value));

    /// <summary>The text.</summary>
    public string Value { get; }
}
