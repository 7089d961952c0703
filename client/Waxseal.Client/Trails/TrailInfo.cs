using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

/// <summary>Which trail is meant. None of this changes, whoever comes to own it.</summary>
/// <param name="ChainKey">The <see cref="ChainConnection.ChainKey"/> of its chain.</param>
/// <param name="Contract">The <c>DecisionTrail</c> that anchors it.</param>
/// <param name="Creator">Who created it.</param>
/// <param name="Name">Unique among that creator's trails.</param>
public sealed record TrailInfo(string ChainKey, Address Contract, Address Creator, string Name)
{
    /// <summary>The most UTF-8 bytes in a name.</summary>
    public const int MaxNameBytes = 128;

    /// <summary>Its id in the contract.</summary>
    [JsonIgnore]
    public Hash32 Id => IdOf(Creator, Name);

    internal static Hash32 IdOf(Address creator, string name) =>
        Keccak256.Hash([.. creator.AsSpan(), .. StrictUtf8.GetBytes(name, "trail's name")]);

    internal static void CheckName(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (StrictUtf8.GetByteCount(name, "trail's name") is 0 or > MaxNameBytes
            || name.Any(char.IsControl)
            || name.Trim() != name)
        {
            throw new ArgumentException(
                $"A trail's name has 1 to {MaxNameBytes} bytes, no control character, and no space at either end.");
        }
    }
}

/// <summary>A size and root that the chain has recorded for a trail.</summary>
/// <param name="PreviousSize">
/// The size of the anchor before it, and so the first index that it was first to cover.
/// </param>
/// <param name="Size">How many entries it covers.</param>
/// <param name="Root">Their Merkle tree hash.</param>
/// <param name="Time">Its block's time.</param>
/// <param name="Owner">Who owned the trail then.</param>
public sealed record TrailAnchor(long PreviousSize, long Size, Hash32 Root, DateTimeOffset Time, Address Owner);
