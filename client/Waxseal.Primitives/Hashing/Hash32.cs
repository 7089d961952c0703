using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text.Json.Serialization;

namespace Waxseal.Primitives;

/// <summary>A 32-byte hash, or any Solidity <c>bytes32</c>. Its memory is exactly those bytes, in order.</summary>
[JsonConverter(typeof(TextJsonConverter<Hash32>))]
[StructLayout(LayoutKind.Sequential)]
public readonly struct Hash32 : IEquatable<Hash32>, IParsable<Hash32>
{
    /// <summary>The number of bytes.</summary>
    public const int Size = 32;

    private readonly ulong _a, _b, _c, _d;

    /// <summary>Copies exactly 32 bytes.</summary>
    /// <exception cref="ArgumentException">There are more or fewer.</exception>
    public Hash32(ReadOnlySpan<byte> bytes)
    {
        Guard.Length(bytes, Size, "A hash");
        this = MemoryMarshal.Read<Hash32>(bytes);
    }

    internal Hash32(ulong a, ulong b, ulong c, ulong d) => (_a, _b, _c, _d) = (a, b, c, d);

    /// <summary>Thirty-two zero bytes, which is also the default value.</summary>
    public static Hash32 Zero => default;

    /// <summary>Whether every byte is zero.</summary>
    public bool IsZero => this == default;

    /// <summary>Copies the bytes, for the generated services.</summary>
    public static implicit operator byte[](Hash32 hash) => hash.ToArray();

    /// <summary>Whether the bytes are the same.</summary>
    public static bool operator ==(Hash32 left, Hash32 right) => left.Equals(right);

    /// <summary>Whether the bytes differ.</summary>
    public static bool operator !=(Hash32 left, Hash32 right) => !left.Equals(right);

    /// <summary>A number as Solidity's <c>bytes32(uint256)</c> spells it: big-endian, with leading zeros.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is negative, or needs more than 256 bits.</exception>
    public static Hash32 FromNumber(BigInteger value)
    {
        if (value.Sign < 0 || value.GetBitLength() > 8 * Size)
            throw new ArgumentOutOfRangeException(nameof(value), "The number must be from 0 to 2^256 - 1.");

        Span<byte> bytes = stackalloc byte[Size];
        value.TryWriteBytes(bytes[^value.GetByteCount(isUnsigned: true)..], out _, isUnsigned: true, isBigEndian: true);
        return new Hash32(bytes);
    }

    /// <summary>Reads 64 hex digits, with or without <c>0x</c>.</summary>
    /// <exception cref="FormatException">The text is anything else.</exception>
    public static Hash32 Parse(ReadOnlySpan<char> text)
    {
        Span<byte> bytes = stackalloc byte[Size];
        Hex.DecodeExactly(text, bytes, "A hash");
        return new Hash32(bytes);
    }

    /// <summary>Reads a hash, answering false for bad text.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Hash32 hash)
    {
        Span<byte> bytes = stackalloc byte[Size];
        var isValid = Hex.TryDecodeExactly(text, bytes);
        hash = isValid ? new Hash32(bytes) : default;
        return isValid;
    }

    static Hash32 IParsable<Hash32>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static bool IParsable<Hash32>.TryParse(string? s, IFormatProvider? provider, out Hash32 result) =>
        TryParse(s, out result);

    /// <summary>The bytes, without copying.</summary>
    [UnscopedRef]
    public ReadOnlySpan<byte> AsSpan() => MemoryMarshal.AsBytes(new ReadOnlySpan<Hash32>(in this));

    /// <summary>A copy of the bytes.</summary>
    public byte[] ToArray() => AsSpan().ToArray();

    /// <summary>The bytes as an unsigned big-endian number.</summary>
    public BigInteger ToNumber() => new(AsSpan(), isUnsigned: true, isBigEndian: true);

    /// <summary><c>0x</c> and 64 lower-case hex digits.</summary>
    public override string ToString() => Hex.Encode(AsSpan());

    /// <summary>Compares without stopping at the first difference, so it is safe for an HMAC.</summary>
    public bool Equals(Hash32 other) => ((_a ^ other._a) | (_b ^ other._b) | (_c ^ other._c) | (_d ^ other._d)) == 0;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Hash32 other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => ByteSpans.HashCodeOf(AsSpan());
}
