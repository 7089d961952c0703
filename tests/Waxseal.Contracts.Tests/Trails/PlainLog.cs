using System.Security.Cryptography;

namespace Waxseal.Contracts.Tests.Trails;

/// <summary>
/// RFC 9162's recursive definitions, over a log whose leaves are all alike, so that any size takes a few hashes.
/// </summary>
internal sealed class PlainLog(byte leaf)
{
    private readonly Dictionary<long, byte[]> _roots = new() { [1] = SHA256.HashData([0, leaf]) };

    public byte[] Root(long size) => _roots.TryGetValue(size, out var known)
        ? known
        : _roots[size] = SHA256.HashData([1, .. Root(Split(size)), .. Root(size - Split(size))]);

    public List<byte[]> Proof(long oldSize, long size) => oldSize == 0 ? [] : Subproof(oldSize, size, true);

    private static long Split(long size) => 1L << (int)long.Log2(size - 1);

    private List<byte[]> Subproof(long m, long n, bool isWhole) =>
        m == n ? (isWhole ? [] : [Root(n)])
        : m <= Split(n) ? [.. Subproof(m, Split(n), isWhole), Root(n - Split(n))]
        : [.. Subproof(m - Split(n), n - Split(n), false), Root(Split(n))];
}
