using System.Buffers.Binary;
using System.Text;
using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

/// <summary>The hashes that bind an entry's id and fields to its leaf.</summary>
internal static class EntryHashes
{
    /// <summary>That of an erasure.</summary>
    public static Hash32 NoFields { get; } = MerkleLog.Hash([]);

    public static Hash32 OfId(Hash32 trailId, string id) =>
        MerkleLog.Hash([.. trailId.AsSpan(), .. StrictUtf8.GetBytes(id, "id")]);

    public static Hash32 OfValue(Hash32 salt, string value) =>
        MerkleLog.Hash([.. salt.AsSpan(), .. StrictUtf8.GetBytes(value, "value")]);

    /// <summary>Commits to the names, in the order of their bytes, each with its value's hash.</summary>
    public static Hash32 OfFields((string Name, Hash32 ValueHash)[] fields)
    {
        Array.Sort(fields, static (left, right) => CompareAsUtf8(left.Name, right.Name));
        var size = 0;
        foreach (var (name, _) in fields)
            size += sizeof(int) + Encoding.UTF8.GetByteCount(name) + Hash32.Size;

        var input = size <= 1024 ? stackalloc byte[size] : new byte[size];
        var rest = input;
        foreach (var (name, valueHash) in fields)
        {
            var length = Encoding.UTF8.GetBytes(name, rest[sizeof(int)..]);
            BinaryPrimitives.WriteInt32BigEndian(rest, length);
            valueHash.AsSpan().CopyTo(rest[(sizeof(int) + length)..]);
            rest = rest[(sizeof(int) + length + Hash32.Size)..];
        }

        return MerkleLog.Hash(input);
    }

    // UTF-16 has the same order, except that its surrogates stand for what follows U+FFFF.
    private static int CompareAsUtf8(string left, string right)
    {
        var at = left.AsSpan().CommonPrefixLength(right);
        return at == left.Length || at == right.Length ? left.Length - right.Length : Rank(left[at]) - Rank(right[at]);

        static int Rank(char unit) => char.IsSurrogate(unit) ? unit + 0x10000 : unit;
    }
}
