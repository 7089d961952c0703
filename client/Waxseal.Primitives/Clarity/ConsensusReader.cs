using System.Buffers.Binary;
using System.Text;
using System.Text.Unicode;

namespace Waxseal.Primitives.Clarity;

/// <summary>Reads SIP-005 bytes. Nothing is allocated on the word of a length or count.</summary>
internal ref struct ConsensusReader(ReadOnlySpan<byte> bytes)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;
    private int _position;

    private readonly int Remaining => _bytes.Length - _position;

    public static ClarityValue Read(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > ClarityValue.MaxSize)
            throw new FormatException(ClarityValue.TooLarge);

        var reader = new ConsensusReader(bytes);
        try
        {
            var value = reader.ReadValue(depth: 1);
            return reader.Remaining == 0 ? value : throw reader.Fault("there are trailing bytes after the value");
        }
        catch (ArgumentException error)
        {
            throw new FormatException(error.Message, error);
        }
    }

    private ClarityValue ReadValue(int depth)
    {
        if (depth > ClarityValue.MaxDepth)
            throw new FormatException(ClarityValue.TooDeep);

        return (Tag)Take(1)[0] switch
        {
            Tag.Int => new ClarityInt(BinaryPrimitives.ReadInt128BigEndian(Take(16))),
            Tag.UInt => new ClarityUInt(BinaryPrimitives.ReadUInt128BigEndian(Take(16))),
            Tag.True => new ClarityBool(true),
            Tag.False => new ClarityBool(false),
            Tag.Buffer => new ClarityBuffer(Take(ReadCount())),
            Tag.Ascii => new ClarityAscii(Encoding.Latin1.GetString(Take(ReadCount()))),
            Tag.Utf8 => ReadUtf8(),
            Tag.StandardPrincipal => new ClarityPrincipal(Take(1)[0], Take(ClarityPrincipal.HashSize)),
            Tag.ContractPrincipal => new ClarityPrincipal(Take(1)[0], Take(ClarityPrincipal.HashSize), ReadName()),
            Tag.None => ClarityOptional.None,
            Tag.Some => new ClarityOptional(ReadValue(depth + 1)),
            Tag.Ok => ClarityResponse.Ok(ReadValue(depth + 1)),
            Tag.Err => ClarityResponse.Err(ReadValue(depth + 1)),
            Tag.List => ReadList(depth + 1),
            Tag.Tuple => ReadTuple(depth + 1),
            var tag => throw Fault($"0x{(byte)tag:x2} is not a type"),
        };
    }

    private ClarityUtf8 ReadUtf8()
    {
        var text = Take(ReadCount());
        return Utf8.IsValid(text)
            ? new ClarityUtf8(Encoding.UTF8.GetString(text))
            : throw Fault("a string is not UTF-8");
    }

    private ClarityList ReadList(int depth)
    {
        var items = new List<ClarityValue>();
        for (var count = ReadCount(); count > 0; count--)
            items.Add(ReadValue(depth));
        return new ClarityList(items);
    }

    // Fields may come in any order: a node sorts them too, and stacks.js writes them in the order of its locale.
    private ClarityTuple ReadTuple(int depth)
    {
        var fields = new List<(string, ClarityValue)>();
        for (var count = ReadCount(); count > 0; count--)
            fields.Add((ReadName(), ReadValue(depth)));
        return new ClarityTuple(fields);
    }

    private string ReadName() => Encoding.Latin1.GetString(Take(Take(1)[0]));

    private int ReadCount()
    {
        var count = BinaryPrimitives.ReadUInt32BigEndian(Take(sizeof(uint)));
        return count <= Remaining
            ? (int)count
            : throw Fault($"it claims a length of {count}, past the end of the input");
    }

    private ReadOnlySpan<byte> Take(int length)
    {
        if (length > Remaining)
            throw Fault("it ends in the middle of a value");
        _position += length;
        return _bytes.Slice(_position - length, length);
    }

    private readonly FormatException Fault(string cause) =>
        new($"The Clarity value is malformed after byte {_position}: {cause}.");
}
