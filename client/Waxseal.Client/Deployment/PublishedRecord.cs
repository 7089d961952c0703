using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Deployment;

/// <summary>
/// The record that other players have. It outranks the one in the home folder, which on another machine is empty or
/// stale, except while a run that was to replace it is unfinished.
/// </summary>
internal sealed class PublishedRecord(WaxsealConnection connection, string path, CancellationToken cancellationToken)
{
    private readonly VaultFolder _unfinished = connection.Folder("publishing");
    private readonly string _name = Keccak256.HashText(Path.GetFullPath(path)).ToString();

    /// <summary>The contracts to go on from.</summary>
    public async Task<IReadOnlyDictionary<string, DeployedContract>?> ChooseAsync(
        IReadOnlyDictionary<string, DeployedContract>? home)
    {
        if (Read() is not { } published || !await IsOnChainAsync(published).ConfigureAwait(false))
            return home;
        if (home is not null
            && await _unfinished.FindAsync<Mark>(_name, cancellationToken).ConfigureAwait(false) == MarkOf(published))
            return home;

        // Two records that agree wherever they overlap are parts of one deployment.
        var contracts = published.Contracts.ToDictionary();
        if (home is not null
            && home.All(each => contracts.GetValueOrDefault(each.Key, each.Value).Address == each.Value.Address))
        {
            foreach (var (name, contract) in home)
                contracts[name] = contract;
        }

        return contracts;
    }

    /// <summary>Notes that the home folder's record has taken this one's place, until the file is written.</summary>
    public Task BeginAsync() => Read() is { } published
        ? _unfinished.TryReplaceAsync(_name, MarkOf(published), cancellationToken)
        : Task.CompletedTask;

    public Task FinishAsync() => _unfinished.RemoveAsync(_name, CancellationToken.None);

    private static Mark MarkOf(DeploymentRecord record) =>
        new(Keccak256.HashText(string.Concat(record.Contracts.Values.Select(each => each.Address).Order())));

    private DeploymentRecord? Read()
    {
        try
        {
            var record = File.Exists(path) ? DeploymentRecord.Load(path) : null;
            return record?.ChainId == connection.Network.ChainId ? record : null;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    // The steps check each contract in full, and replace any that fails.
    private async Task<bool> IsOnChainAsync(DeploymentRecord record)
    {
        // Asked before the code, as a node may catch up between the two.
        var last = record.Contracts.Values.Select(contract => contract.Block).DefaultIfEmpty().Max();
        var isBehind = connection is { IsLocal: false, Network.Kind: not NetworkKind.Dev }
            && await connection.Node.GetBlockNumberAsync(cancellationToken).ConfigureAwait(false) < last;
        foreach (var (name, contract) in record.Contracts)
        {
            if (await IsThereAsync(name, contract.Address).ConfigureAwait(false))
                return true;
        }

        return isBehind
            ? throw new WaxsealException(
                $"{path} has a contract in block {last}, which the node has not reached. Use a node that is in sync "
                + "or, if the chain was reset, start a fresh deployment.")
            : false;
    }

    // Nothing is known of a script's contract but that it has code.
    private async Task<bool> IsThereAsync(string name, Address address) => ContractCatalog.Names.Contains(name)
        ? await connection.Contracts.HoldsAsync(name, address, Scrutiny.Code, cancellationToken).ConfigureAwait(false)
        : (await connection.Node.GetCodeAsync(address, cancellationToken).ConfigureAwait(false)).Length > 0;

    /// <param name="Replacing">The addresses that the file had, so that a file that has changed since counts.</param>
    private sealed record Mark(Hash32 Replacing);
}
