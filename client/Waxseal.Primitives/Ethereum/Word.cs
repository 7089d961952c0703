using System.Numerics;

namespace Waxseal.Primitives;

/// <summary>Unsigned 256-bit integers as 32 big-endian bytes.</summary>
internal static class Word
{
    public static bool Fits(BigInteger value) => value.Sign >= 0 && value.GetBitLength() <= 256;

    public static Hash32 From(BigInteger value)
    {
        Span<byte> bytes = stackalloc byte[Hash32.Size];
        value.TryWriteBytes(bytes[^value.GetByteCount(isUnsigned: true)..], out _, isUnsigned: true, isBigEndian: true);
        return new Hash32(bytes);
    }

    public static BigInteger ToInteger(Hash32 word) => new(word.AsSpan(), isUnsigned: true, isBigEndian: true);
}
