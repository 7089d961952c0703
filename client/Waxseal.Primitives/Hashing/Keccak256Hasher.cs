using Waxseal.Primitives.Keccak;

namespace Waxseal.Primitives;

/// <summary>Keccak-256 of data that arrives in pieces. Not thread-safe.</summary>
public sealed class Keccak256Hasher
{
    private Sponge _sponge = new(KeccakPaths.Fastest);

    /// <summary>Adds the next piece. Pieces of a few kilobytes or more are the fastest.</summary>
    public void Append(ReadOnlySpan<byte> data) => _sponge.Absorb(data);

    /// <summary>Returns the hash of everything appended, and starts again from empty.</summary>
    public Hash32 Finish()
    {
        var hash = _sponge.Finish();
        _sponge = new Sponge(KeccakPaths.Fastest);
        return hash;
    }
}
