using System.Runtime.Intrinsics;

namespace Waxseal.Primitives.Keccak;

internal enum KeccakPath { Scalar }

internal static class KeccakPaths
{
    public static KeccakPath Fastest => KeccakPath.Scalar;

    public static void Permute(this KeccakPath path, ref State<ulong> state) => Permutation.Apply<ulong, Lanes64>(ref state);

    public static void HashMany(this KeccakPath path, ReadOnlySpan<byte> messages, ReadOnlySpan<int> lengths, Span<Hash32> hashes)
    {
        for (var i = 0; i < lengths.Length; i++)
        {
            hashes[i] = Keccak256.Hash(messages[..lengths[i]]);
            messages = messages[lengths[i]..];
        }
    }

    public static void HashPairs(this KeccakPath path, ReadOnlySpan<Hash32> nodes, Span<Hash32> parents)
    {
        for (var i = 0; i < parents.Length; i++)
            parents[i] = Keccak256.HashPair(nodes[2 * i], nodes[(2 * i) + 1]);
    }
}
