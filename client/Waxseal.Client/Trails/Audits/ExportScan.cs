using System.Buffers.Binary;
using System.Text.Json;
using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

/// <summary>One pass over an export: its root, and whether each id's leaves come in their turn.</summary>
internal sealed class ExportScan
{
    private const string What = "trail's export";
    private const int Erased = -1;

    // Keyed by half of the id's hash, to save memory. A collision could only fail an audit, never pass one.
    private readonly Dictionary<UInt128, (long First, int NextRevision)> _ids = [];
    private readonly Hash32? _followed;

    private ExportScan(ExportFormat header, string? id) =>
        (Header, _followed) = (header, id is null ? null : EntryHashes.OfId(header.Trail.Id, id));

    public ExportFormat Header { get; }

    public Frontier Tree { get; } = new(0, []);

    public List<AuditedLeaf> Changes { get; } = [];

    public List<AuditedLeaf> Followed { get; } = [];

    /// <summary>The first leaf that is out of turn.</summary>
    public string? Misuse { get; private set; }

    public static async Task<ExportScan> ReadAsync(Stream source, string? id, CancellationToken token)
    {
        ExportScan? scan = null;
        try
        {
            await foreach (var item in JsonArrayFile.ReadAsync(source, 1 << 20, token).ConfigureAwait(false))
            {
                scan?.Add(Hex.Decode(item.GetString()));
                scan ??= new(
                    TrailJson.ReadHeader<ExportFormat>(item, ExportFormat.Name, ExportFormat.Version, What), id);
            }

            return scan ?? throw new JsonException();
        }
        catch (Exception error) when (TrailJson.IsMalformed(error))
        {
            throw scan is null
                ? TrailJson.Malformed(What, error)
                : new InvalidDataException($"The export is damaged or cut short at or after leaf {scan.Tree.Size}.");
        }
    }

    private void Add(byte[] bytes)
    {
        var index = Tree.Size;
        Tree.Append(MerkleLog.Hash([0, .. bytes]));
        if (!TrailLeaf.TryParse(bytes, out var leaf))
        {
            Misuse ??= $"Leaf {index} is not of a form that this program knows.";
            return;
        }

        var hash = leaf.IdHash;
        var key = BinaryPrimitives.ReadUInt128BigEndian(hash.AsSpan());
        var (first, next) = _ids.GetValueOrDefault(key, (index, 0));
        if (leaf.Revision != next)
        {
            Misuse ??= first == index
                ? $"Leaf {index} changes an entry that the trail does not have."
                : $"Leaf {index} has the id of entry {first}, and is not its next amendment.";
        }

        _ids[key] = (first, leaf.Kind == TrailEntryKind.Erasure ? Erased : next + 1);
        if (leaf.Kind != TrailEntryKind.Entry)
            Changes.Add(new(index, leaf.Kind, leaf.Revision, leaf.Time, first));
        if (hash == _followed)
            Followed.Add(new(index, leaf.Kind, leaf.Revision, leaf.Time, first));
    }
}
