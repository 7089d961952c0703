using System.Text.Json;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>
/// A plan's file. It is the deployment record of release 1.0.0 with two more fields, which that release passes over.
/// </summary>
internal sealed class PlanRecord(long chainId, TimeProvider clock)
{
    private const int Version = 1;

    private readonly HashSet<string> _copied = [];

    public SortedDictionary<string, DeployedContract> Contracts { get; } = new(StringComparer.Ordinal);

    /// <summary>By a contract's address, the hash of the transaction data that the plan made it with.</summary>
    public SortedDictionary<string, Hash32> Creations { get; } = new(StringComparer.Ordinal);

    /// <summary>The transaction of each call, by <c>ADDRESS/SELECTOR/HASH/OCCURRENCE</c>.</summary>
    public SortedDictionary<string, Hash32> Calls { get; } = new(StringComparer.Ordinal);

    /// <summary>The transactions that the file named when the run began, even if the run starts afresh.</summary>
    public HashSet<Hash32?> Earlier { get; } = [];

    /// <summary>Reads the file, and makes sure that the run can write, before anything is paid for.</summary>
    public static PlanRecord Open(ChainConnection chain, PlanOptions options)
    {
        var record = new PlanRecord(chain.Network.ChainId, chain.TimeProvider);
        // A damaged record may be all that says what is deployed, so only a fresh start passes over it.
        var stored = options.Fresh ? ReadIfRecord(options.RecordPath) : Read(options.RecordPath);
        if (stored?.ChainId != chain.Network.ChainId)
            stored = null;
        record.Earlier.UnionWith(stored?.Contracts.Values.Select(each => each.TxHash) ?? []);
        record.Earlier.UnionWith(stored?.Calls?.Values.Cast<Hash32?>() ?? []);
        if (!options.Fresh)
        {
            Fill(record.Contracts, options.Recorded ?? stored?.Contracts);
            Fill(record.Creations, stored?.Creations);
            Fill(record.Calls, stored?.Calls);
        }

        if (options.PublishTo is { } copy)
        {
            ReadIfRecord(copy);
            if (!options.DryRun)
                new AtomicFile(copy).Dispose();
        }

        return record;

        static void Fill<T>(SortedDictionary<string, T> target, IReadOnlyDictionary<string, T>? source)
        {
            foreach (var (name, value) in source ?? new Dictionary<string, T>())
                target[name] = value;
        }
    }

    /// <summary>Writes the file whole. Once in a run, it keeps a dated copy of one that says something else.</summary>
    public void Save(string path)
    {
        var addresses = Contracts.Values.Select(contract => contract.Address.ToLowerHex()).ToHashSet();
        var creations = Creations.Where(each => addresses.Contains(each.Key)).ToDictionary();
        var stored = new Stored(
            Version, chainId, Contracts, creations.Count > 0 ? creations : null, Calls.Count > 0 ? Calls : null);
        var old = ReadIfRecord(path);
        var losesNothing = old?.ChainId == chainId
            && old.Contracts.Values.All(contract => addresses.Contains(contract.Address.ToLowerHex()))
            && (old.Calls?.Values.All(Calls.ContainsValue) ?? true);
        if (!losesNothing && new FileInfo(path) is { Exists: true, Length: > 0 } && _copied.Add(path))
            KeepDatedCopy(path);

        var json = JsonSerializer.SerializeToNode(stored, WaxsealJson.Indented)!.AsObject();
        foreach (var unused in json.Where(field => field.Value is null).ToList())
            json.Remove(unused.Key);
        AtomicFile.WriteAllText(path, json.ToJsonString(WaxsealJson.Indented) + "\n");
    }

    private static Stored? Read(string path)
    {
        if (!Path.Exists(path))
            return null;
        var stored = WaxsealJson.ReadVersioned<Stored>(path, "deployment record", Version, 16 << 20);
        return stored.Contracts.Values.All(contract => contract is { Block: >= 0 })
            ? stored
            : throw new InvalidDataException(
                $"{path} is not a deployment record: a contract is null or has a negative block.");
    }

    private static Stored? ReadIfRecord(string path)
    {
        try
        {
            return Read(path);
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    private void KeepDatedCopy(string path)
    {
        var time = clock.GetUtcNow();
        while (File.Exists(Dated()))
            time = time.AddMilliseconds(1);

        using var copy = new AtomicFile(Dated());
        using (var old = File.OpenRead(path))
            old.CopyTo(copy.Stream);
        copy.Commit(overwrite: false);

        string Dated() => Path.ChangeExtension(path, FormattableString.Invariant($"{time:yyyyMMdd-HHmmss-fff}.json"));
    }

    private sealed record Stored(
        int FormatVersion,
        long ChainId,
        IReadOnlyDictionary<string, DeployedContract> Contracts,
        IReadOnlyDictionary<string, Hash32>? Creations = null,
        IReadOnlyDictionary<string, Hash32>? Calls = null);
}
