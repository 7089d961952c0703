using Microsoft.Extensions.Logging;
using Nethereum.Contracts;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Deployment;

/// <summary>Deploys and wires contracts that belong together.</summary>
internal interface IDeploymentStep
{
    /// <summary>The names that it records.</summary>
    IReadOnlyList<string> Contracts { get; }

    /// <summary>Runs on every deploy that wants one of its contracts, so wiring must check before it sends.</summary>
    Task DeployAsync(DeploymentRun run);
}

/// <summary>One run of the deployer, as its steps see it.</summary>
internal sealed class DeploymentRun
{
    private readonly IReadOnlyList<IDeploymentStep> _steps;
    private readonly DeployOptions _options;
    private readonly SortedDictionary<string, DeployedContract> _contracts = new(StringComparer.Ordinal);
    private readonly HashSet<IDeploymentStep> _started = [];
    private readonly string _path;

    public DeploymentRun(
        WaxsealConnection connection,
        IReadOnlyList<IDeploymentStep> steps,
        DeployOptions options,
        CancellationToken cancellationToken)
    {
        (Connection, _steps, _options, Cancellation) = (connection, steps, options, cancellationToken);
        _path = connection.Contracts.RecordPath;
        if (!options.Fresh && connection.Contracts.ReadRecord() is { } recorded)
            _contracts = new(recorded.Contracts.ToDictionary(), StringComparer.Ordinal);

        // Before anything is paid for, so that a folder that cannot be written costs nothing.
        AtomicFile.CreatePrivateFolder(connection.Options.Home);
        Save();
    }

    public WaxsealConnection Connection { get; }

    public CancellationToken Cancellation { get; }

    public DeploymentRecord Record =>
        new(
            Connection.Network.ChainId,
            new SortedDictionary<string, DeployedContract>(_contracts, StringComparer.Ordinal));

    /// <summary>Runs the step that provides a contract, unless it has run, and returns the contract.</summary>
    public async Task<DeployedContract> RequireAsync(string name)
    {
        var step = _steps.Single(each => each.Contracts.Contains(name));
        if (_started.Add(step))
            await step.DeployAsync(this).ConfigureAwait(false);
        return _contracts[name];
    }

    /// <summary>
    /// Deploys a contract, unless the recorded one is on chain and none of its arguments was replaced.
    /// </summary>
    public Task<DeployedContract> DeployAsync<TDeployment>(TDeployment deployment)
        where TDeployment : ContractDeploymentMessage, new() => DeployAsync(deployment, sameArguments: false);

    /// <summary>The same, for a contract that takes the fee.</summary>
    public Task<DeployedContract> DeployWithFeeAsync<TDeployment>(Func<int, TDeployment> deployment)
        where TDeployment : ContractDeploymentMessage, new() =>
        DeployAsync(deployment(_options.FeePercent ?? 0), sameArguments: _options.FeePercent is not null);

    /// <summary>Records a contract that another one's constructor created.</summary>
    public void RecordChild(
        string name,
        Address address,
        DeployedContract parent,
        string constructorArguments = "0x") =>
        Set(name, parent with { Address = address, ConstructorArguments = constructorArguments });

    /// <summary>Sends a wiring call that the step has seen to be still needed.</summary>
    public Task WireAsync(TransactionRequest call)
    {
        var key = $"wire/{call.To}/{Keccak256.Hash(call.Data)}";
        return Connection.SendAsync(call with { Key = key, ForgetWhenDone = true }, Cancellation);
    }

    /// <summary>Writes the record, first keeping the old one if that names a contract that this one does not.</summary>
    public void Save()
    {
        var old = File.Exists(_path) ? DeploymentRecord.Load(_path) : null;
        var kept = _contracts.Values.Select(contract => contract.Address).ToHashSet();
        if (old is not null && !old.Contracts.Values.All(contract => kept.Contains(contract.Address)))
        {
            var stamp = FormattableString.Invariant($"{Connection.TimeProvider.GetUtcNow():yyyyMMdd-HHmmss-fff}");
            old.Save(Path.ChangeExtension(_path, $"{stamp}.json"));
        }

        Record.Save(_path);
    }

    private async Task<DeployedContract> DeployAsync<TDeployment>(TDeployment deployment, bool sameArguments)
        where TDeployment : ContractDeploymentMessage, new()
    {
        var name = typeof(TDeployment).Name[..^"Deployment".Length];
        var call = TransactionRequest.Deploy(deployment);
        var arguments = Hex.Encode(call.Data.AsSpan(Hex.Decode(deployment.ByteCode).Length));
        var old = _contracts.GetValueOrDefault(name);
        if (old is not null
            && (old.ConstructorArguments == arguments || !(sameArguments || NamesAnotherContract(old, arguments)))
            && await Connection.Contracts.HoldsAsync(name, old.Address, Scrutiny.Construction, Cancellation)
                .ConfigureAwait(false))
        {
            Connection.Logger.LogInformation("{Name} is already at {Address}.", name, old.Address);
            return old;
        }

        // The key outlives a crash between the transaction and the record. It names the record that this replaces, so
        // one that a crash kept from being forgotten is not taken for a later deployment's.
        var key = $"deploy/{name}/{Keccak256.Hash(call.Data)}/{old?.TxHash}";
        var receipt = await Connection.SendAsync(call with { Key = key }, Cancellation).ConfigureAwait(false);
        var address = Address.Parse(receipt.ContractAddress ?? throw new WaxsealException(
            "Contracts are deployed from a key, not through an account."));
        var deployed = new DeployedContract(address, (long)receipt.BlockNumber.Value, receipt.Hash(), arguments);
        Set(name, deployed);
        await Connection.ForgetSentAsync(key, CancellationToken.None).ConfigureAwait(false);
        Connection.Logger.LogInformation("Deployed {Name} at {Address}.", name, address);
        return deployed;
    }

    // Arguments that name a recorded contract are wiring: if they have changed, the old contract is wired to another.
    private bool NamesAnotherContract(DeployedContract old, string arguments) =>
        _contracts.Values.Select(contract => contract.Address.ToLowerHex()[2..]).Any(address =>
            arguments.Contains(address, StringComparison.Ordinal)
            && !old.ConstructorArguments.Contains(address, StringComparison.Ordinal));

    private void Set(string name, DeployedContract contract)
    {
        if (_contracts.GetValueOrDefault(name) == contract)
            return;
        _contracts[name] = contract;
        Save();
    }
}
