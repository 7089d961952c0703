using System.Text.Json;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>
/// A plan's file. It is the deployment record of release 1.0.0 with three more fields, which that release passes over.
/// </summary>
internal sealed class PlanRecord(long chainId, bool isFork, TimeProvider clock)
{
    private const int Version = 1;

    private readonly HashSet<string> _copied = [];
    private readonly HashSet<string> _forgotten = [];

    public SortedDictionary<string, DeployedContract> Contracts { get; } = new(StringComparer.Ordinal);

    /// <summary>By a contract's address, the hash of the transaction data that the plan made it with.</summary>
    public SortedDictionary<string, Hash32> Creations { get; } = new(StringComparer.Ordinal);

    /// <summary>
    /// The transaction of each call, by <c>ADDRESS/SELECTOR/HASH/OCCURRENCE</c> or <c>ADDRESS/set/NAME/HASH/1</c>.
    /// </summary>
    public SortedDictionary<string, Hash32> Calls { get; } = new(StringComparer.Ordinal);

    /// <summary>The transactions that the file named when the run began, even if the run starts afresh.</summary>
    public HashSet<Hash32?> Earlier { get; } = [];

    /// <summary>Reads the file, and makes sure that the run can write, before anything is paid for.</summary>
    public static PlanRecord Open(ChainConnection chain, PlanOptions options)
    {
        var isFork = chain is { IsLocal: true, Network.Kind: not NetworkKind.Dev };
        var record = new PlanRecord(chain.Network.ChainId, isFork, chain.TimeProvider);
        // A damaged record may be all that says what is deployed, so only a fresh start passes over it.
        var stored = options.Fresh ? ReadIfRecord(options.RecordPath) : Read(options.RecordPath);
        if (stored?.ChainId != chain.Network.ChainId)
            stored = null;
        RefuseAForks(stored, options.RecordPath);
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
            if (ReadIfRecord(copy) is { Calls.Count: > 0 } published && published.ChainId == chain.Network.ChainId)
                RefuseAForks(published, copy);
            if (!options.DryRun)
                new AtomicFile(copy).Dispose();
        }

        return record;

        // It may mix the real chain's steps with the fork's, so both trusting it and starting over could do harm.
        void RefuseAForks(Stored? found, string path)
        {
            if (found is { Fork: true } && !isFork && !options.Fresh)
            {
                throw new InvalidDataException(
                    $"{path} was written on a local fork, so it does not say what is done on {chain.Network}. Put back "
                    + "the real chain's record from the dated copy beside it or, if it had none, remove the file.");
            }
        }

        static void Fill<T>(SortedDictionary<string, T> target, IReadOnlyDictionary<string, T>? source)
        {
            foreach (var (name, value) in source ?? new Dictionary<string, T>())
                target[name] = value;
        }
    }

    /// <summary>Drops the calls whose ids start with this.</summary>
    /// <returns>Whether there were any.</returns>
    public bool ForgetCalls(string prefix)
    {
        _forgotten.Add(prefix);
        var ids = Calls.Keys.Where(id => id.StartsWith(prefix, StringComparison.Ordinal)).ToList();
        ids.ForEach(id => Calls.Remove(id));
        return ids.Count > 0;
    }

    /// <summary>Writes the file whole. Once in a run, it keeps a dated copy of one that says something else.</summary>
    public void Save(string path) => Write(path, Creations, Calls);

    /// <summary>The same for a file that another plan may use as its record, whose steps must stay done.</summary>
    public void Publish(string path)
    {
        SortedDictionary<string, Hash32> creations = new(Creations, StringComparer.Ordinal);
        SortedDictionary<string, Hash32> calls = new(Calls, StringComparer.Ordinal);
        if (ReadIfRecord(path) is { } old && old.ChainId == chainId && (isFork || old.Fork != true))
        {
            foreach (var (address, hash) in old.Creations ?? new Dictionary<string, Hash32>())
                creations.TryAdd(address, hash);
            foreach (var (id, hash) in old.Calls ?? new Dictionary<string, Hash32>())
            {
                if (!Earlier.Contains(hash) && !_forgotten.Any(each => id.StartsWith(each, StringComparison.Ordinal)))
                    calls.TryAdd(id, hash);
            }
        }

        Write(path, creations, calls);
    }

    private void Write(string path, SortedDictionary<string, Hash32> made, SortedDictionary<string, Hash32> calls)
    {
        var addresses = Contracts.Values.Select(contract => contract.Address.ToLowerHex()).ToHashSet();
        var creations = made.Where(each => addresses.Contains(each.Key)).ToDictionary();
        var stored = new Stored(
            Version,
            chainId,
            Contracts,
            creations.Count > 0 ? creations : null,
            calls.Count > 0 ? calls : null,
            isFork ? true : null);
        var old = ReadIfRecord(path);
        var losesNothing = old?.ChainId == chainId
            && old.Fork == stored.Fork
            && old.Contracts.Values.All(contract => addresses.Contains(contract.Address.ToLowerHex()))
            && (old.Calls?.Values.All(calls.ContainsValue) ?? true);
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
        IReadOnlyDictionary<string, Hash32>? Calls = null,
        bool? Fork = null);
}
