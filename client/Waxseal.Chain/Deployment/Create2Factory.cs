using Microsoft.Extensions.Logging;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>The deterministic deployment proxy, which Foundry uses too. It has one address on every chain.</summary>
internal static class Create2Factory
{
    public static Address Address { get; } = Address.Parse("0x4e59b44847b379578588920cA78FbF26c0B4956C");

    private static readonly byte[] Code = Hex.Decode(
        "0x7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe0"
        + "3601600081602082378035828234f58015156039578182fd5b8082525050506014600cf3");

    public static TransactionRequest Wrap(TransactionRequest creation, Hash32 salt) =>
        creation with { To = Address, Data = [.. salt.AsSpan(), .. creation.Data] };

    /// <summary>Checks that the chain has the factory. A local node that lacks it is given it.</summary>
    public static async Task RequireAsync(ChainConnection chain, bool dryRun, CancellationToken cancellationToken)
    {
        var code = await chain.Node.GetCodeAsync(Address, cancellationToken).ConfigureAwait(false);
        if (code.AsSpan().SequenceEqual(Code))
            return;
        if (code.Length > 0 || !chain.IsLocal)
        {
            throw new WaxsealException(
                $"{chain.Network} does not have the CREATE2 factory at {Address}. Deploy the deterministic deployment "
                + "proxy there first, or deploy without a salt.");
        }

        if (dryRun)
            return;

        // Anvil answers to Hardhat's name for it too.
        await chain.Node
            .RequestAsync<object?>("hardhat_setCode", [Address.ToString(), Hex.Encode(Code)], cancellationToken)
            .ConfigureAwait(false);
        chain.Logger.LogInformation("Put the CREATE2 factory on the local chain.");
    }
}
