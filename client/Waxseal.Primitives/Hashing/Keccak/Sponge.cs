using System.Runtime.InteropServices;

namespace Waxseal.Primitives.Keccak;

/// <summary>One message being hashed. Words are little-endian, as on every platform that libsecp256k1 ships for.</summary>
internal struct Sponge(KeccakPath path)
{
    /// <summary>The bytes absorbed between two permutations.</summary>
    public const int Rate = 136;

    private State<ulong> _state;
    private int _filled;

    public void Absorb(ReadOnlySpan<byte> data)
    {
        var bytes = MemoryMarshal.AsBytes((Span<ulong>)_state);
        foreach (var value in data)
        {
            bytes[_filled++] ^= value;
            if (_filled == Rate)
            {
                path.Permute(ref _state);
                _filled = 0;
            }
        }
    }

    public Hash32 Finish()
    {
        var bytes = MemoryMarshal.AsBytes((Span<ulong>)_state);
        bytes[_filled] ^= 0x01;
        bytes[Rate - 1] ^= 0x80;
        path.Permute(ref _state);
        return MemoryMarshal.Read<Hash32>(bytes);
    }
}
