using System.Security.Cryptography;
using System.Text;
using Waxseal.Client;
using Waxseal.Client.Trails;

namespace Waxseal.PostgreSql;

/// <summary>What a move from SQLite copied. All are 0 if an earlier run had finished.</summary>
/// <param name="VaultEntries">How many entries of the vault.</param>
/// <param name="Trails">How many trails that have entries.</param>
/// <param name="TrailEntries">Their sizes together.</param>
public sealed record SqliteMoveResult(int VaultEntries, int Trails, long TrailEntries);

/// <summary>
/// Copies a home's vault, and then each trail, in one transaction each. It never merges: a second run would bring
/// back what has been removed or erased in the database since the first.
/// </summary>
internal sealed class SqliteMove(PostgreSqlDatabase database, string home, VaultKey? key, CancellationToken token)
{
    /// <summary>In the vault from its copy until the last trail's. Its value is a version.</summary>
    public const string Unfinished = "moving-from-sqlite";

    /// <summary>Written with the vault. Its value is a version and the digest of what was copied.</summary>
    private const string Marker = "moved-from-sqlite";

    private const string Advice =
        "To start again, stop every program that uses either, and move into an empty database. To merge them, use "
        + "`waxseal vault export` and `waxseal vault import`.";

    public async Task<SqliteMoveResult> RunAsync()
    {
        using var file = new SqliteVault(WaxsealHome.VaultIn(home));
        using var trails = SqliteTrailStore.InHome(home);
        if (!File.Exists(file.Path) && !Directory.Exists(trails.Folder))
            throw new FileNotFoundException($"There is no vault and no trail in {home}.");

        var entries = await ReadAsync(file).ConfigureAwait(false);
        var digest = DigestOf(entries);
        var result = new SqliteMoveResult(await CopyVaultAsync(entries, digest).ConfigureAwait(false), 0, 0);
        var total = 0L;
        foreach (var trail in await trails.ListAsync(null, token).ConfigureAwait(false))
        {
            var (size, isNew) = await CopyTrailAsync(trails, trail).ConfigureAwait(false);
            total += size;
            if (isNew)
                result = result with { Trails = result.Trails + 1, TrailEntries = result.TrailEntries + size };
        }

        await Keyed(database.Vault).TryWriteAsync([], [Unfinished], token).ConfigureAwait(false);
        return digest == DigestOf(await ReadAsync(file).ConfigureAwait(false))
            && total == await CountAsync(trails).ConfigureAwait(false)
                ? result
                : throw new WaxsealException($"A program wrote to {home} during the move. {Advice}");
    }

    private static string DigestOf(IReadOnlyList<VaultEntry> entries)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var (name, value) in entries)
            hash.AppendData(Encoding.UTF8.GetBytes($"{name.Length}:{name}{value.Length}:{value}"));
        return $"1:{Convert.ToHexStringLower(hash.GetCurrentHash())}";
    }

    private IVault Keyed(IVault store) => key is null ? store : new EncryptedVault(store, key);

    private async Task<IReadOnlyList<VaultEntry>> ReadAsync(SqliteVault file) => File.Exists(file.Path)
        ? [.. (await Keyed(file).ListAsync(new(""), token).ConfigureAwait(false))
            .Where(entry => entry.Key is not (Marker or Unfinished))]
        : [];

    private async Task<int> CopyVaultAsync(IReadOnlyList<VaultEntry> entries, string digest)
    {
        var vault = Keyed(database.Vault);
        if (await vault.ListAsync(new("", Limit: 1), token).ConfigureAwait(false) is []
            && await vault.TryWriteAsync([.. entries, new(Marker, digest), new(Unfinished, "1")], [], token)
                .ConfigureAwait(false))
            return entries.Count;

        return await vault.FindAsync(Marker, token).ConfigureAwait(false) == digest
            ? 0
            : throw new VaultException(
                $"The database {database} has a vault that is not a copy of the one in {home} as it is today. "
                + $"Nothing was changed. {Advice}");
    }

    private async Task<(long Size, bool IsNew)> CopyTrailAsync(SqliteTrailStore trails, TrailInfo trail)
    {
        var from = await trails.OpenAsync(trail, token).ConfigureAwait(false);
        var to = await database.Trails.OpenAsync(trail, token).ConfigureAwait(false);

        // Never committed. It keeps writers out, and gives the key check.
        var source = await from.BeginAsync(token).ConfigureAwait(false);
        await using var heldSource = source.ConfigureAwait(false);
        var target = await to.BeginAsync(token).ConfigureAwait(false);
        await using var heldTarget = target.ConfigureAwait(false);
        var size = await source.CountAsync(token).ConfigureAwait(false);
        if (size == 0 || await target.CountAsync(token).ConfigureAwait(false) > 0)
        {
            return await StartsWithAsync(target, source, size).ConfigureAwait(false)
                ? (size, false)
                : throw new TrailException(
                    TrailProblem.Conflict,
                    $"The trail '{trail.Name}' in {home} has entries that the database's copy lacks. {Advice}");
        }

        target.KeyCheck = source.KeyCheck;
        for (var next = 0L; next < size;)
        {
            var page = await source.ReadAsync(next, 2048, token).ConfigureAwait(false);
            if (page is not [.., var last] || last.Index != next + page.Count - 1)
                throw new TrailException(TrailProblem.Storage, $"The trail '{trail.Name}' lacks entries after {next}.");
            await target.AppendAsync(page, token).ConfigureAwait(false);
            next += page.Count;
        }

        await target.CommitAsync(token).ConfigureAwait(false);

        // Only a copy of the chain's, so any that an interruption leaves out are read from there again.
        var anchors = await from.ListAnchorsAsync(0, int.MaxValue, token).ConfigureAwait(false);
        await to.ReplaceAnchorsAsync(0, anchors, token).ConfigureAwait(false);
        return (size, true);
    }

    // The complete subtrees that make up a size end where its binary digits say, and their hashes fix every leaf.
    private async Task<bool> StartsWithAsync(ITrailReader trail, ITrailReader start, long size)
    {
        var ends = new List<long>();
        for (var rest = size; rest > 0; rest &= rest - 1)
            ends.Add(rest - 1);
        var held = await trail.ReadNodesAsync(ends, token).ConfigureAwait(false);
        var wanted = await start.ReadNodesAsync(ends, token).ConfigureAwait(false);
        return held.Count == ends.Count && wanted.All(node => held[node.Key].AsSpan().SequenceEqual(node.Value));
    }

    private async Task<long> CountAsync(SqliteTrailStore trails)
    {
        var total = 0L;
        foreach (var trail in await trails.ListAsync(null, token).ConfigureAwait(false))
        {
            var storage = await trails.OpenAsync(trail, token).ConfigureAwait(false);
            total += await storage.CountAsync(token).ConfigureAwait(false);
        }

        return total;
    }
}
