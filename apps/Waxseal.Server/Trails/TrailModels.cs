using System.ComponentModel;

namespace Waxseal.Server.Trails;

internal sealed record TrailSummary(
    string Name,
    [property: Description("Its id in the contract.")] string TrailId,
    long ChainId,
    string Contract,
    string Creator);

internal sealed record TrailList(IReadOnlyList<TrailSummary> Trails);

internal sealed record TrailState(
    string Name,
    [property: Description("Its id in the contract.")] string TrailId,
    long ChainId,
    string Contract,
    string Owner,
    [property: Description("Entries in the store, amendments and erasures included.")] long Size,
    [property: Description("How many of them the chain covers.")] long AnchoredSize,
    long Anchors);

internal sealed record EntryAdded(
    [property: Description("Its place in the trail, from 0.")] long Index,
    [property: Description("0 for an entry; its amendments and its erasure count on from there.")] int Revision,
    [property: Description("The time that is sealed with it.")] DateTimeOffset Time,
    [property: Description("False if the trail had it already.")] bool IsNew);

internal sealed record EntryContents(
    string Id, long Index, int Revision, DateTimeOffset Time, IReadOnlyDictionary<string, string> Fields);

internal sealed record TrailAnchored(
    [property: Description("How many entries the chain covers.")] long Size,
    [property: Description("Null if the trail is empty.")] string? Root,
    [property: Description("Null if nothing was waiting.")] string? TxHash);
