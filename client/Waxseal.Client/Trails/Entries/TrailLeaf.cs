using System.Buffers.Binary;
using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

/// <summary>What a leaf of a trail records. Each value is the leaf's second byte.</summary>
public enum TrailEntryKind
{
    /// <summary>The first use of an id.</summary>
    Entry = 0,

    /// <summary>New fields for an id, in place of all its earlier ones.</summary>
    Amendment = 1,

    /// <summary>That an id's fields were erased. It has none itself, and nothing follows it.</summary>
    Erasure = 2,
}

/// <summary>What the Merkle tree holds for one entry. It gives away no id, name or value.</summary>
/// <param name="Kind">What it records.</param>
/// <param name="Revision">How many earlier leaves have its id.</param>
/// <param name="Time">The entry's time.</param>
/// <param name="IdHash">SHA-256 of the trail's id and the entry's.</param>
/// <param name="FieldsHash">The commitment to its fields.</param>
public readonly record struct TrailLeaf(
    TrailEntryKind Kind, int Revision, DateTimeOffset Time, Hash32 IdHash, Hash32 FieldsHash)
{
    /// <summary>The number of bytes.</summary>
    public const int Size = 78;

    private const byte Version = 1;

    internal bool IsWellFormed => Enum.IsDefined(Kind) && Revision >= 0 && Time >= DateTimeOffset.UnixEpoch
        && (Kind == TrailEntryKind.Entry) == (Revision == 0)
        && (Kind == TrailEntryKind.Erasure) == (FieldsHash == EntryHashes.NoFields);

    /// <summary>Reads what <see cref="ToArray"/> gave.</summary>
    /// <exception cref="FormatException">The bytes are no leaf of a version that this program knows.</exception>
    public static TrailLeaf Parse(ReadOnlySpan<byte> bytes) => TryParse(bytes, out var leaf)
        ? leaf
        : throw new FormatException("A leaf is damaged, or was written by a newer Waxseal.");

    /// <summary>The bytes that RFC 9162 calls the entry.</summary>
    public byte[] ToArray()
    {
        var bytes = new byte[Size];
        Write(bytes);
        return bytes;
    }

    internal static bool TryParse(ReadOnlySpan<byte> bytes, out TrailLeaf leaf)
    {
        leaf = default;
        var time = bytes is { Length: Size } and [Version, ..] ? BinaryPrimitives.ReadInt64BigEndian(bytes[6..]) : -1;
        if (time < 0 || time > DateTimeOffset.MaxValue.ToUnixTimeMilliseconds())
            return false;

        leaf = new(
            (TrailEntryKind)bytes[1],
            BinaryPrimitives.ReadInt32BigEndian(bytes[2..]),
            DateTimeOffset.FromUnixTimeMilliseconds(time),
            new Hash32(bytes[14..46]),
            new Hash32(bytes[46..]));
        return leaf.IsWellFormed;
    }

    internal void Write(Span<byte> bytes)
    {
        (bytes[0], bytes[1]) = (Version, (byte)Kind);
        BinaryPrimitives.WriteInt32BigEndian(bytes[2..], Revision);
        BinaryPrimitives.WriteInt64BigEndian(bytes[6..], Time.ToUnixTimeMilliseconds());
        IdHash.AsSpan().CopyTo(bytes[14..]);
        FieldsHash.AsSpan().CopyTo(bytes[46..]);
    }

    internal Hash32 Hash()
    {
        Span<byte> input = stackalloc byte[1 + Size];
        input[0] = 0;
        Write(input[1..]);
        return MerkleLog.Hash(input);
    }
}
