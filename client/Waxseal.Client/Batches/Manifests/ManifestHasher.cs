using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>
/// The manifest hash: the one step that cannot be spread over cores, so it is given nothing else to do.
/// </summary>
internal sealed class ManifestHasher
{
    private readonly Keccak256Hasher _hasher = new();

    public ManifestHasher(ManifestHeader header) => _hasher.Append(ManifestLayout.Compact.Head(header));

    /// <summary>Lays out what <see cref="Append"/> will hash. Blocks can be prepared in any order.</summary>
    public static void Prepare(RowBlock block) => ManifestLayout.Compact.AppendLeaves(block, block.Compact);

    public void Append(RowBlock block) => _hasher.Append(block.Compact.Written);

    public Hash32 Finish()
    {
        _hasher.Append(ManifestLayout.Compact.Tail);
        return _hasher.Finish();
    }
}
