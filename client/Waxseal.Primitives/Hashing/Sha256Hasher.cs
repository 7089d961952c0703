using System.Security.Cryptography;

namespace Waxseal.Primitives;

/// <summary>SHA-256 of data that arrives in pieces. Not thread-safe.</summary>
public sealed class Sha256Hasher : IDisposable
{
    private readonly IncrementalHash _hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    /// <summary>Adds the next piece.</summary>
    public void Append(ReadOnlySpan<byte> data) => _hash.AppendData(data);

    /// <summary>Returns the hash of everything appended, and starts again from empty.</summary>
    public Hash32 Finish()
    {
        Span<byte> digest = stackalloc byte[Hash32.Size];
        _hash.GetHashAndReset(digest);
        return new Hash32(digest);
    }

    /// <inheritdoc/>
    public void Dispose() => _hash.Dispose();
}
