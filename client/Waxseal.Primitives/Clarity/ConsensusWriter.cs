using System.Buffers.Binary;
using System.Text;

namespace Waxseal.Primitives.Clarity;

/// <summary>Writes SIP-005 bytes into a buffer of exactly the value's size.</summary>
internal ref struct ConsensusWriter(Span<byte> destination)
{
    private Span<byte> _rest = destination;

    public void Write(ClarityValue value)
    {
        switch (value)
        {
            case ClarityInt number:
                BinaryPrimitives.WriteInt128BigEndian(Start(Tag.Int, 16), number.Value);
                break;
            case ClarityUInt number:
                BinaryPrimitives.WriteUInt128BigEndian(Start(Tag.UInt, 16), number.Value);
                break;
            case ClarityBool flag:
                Start(flag.Value ? Tag.True : Tag.False);
                break;
            case ClarityBuffer buffer:
                WriteSized(Tag.Buffer, buffer.Value.Span);
                break;
            case ClarityAscii text:
                WriteSized(Tag.Ascii, Encoding.ASCII.GetBytes(text.Value));
                break;
            case ClarityUtf8 text:
                WriteSized(Tag.Utf8, Encoding.UTF8.GetBytes(text.Value));
                break;
            case ClarityPrincipal principal:
                Start(principal.ContractName is null ? Tag.StandardPrincipal : Tag.ContractPrincipal);
                WriteBytes([principal.Version, .. principal.Hash160.Span]);
                if (principal.ContractName is { } contractName)
                    WriteName(contractName);
                break;
            case ClarityOptional optional:
                Start(optional.Value is null ? Tag.None : Tag.Some);
                if (optional.Value is { } content)
                    Write(content);
                break;
            case ClarityResponse response:
                Start(response.IsOk ? Tag.Ok : Tag.Err);
                Write(response.Value);
                break;
            case ClarityList list:
                WriteCount(Tag.List, list.Items.Count);
                foreach (var item in list.Items)
                    Write(item);
                break;
            case ClarityTuple tuple:
                WriteCount(Tag.Tuple, tuple.Fields.Count);
                foreach (var (name, field) in tuple.Fields)
                {
                    WriteName(name);
                    Write(field);
                }

                break;
        }
    }

    private void WriteSized(Tag tag, scoped ReadOnlySpan<byte> bytes)
    {
        WriteCount(tag, bytes.Length);
        WriteBytes(bytes);
    }

    private void WriteCount(Tag tag, int count) => BinaryPrimitives.WriteInt32BigEndian(Start(tag, sizeof(int)), count);

    private void WriteName(string name) => WriteBytes([(byte)name.Length, .. Encoding.ASCII.GetBytes(name)]);

    private void WriteBytes(scoped ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(_rest);
        _rest = _rest[bytes.Length..];
    }

    /// <summary>Writes a tag and sets aside the bytes that follow it.</summary>
    private Span<byte> Start(Tag tag, int length = 0)
    {
        _rest[0] = (byte)tag;
        var payload = _rest.Slice(1, length);
        _rest = _rest[(1 + length)..];
        return payload;
    }
}
