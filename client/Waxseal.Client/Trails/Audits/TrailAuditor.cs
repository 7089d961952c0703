using System.Text.Json.Serialization;

namespace Waxseal.Client.Trails;

/// <summary>
/// Confirms that an export holds every entry behind every anchor. No log can show that its operator added everything
/// that they should have.
/// </summary>
public static class TrailAuditor
{
    /// <summary>Checks an export against a chain's present state. It needs no key, vault or store.</summary>
    /// <exception cref="InvalidDataException">The stream is not an export.</exception>
    /// <exception cref="NewerFormatException">Its version is newer.</exception>
    public static async Task<TrailAudit> AuditAsync(
        Stream export,
        ChainConnection chain,
        TrailAuditOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(export);
        ArgumentNullException.ThrowIfNull(chain);
        var scan = await ExportScan.ReadAsync(export, options?.Id, cancellationToken).ConfigureAwait(false);
        var (header, size) = (scan.Header, scan.Tree.Size);
        if (header.UnknownKeys("").Concat(header.Trail.UnknownKeys("trail.")).ToList() is [_, ..] unsealed)
            return Fail(TrailFault.Unsealed, $"It has keys that are not sealed: {string.Join(", ", unsealed)}.");
        if (!header.Trail.IsConsistent())
            return Fail(TrailFault.Proof, "The trail's name and creator do not give its id.");
        if (size != header.Size)
            return Fail(TrailFault.Proof, $"It has {size} leaves, and says that it has {header.Size}.");
        if (scan.Tree.Root != header.Root)
            return Fail(TrailFault.Proof, "Its leaves do not give its root, so one was changed or moved.");

        // The contract took each root only as an extension of the last, so one anchor vouches for all before it.
        var claim = new AnchorClaim(header.ChainId, header.Contract, header.Trail.Id, size, header.Root);
        var check = await AnchorCheck.RunAsync(chain, claim, options, cancellationToken).ConfigureAwait(false);
        if (check.Head is not { } head)
            return Fail(check.Fault!.Value, check.Problem!);
        if (head.Size > size && !(check.Anchor?.Time > options?.AsOf))
        {
            var until = check.Anchor is { } last ? $" It ends with the anchor of {IsoTime.Format(last.Time)}." : "";
            return Fail(TrailFault.Incomplete, $"The chain has {head.Size} entries, and the export {size}.{until}");
        }

        return scan.Misuse is { } misuse ? Fail(TrailFault.Revisions, misuse) : new()
        {
            Size = size,
            Trail = header.Trail.Name,
            Source = new(header.ChainId, header.Contract, header.Trail.Id, header.Trail.Creator, head.Owner),
            Anchor = check.Anchor,
            AnchoredSince = head.Size - size,
            Changes = scan.Changes,
            History = scan.Followed,
        };

        TrailAudit Fail(TrailFault fault, string problem) => new() { Size = size, Fault = fault, Problem = problem };
    }
}

/// <summary>What an auditor insists on, and asks about.</summary>
public sealed record TrailAuditOptions : TrailExpectations
{
    /// <summary>
    /// For a trail that is still growing: accepts an export that lacks the newest anchors, if it ends with one that is
    /// later than this. By default it must lack none.
    /// </summary>
    public DateTimeOffset? AsOf { get; init; }

    /// <summary>An id whose leaves to list, which shows whether a receipt for it is of its latest revision.</summary>
    public string? Id { get; init; }
}

/// <summary>What was found of an export. If it is not verified, only the size and the fault are given.</summary>
public sealed record TrailAudit
{
    internal TrailAudit()
    {
    }

    /// <summary>Whether it is whole, anchored, and uses each id once.</summary>
    public bool Verified => Source is not null;

    /// <summary>The first check that failed.</summary>
    public TrailFault? Fault { get; internal init; }

    /// <summary>The same in a sentence.</summary>
    public string? Problem { get; internal init; }

    /// <summary>How many leaves the export has.</summary>
    public long Size { get; internal init; }

    /// <summary>The trail's name.</summary>
    public string? Trail { get; internal init; }

    /// <summary>Where the trail is.</summary>
    public TrailSource? Source { get; internal init; }

    /// <summary>The anchor that the export ends with; null if it is empty.</summary>
    public TrailAnchor? Anchor { get; internal init; }

    /// <summary>Under <see cref="TrailAuditOptions.AsOf"/>, how many later entries the chain has.</summary>
    public long AnchoredSince { get; internal init; }

    /// <summary>Every amendment and erasure.</summary>
    public IReadOnlyList<AuditedLeaf> Changes { get; internal init; } = [];

    /// <summary>The leaves of <see cref="TrailAuditOptions.Id"/>.</summary>
    public IReadOnlyList<AuditedLeaf> History { get; internal init; } = [];
}

/// <summary>One leaf of an export.</summary>
public sealed record AuditedLeaf
{
    [JsonConstructor]
    internal AuditedLeaf(long index, TrailEntryKind kind, int revision, DateTimeOffset time, long original) =>
        (Index, Kind, Revision, Time, Original) = (index, kind, revision, time, original);

    /// <summary>Its place in the trail.</summary>
    public long Index { get; }

    /// <summary>What it records.</summary>
    public TrailEntryKind Kind { get; }

    /// <summary>How many of its id came before it.</summary>
    public int Revision { get; }

    /// <summary>What the operator said its time was.</summary>
    public DateTimeOffset Time { get; }

    /// <summary>The index of the first leaf with its id.</summary>
    public long Original { get; }
}
