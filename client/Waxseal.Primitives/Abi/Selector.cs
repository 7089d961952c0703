using System.Buffers.Binary;

namespace Waxseal.Primitives;

/// <summary>The four bytes that name a function or a custom error.</summary>
/// <param name="Value">The bytes as a big-endian number, such as <c>0xa9059cbb</c>.</param>
public readonly record struct Selector(uint Value)
{
    /// <summary>The number of bytes.</summary>
    public const int Size = 4;

    /// <summary>Copies the bytes, for the generated services.</summary>
    public static implicit operator byte[](Selector selector) => selector.ToArray();

    /// <summary>The selector of a signature such as <c>transfer(address to, uint amount)</c>.</summary>
    /// <exception cref="FormatException">The text is not a signature.</exception>
    public static Selector Of(string signature) => AbiFunction.Parse(signature).Selector;

    /// <summary>The four bytes.</summary>
    public byte[] ToArray() => [(byte)(Value >> 24), (byte)(Value >> 16), (byte)(Value >> 8), (byte)Value];

    /// <summary><c>0x</c> and eight lower-case hex digits.</summary>
    public override string ToString() => Hex.Encode(ToArray());

    internal static Selector Read(ReadOnlySpan<byte> bytes) => new(BinaryPrimitives.ReadUInt32BigEndian(bytes));
}
