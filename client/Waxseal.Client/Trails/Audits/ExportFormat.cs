using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

/// <summary>The first item of an export. Each of the others is a leaf in hex.</summary>
internal sealed record ExportFormat(
    string Format, int FormatVersion, long ChainId, Address Contract, TrailName Trail, long Size, Hash32 Root)
    : FilePart
{
    public const string Name = "waxseal-trail-export";
    public const int Version = 1;

    public static async Task WriteAsync(
        Stream destination,
        long chainId,
        TrailInfo trail,
        TrailAnchor? anchor,
        ITrailReader entries,
        CancellationToken token)
    {
        var (file, tree) = (new JsonArrayFile(destination), new Frontier(0, []));
        var (size, root) = (anchor?.Size ?? 0, anchor?.Root ?? tree.Root);
        file.Add(new ExportFormat(
            Name, Version, chainId, trail.Contract, new(trail.Id, trail.Name, trail.Creator), size, root));
        await foreach (var page in entries.PagesAsync(size, token).ConfigureAwait(false))
        {
            foreach (var entry in page)
            {
                tree.Append(entry.Leaf.Hash());
                file.Add(Hex.Encode(entry.Leaf.ToArray()));
            }

            await file.FlushAsync(token).ConfigureAwait(false);
        }

        if (tree.Root != root)
        {
            throw new TrailException(
                TrailProblem.Storage,
                $"The stored leaves of the trail '{trail.Name}' are damaged. Restore a backup into a new store.");
        }

        await file.FinishAsync(token).ConfigureAwait(false);
    }
}
