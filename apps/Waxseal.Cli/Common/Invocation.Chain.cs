using System.Numerics;
using Waxseal.Client;
using Waxseal.Client.Deployment;
using Waxseal.Primitives;

namespace Waxseal.Cli.Common;

// The common options that name a chain, a signer and a contract. Connections are closed when the command ends.
internal sealed partial class Invocation
{
    /// <summary>What --contract names, if anything.</summary>
    public Address? ContractAddress =>
        Get(CommonOptions.Contract) is { } text ? ParseAddress("--contract", text) : null;

    public static Address ParseAddress(string source, string text)
    {
        try
        {
            return Address.Parse(text.Trim());
        }
        catch (FormatException error)
        {
            throw new FormatException($"{source}: {error.Message}");
        }
    }

    /// <summary>Connects in order to write: the mainnet guard is checked at once, and there must be a signer.</summary>
    /// <param name="target">Null for the chain that the options name.</param>
    /// <param name="adjust">Changes to the settings that the options give.</param>
    /// <param name="keyVariables">Variables to try for the key before the usual ones.</param>
    public Task<WaxsealConnection> ConnectAsync(
        ChainTarget? target = null,
        Func<ConnectionOptions, ConnectionOptions>? adjust = null,
        string[]? keyVariables = null) => ConnectWithSignerAsync(target, adjust, keyVariables ?? [], writes: true);

    /// <summary>
    /// Connects as the signer, for a command that may have nothing to write. The guard waits for a write.
    /// </summary>
    public Task<WaxsealConnection> ConnectAsPlayerAsync(ChainTarget? target = null) =>
        ConnectWithSignerAsync(target, adjust: null, [], writes: false);

    public async Task<WaxsealConnection> ConnectReadOnlyAsync(
        ChainTarget? target = null, Func<ConnectionOptions, ConnectionOptions>? adjust = null)
    {
        target ??= ChainTarget.Of(this);
        var options = new ConnectionOptions
        {
            Home = Home,
            Vault = Shared?.Vault,
            VaultKey = VaultKey,
            ChainId = target.Network?.ChainId,
            Deployment = Get(CommonOptions.Deployment) is { } file ? DeploymentRecord.Load(PathOf(file)) : null,
            FallbackRpcUrls = target.Fallbacks,
            MaxFeePerGas = Get(CommonOptions.MaxFee) ?? MaxFeeVariable(),
            AllowMainnetWrites = Get(CommonOptions.AllowMainnetWrites),
            Confirmations = Variable("WAXSEAL_CONFIRMATIONS") switch
            {
                null => null,
                var text when int.TryParse(text, out var blocks) && blocks >= 1 => blocks,
                _ => throw new FormatException("WAXSEAL_CONFIRMATIONS is a number of blocks, from 1."),
            },
            Logger = new ProgressLogger(Output),
            OnTransaction = Count,
        };
        return Own(
            await WaxsealConnection.OpenAsync(target.Url, null, adjust?.Invoke(options) ?? options, Cancellation));
    }

    private BigInteger? MaxFeeVariable()
    {
        try
        {
            return Variable("WAXSEAL_MAX_FEE") is { } text ? ToolSettings.ParseGwei(text) : null;
        }
        catch (FormatException error)
        {
            throw new FormatException($"WAXSEAL_MAX_FEE: {error.Message}");
        }
    }

    private async Task<WaxsealConnection> ConnectWithSignerAsync(
        ChainTarget? target, Func<ConnectionOptions, ConnectionOptions>? adjust, string[] keyVariables, bool writes)
    {
        // Read first, so that a bad key is reported as bad input even when the node is down.
        var key = Signers.Configured(this, keyVariables);
        var connection = await ConnectReadOnlyAsync(target, adjust);
        if (writes)
            connection.RequireWritable();
        key ??= Signers.TestAccount(Get(CommonOptions.Account) ?? 0, connection.Network);
        return await actAs(this, connection.WithSigner(key));
    }
}
