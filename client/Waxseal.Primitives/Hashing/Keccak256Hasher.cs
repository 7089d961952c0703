using System.Runtime.InteropServices;
using Waxseal.Primitives.Keccak;

namespace Waxseal.Primitives;

/// <summary>Keccak-256 of data that arrives in pieces. Not thread-safe.</summary>
public sealed class Keccak256Hasher
{
    private const int Rate = KeccakPath.Rate;

    private readonly KeccakPath _path;
    private readonly byte[] _block = new byte[Rate];
    private State<ulong> _state;
    private int _filled;

    /// <summary>Starts from empty.</summary>
    public Keccak256Hasher()
        : this(KeccakPath.ForOne)
    {
    }

    internal Keccak256Hasher(KeccakPath path) => _path = path;

    /// <summary>Adds the next piece. Pieces of a few kilobytes or more are the fastest.</summary>
    public void Append(ReadOnlySpan<byte> data)
    {
        var room = Rate - _filled;
        if (data.Length >= room)
        {
            data[..room].CopyTo(_block.AsSpan(_filled));
            _path.Absorb(ref _state, _block);
            _filled = 0;

            var end = data.Length - ((data.Length - room) % Rate);
            if (end > room)
                _path.Absorb(ref _state, data[room..end]);
            data = data[end..];
        }

        data.CopyTo(_block.AsSpan(_filled));
        _filled += data.Length;
    }

    /// <summary>Returns the hash of everything appended, and starts again from empty.</summary>
    public Hash32 Finish()
    {
        _block.AsSpan(_filled).Clear();
        _block[_filled] = 0x01;
        _block[^1] |= 0x80;
        _path.Absorb(ref _state, _block);

        var hash = MemoryMarshal.Read<Hash32>(MemoryMarshal.AsBytes<ulong>(_state));
        (_state, _filled) = (default, 0);
        return hash;
    }
}
