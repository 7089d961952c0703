using System.Numerics;
using System.Text;
using System.Text.Unicode;

namespace Waxseal.Primitives.Abi;

/// <summary>
/// Decodes arguments that may come from anyone. Every length and offset is checked before it is used, and a word
/// that a Solidity contract would refuse is refused here too.
/// </summary>
internal ref struct AbiDecoder(ReadOnlySpan<byte> data)
{
    // Offsets may share data, and nested arrays of such offsets would multiply a few bytes into gigabytes.
    private const int MaxExpansion = 16;

    private readonly ReadOnlySpan<byte> _data = data;
    private long _budget = (long)MaxExpansion * data.Length;

    /// <summary>The position after the last byte read, padding included.</summary>
    public long End { get; private set; }

    public AbiArgument[] ReadTuple(AbiType tuple, long start)
    {
        var arguments = new AbiArgument[tuple.Members.Count];
        var head = start;
        foreach (var (index, (name, type)) in tuple.Members.Index())
        {
            arguments[index] = new AbiArgument(name, type.Name, ReadMember(type, start, head));
            head += type.HeadSize;
        }

        return arguments;
    }

    private object ReadMember(AbiType type, long start, long head)
    {
        var position = type.IsDynamic ? start + ReadSize(head) : head;
        return type.Kind switch
        {
            AbiKind.Tuple => ReadTuple(type, position),
            AbiKind.Array when type.Size > 0 => ReadArray(type.Element, position, type.Size),
            AbiKind.Array => ReadArray(type.Element, position + AbiType.WordSize, ReadSize(position)),
            AbiKind.Bytes => ReadBytes(position).ToArray(),
            AbiKind.String => ReadString(position),
            _ => ReadWord(type, position),
        };
    }

    private object[] ReadArray(AbiType element, long start, int count)
    {
        RequireData(start, (long)count * element.HeadSize);
        var items = new object[count];
        for (var i = 0; i < count; i++)
            items[i] = ReadMember(element, start, start + ((long)i * element.HeadSize));
        return items;
    }

    private string ReadString(long position)
    {
        var bytes = ReadBytes(position);
        return Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : throw Fault(position, "a string is not UTF-8");
    }

    private ReadOnlySpan<byte> ReadBytes(long position)
    {
        var bytes = Take(position + AbiType.WordSize, ReadSize(position));
        End = Math.Min(_data.Length, End + (-End & (AbiType.WordSize - 1)));
        return bytes;
    }

    private object ReadWord(AbiType type, long position)
    {
        var word = Take(position, AbiType.WordSize);
        var number = new BigInteger(word, isUnsigned: type.Kind != AbiKind.Signed, isBigEndian: true);
        return type.Kind switch
        {
            AbiKind.Bool when number <= 1 => number.IsOne,
            AbiKind.Address when number.GetBitLength() <= 8 * Address.Size => new Address(word[^Address.Size..]),
            AbiKind.FixedBytes when !word[type.Size..].ContainsAnyExcept((byte)0) => word[..type.Size].ToArray(),
            AbiKind.Unsigned or AbiKind.Signed when AbiValue.Fits(type, number) => number,
            _ => throw Fault(position, $"the word is not a valid {type.Name}"),
        };
    }

    private int ReadSize(long position)
    {
        var size = new Hash32(Take(position, AbiType.WordSize)).ToNumber();
        return size <= _data.Length ? (int)size : throw Fault(position, "an offset or length points past the end");
    }

    private ReadOnlySpan<byte> Take(long position, int length)
    {
        RequireData(position, length);
        _budget -= length;
        if (_budget < 0)
            throw Fault(position, $"its offsets reuse the same data more than {MaxExpansion} times over");
        End = Math.Max(End, position + length);
        return _data.Slice((int)position, length);
    }

    private readonly void RequireData(long position, long length)
    {
        if (position + length > _data.Length)
            throw Fault(position, "it ends before the arguments do");
    }

    private static FormatException Fault(long position, string cause) =>
        new($"The calldata is malformed at byte {position + Selector.Size}: {cause}.");
}
