using Nethereum.Contracts;
using Waxseal.Client.Deployment;
using Waxseal.Primitives;
using GrantSessionFunction = Waxseal.Contracts.PlayerAccount.ContractDefinition.GrantSessionFunction;

namespace Waxseal.Client.Accounts;

/// <summary>The faults of PlayerAccount 1.0.0, whose accounts cannot be upgraded.</summary>
internal static class OldCode
{
    private static readonly Version Fixed = new(1, 1, 0);

    private static readonly AbiFunction Grant =
        AbiFunction.ParseAbi(ContractCatalog.Current(AccountsStep.Implementation).Abi)
            .Single(function => function.Name == "grantSession");

    // Their recipient runs code, and can make up the balance by which the limit is measured.
    private static readonly string[] HookedTransfers =
        ["safeTransferFrom(address,address,uint256)", "safeTransferFrom(address,address,uint256,bytes)"];

    // The old code takes these for ordinary calls, and asks for no limit.
    private static readonly string[] UnlimitedSpends =
    [
        "safeTransferFrom(address,address,uint256,uint256,bytes)",
        "safeBatchTransferFrom(address,address,uint256[],uint256[],bytes)",
        "burn(address,uint256,uint256)",
        "burnBatch(address,uint256[],uint256[])",
        "burn(uint256,uint256)",
        "burnFrom(address,uint256,uint256)",
        "burnBatch(uint256[],uint256[])",
        "batchBurn(uint256[],uint256[])",
        "batchBurn(address,uint256[],uint256[])",
        "transfer(address,uint256,uint256)",
        "transferFrom(address,address,uint256,uint256)",
        "transfer(address,uint256,bytes)",
        "send(address,uint256,bytes)",
        "operatorSend(address,address,uint256,bytes,bytes)",
        "transferAndCall(address,uint256)",
        "transferAndCall(address,uint256,bytes)",
        "transferFromAndCall(address,address,uint256)",
        "transferFromAndCall(address,address,uint256,bytes)",
        "burn(uint256)",
        "burn(uint256,bytes)",
        "burnFrom(address,uint256)",
    ];

    /// <summary>Whether one of the account contracts, or an account, has the code of 1.0.0.</summary>
    public static async Task<bool> IsAtAsync(
        WaxsealConnection connection, Address address, CancellationToken cancellationToken) =>
        await connection.IdentifyAsync(address, cancellationToken).ConfigureAwait(false) is { } found
        && found.Version < Fixed;

    public static IReadOnlyList<string> RisksOf(Version version, AccountMode mode)
    {
        if (version >= Fixed)
            return [];

        string[] ofAny =
        [
            "A session key that may call safeTransferFrom can pass its limit on an NFT collection.",
            "A session key that may transfer ERC-1155 tokens, or spend a token by another name, has no limit on them.",
        ];
        string[] ofKey =
        [
            "If the key has ever delegated to other code, an owner, session, parent or recovery that was planted then "
                + "can take its funds, even after everything is revoked.",
            "The key refuses ETH that is sent with a memo.",
        ];
        return mode == AccountMode.Delegated ? [.. ofAny, .. ofKey] : ofAny;
    }

    /// <summary>Refuses a grant that the old code would accept and then not hold to a limit.</summary>
    /// <param name="connection">Reads the code.</param>
    /// <param name="account">Makes the calls.</param>
    /// <param name="implementation">The code that it runs, or is about to.</param>
    /// <param name="calls">Any calls.</param>
    /// <param name="cancellationToken">Stops the look-up.</param>
    public static async Task RequireSafeGrantsAsync(
        WaxsealConnection connection,
        Address account,
        Address implementation,
        IEnumerable<AccountCall> calls,
        CancellationToken cancellationToken)
    {
        var faults =
            from call in calls
            where call?.Data?.Selector == Grant.Selector && (call.To.IsZero || call.To == account)
            from permission in PermissionsIn(call.Data)
            let function = HookedTransfers.Concat(UnlimitedSpends).FirstOrDefault(signature =>
                Keccak256.HashText(signature).AsSpan().StartsWith(permission.Selector))
            where function is not null
            select (Target: Address.Parse(permission.Target), Function: function);
        if (faults.ToList() is not [var fault, ..]
            || !await IsAtAsync(connection, implementation, cancellationToken).ConfigureAwait(false))
        {
            return;
        }

        throw new AccountException(
            AccountProblem.OldCode,
            $"{account} runs PlayerAccount 1.0.0, which cannot hold {fault.Function} on {fault.Target} to a limit. "
            + (HookedTransfers.Contains(fault.Function)
                ? "Allow transferFrom instead, or move to the current code."
                : "Leave that call to the owners."));
    }

    private static List<Contracts.PlayerAccount.ContractDefinition.SessionPermission> PermissionsIn(CallData data)
    {
        try
        {
            // Nethereum's decoder trusts the lengths that it reads, and this one checks them.
            data.Decode([Grant]);
        }
        catch (FormatException error)
        {
            throw new ArgumentException($"The call of grantSession is malformed. {error.Message}");
        }

        return new GrantSessionFunction().DecodeInput(data.ToString()).Permissions;
    }
}
