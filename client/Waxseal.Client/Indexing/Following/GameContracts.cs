using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Indexing;

/// <summary>The contracts of a deployment that hold games.</summary>
internal sealed class GameContracts
{
    private static readonly string[] Names =
        ["Game", "DuelManager", "DuelResolver", "RockPaperScissors", "MatchChannel", "Wager", "Arcade"];

    public GameContracts(WaxsealConnection connection)
    {
        var record = connection.ReadDeployment()
            ?? throw new WaxsealException($"There is no deployment record for {connection.Network} to index.");
        var recorded = Names.Where(record.Contracts.ContainsKey).ToList();
        ByName = recorded.ToDictionary(name => name, name => record.Contracts[name].Address);

        // A record may be from an earlier run of a dev chain, with the same addresses in other blocks.
        FirstBlock = connection.Network.Kind == NetworkKind.Dev || recorded.Count == 0
            ? 0
            : recorded.Min(name => record.Contracts[name].Block);
        IndexName = IndexKeys.Digest(
            $"{connection.ChainKey} {string.Join(' ', recorded.Select(name => $"{name}={ByName[name]}"))}");
    }

    public IReadOnlyDictionary<string, Address> ByName { get; }

    public long FirstBlock { get; }

    public string IndexName { get; }
}
