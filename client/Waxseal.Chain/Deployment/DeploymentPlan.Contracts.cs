using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging;
using Nethereum.Contracts;
using Waxseal.Primitives;

namespace Waxseal.Chain;

public sealed partial class DeploymentPlan
{
    // Names become file names, and some file systems ignore case.
    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<(Type Type, Hash32? Salt), DeployedContract> _libraries = [];
    private readonly List<GeneratedContract> _types = [];
    private readonly List<Func<ContractSource?>> _sources = [];

    /// <summary>Deploys a contract, after the libraries that it links, unless the recorded one is the same.</summary>
    /// <returns>The contract. One that a dry run has only planned has its future address, and no transaction.</returns>
    /// <exception cref="ArgumentException">Its name is not valid or is taken, or a library is missing.</exception>
    /// <exception cref="WaxsealException">CREATE2 would hand it to the factory, or there is no factory.</exception>
    public Task<DeployedContract> DeployAsync<TDeployment>(TDeployment deployment, ContractOptions? options = null)
        where TDeployment : ContractDeploymentMessage
    {
        var contract = GeneratedContract.Of(deployment);
        return StepAsync(() => PlaceAsync(contract, options ?? new()));
    }

    /// <summary>Puts a contract in the record that no step deploys, such as one that a constructor made.</summary>
    public void Record(string name, DeployedContract contract)
    {
        ArgumentNullException.ThrowIfNull(contract);
        ArgumentOutOfRangeException.ThrowIfNegative(contract.Block);
        Claim(name);
        Set(name, contract);
    }

    [GeneratedRegex(@"^[\w$][\w$.-]{0,99}\z")]
    private static partial Regex ValidName();

    private void Claim(string name)
    {
        if (name is null || !ValidName().IsMatch(name))
            throw new ArgumentException("A contract's name is up to 100 letters, digits, dots and hyphens.");
        if (!_names.Add(name))
            throw new ArgumentException($"The plan has a contract named {name} already. Give this one its own Name.");
    }

    private void Set(string name, DeployedContract contract)
    {
        if (_record.Contracts.GetValueOrDefault(name) == contract)
            return;
        _record.Contracts[name] = contract;
        Save();
    }

    private async Task<DeployedContract> PlaceAsync(GeneratedContract contract, ContractOptions options)
    {
        var name = options.Name ?? contract.Name;
        Claim(name);
        _types.Add(contract);
        var code = await contract.LinkAsync(library => LibraryAsync(library, options.Salt is not null))
            .ConfigureAwait(false);
        var creation = new TransactionRequest(null, code, contract.Value);
        var call = options.Salt is { } salt ? Create2Factory.Wrap(creation, salt) : creation;
        var (hash, arguments) = (Keccak256.Hash(call.Data), Hex.Encode(contract.Arguments));

        var placed = _record.Contracts.GetValueOrDefault(name);
        if (placed is not null && await KeepsAsync(name, placed, options, hash, arguments).ConfigureAwait(false))
        {
            Connection.Logger.LogInformation("{Name} is already at {Address}.", name, placed.Address);
            _steps.Add(new(PlanAction.Keep, name, placed.Address, 0, 0));
        }
        else
        {
            // The key outlives a crash between the transaction and the record. It names the contract that this
            // replaces, so one that a crash kept from being forgotten is not taken for a later deployment's.
            call = call with { Key = $"deploy/{name}/{hash}/{placed?.TxHash}" };
            var action = placed is null ? PlanAction.Deploy : PlanAction.Replace;
            placed = await (options.Salt is null
                ? CreateAsync(action, name, call, null)
                : Create2Async(action, name, call, creation, options)).ConfigureAwait(false);

            // Whatever was called at this address was another contract.
            if (_steps[^1].Action != PlanAction.Keep && _record.ForgetCalls($"{placed.Address.ToLowerHex()}/"))
                Save();
            _record.Creations[placed.Address.ToLowerHex()] = hash;
            Set(name, placed = placed with { ConstructorArguments = arguments });
            if (!IsDryRun)
            {
                await Connection.ForgetSentAsync(call.Key, CancellationToken.None).ConfigureAwait(false);
                Connection.Logger.LogInformation("Deployed {Name} at {Address}.", name, placed.Address);
            }
        }

        // The sources at hand say nothing of a contract that was kept although it was made from others.
        if (_record.Creations.GetValueOrDefault(placed.Address.ToLowerHex(), hash) == hash)
            _sources.Add(() => ContractSource.From(name, placed, contract.Artifact, code));
        _libraries.TryAdd((contract.Type, options.Salt is null ? null : Hash32.Zero), placed);
        return placed;
    }

    // A library's address is part of the code that links it, so it too must be the same on every chain.
    private async Task<Address> LibraryAsync(GeneratedContract library, bool isSalted)
    {
        Hash32? salt = isSalted ? Hash32.Zero : null;
        if (_libraries.TryGetValue((library.Type, salt), out var placed))
            return placed.Address;

        var name = library.Name;
        for (var copy = 2; _names.Contains(name); copy++)
            name = $"{library.Name}-{copy}";
        return (await PlaceAsync(library, new() { Name = name, Salt = salt, AllowFactoryAsSender = true })
            .ConfigureAwait(false)).Address;
    }

    private async Task<bool> KeepsAsync(
        string name, DeployedContract old, ContractOptions options, Hash32 creation, string arguments)
    {
        // Asked before the code, as a node may catch up between the two.
        var isBehind = Connection is { IsLocal: false, Network.Kind: not NetworkKind.Dev }
            && await Connection.Node.GetBlockNumberAsync(Cancellation).ConfigureAwait(false) < old.Block;
        if ((await Connection.Node.GetCodeAsync(old.Address, Cancellation).ConfigureAwait(false)).Length == 0)
        {
            if (isBehind)
            {
                throw new WaxsealException(
                    $"The record has {name} in block {old.Block}, which the node has not reached. Use a node that is "
                    + "in sync or, if the chain was reset, start a fresh deployment.");
            }

            // Saved before anything is sent: after a crash, its successor at the same address would pass for it.
            if (_record.ForgetCalls($"{old.Address.ToLowerHex()}/"))
                Save();
            return Replaced("is not on this chain");
        }

        if (options.KeepIf is { } keep)
            return await keep(old).ConfigureAwait(false);
        if (!await StandsAsync(old.TxHash).ConfigureAwait(false))
            return Replaced("is not on this chain");
        if (!old.ConstructorArguments.Equals(arguments, StringComparison.OrdinalIgnoreCase))
            return Replaced("has other constructor arguments");
        return _record.Creations.GetValueOrDefault(old.Address.ToLowerHex(), creation) == creation
            || Replaced("has other code, libraries or salt");

        bool Replaced(string reason)
        {
            Connection.Logger.LogInformation("The recorded {Name} at {Address} {Reason}.", name, old.Address, reason);
            return false;
        }
    }

    private async Task<DeployedContract> CreateAsync(
        PlanAction action, string name, TransactionRequest call, Address? address)
    {
        if (call.To is null && Deployer != Connection.Sender.Address)
            throw NeedsKey();
        var receipt = await TransactAsync(action, name, call, address).ConfigureAwait(false);
        return new(_steps[^1].Address, (long)(receipt?.BlockNumber.Value ?? 0), receipt?.Hash());
    }

    private async Task<DeployedContract> Create2Async(
        PlanAction action, string name, TransactionRequest call, TransactionRequest creation, ContractOptions options)
    {
        var address = Address.FromCreate2(Create2Factory.Address, options.Salt!.Value, creation.Data);
        if (await _simulation.HasCodeAsync(address).ConfigureAwait(false))
        {
            // Ours, if a crash came between the transaction and the record.
            var sent = IsDryRun ? null : await Connection.FindSentAsync(call.Key!, Cancellation).ConfigureAwait(false);
            return Found(new(address, (long)(sent?.BlockNumber.Value ?? 0), sent?.Hash()));
        }

        await Create2Factory.RequireAsync(Connection, IsDryRun, Cancellation).ConfigureAwait(false);
        if (!options.AllowFactoryAsSender
            && await new SenderProbe(Connection, _simulation, Cancellation)
                .FindAsync(name, creation, options.Salt.Value, address).ConfigureAwait(false) is { } place)
        {
            throw new WaxsealException(
                $"{name} was not deployed. With CREATE2 its constructor's msg.sender is the factory, "
                + $"{Create2Factory.Address}, and it keeps that {place}. Nobody can act as the factory, so pass the "
                + "owner as a constructor argument, or deploy without a salt.");
        }

        try
        {
            return await CreateAsync(action, name, call, address).ConfigureAwait(false);
        }
        catch (ContractRefusedException)
        {
            if (await _simulation.HasCodeAsync(address).ConfigureAwait(false))
                return Found(new(address));

            // The factory drops the constructor's error, which a plain creation shows.
            await _simulation.CallAsync(creation, Deployer, []).ConfigureAwait(false);
            throw;
        }

        DeployedContract Found(DeployedContract contract)
        {
            if (contract.TxHash is null)
            {
                Connection.Logger.LogWarning(
                    "{Name} is at {Address} already, with this code and these arguments. Anyone may have sent them.",
                    name,
                    address);
            }

            _steps.Add(new(PlanAction.Keep, name, address, 0, 0));
            return contract;
        }
    }
}
