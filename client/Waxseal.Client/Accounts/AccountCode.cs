using System.Numerics;
using Waxseal.Client.Deployment;
using Waxseal.Contracts.PlayerAccount.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Accounts;

/// <summary>What the code at an account's address shows, once it is known to be Waxseal's.</summary>
internal sealed record AccountCode(AccountMode Mode, Address Implementation)
{
    // ERC-1167's proxy, on either side of the address that it forwards to.
    private static readonly byte[] CloneStart = Hex.Decode("363d3d373d3d3d363d73");
    private static readonly byte[] CloneEnd = Hex.Decode("5af43d82803e903d91602b57fd5bf3");

    public static async Task<AccountCode?> FindAsync(
        WaxsealConnection connection, Address account, CancellationToken cancellationToken)
    {
        var found = Read(await connection.Node.GetCodeAsync(account, cancellationToken).ConfigureAwait(false));
        return found is not null
            && await connection.HoldsAsync(AccountsStep.Implementation, found.Implementation, cancellationToken)
                .ConfigureAwait(false)
            ? found
            : null;
    }

    public static async Task<AccountCode> RequireAsync(
        WaxsealConnection connection, Address account, CancellationToken cancellationToken) =>
        await FindAsync(connection, account, cancellationToken).ConfigureAwait(false)
        ?? throw Missing(connection, account);

    public static WaxsealException Missing(WaxsealConnection connection, Address account) => new(
        $"{account} is not a Waxseal account on {connection.Network}. Check the address, or make one with "
        + "`waxseal account create` or `waxseal account delegate`.");

    /// <summary>One of the recorded account contracts, checked to be what it is said to be.</summary>
    public static async Task<DeployedContract> LocateAsync(
        WaxsealConnection connection, string name, CancellationToken cancellationToken)
    {
        var contract = await connection.LocateAsync(name, null, cancellationToken).ConfigureAwait(false);
        await connection.VerifyAsync(name, contract.Address, cancellationToken).ConfigureAwait(false);
        return contract;
    }

    /// <summary>A time from a contract, which may be later than .NET can hold.</summary>
    public static DateTimeOffset TimeOf(BigInteger seconds) =>
        DateTimeOffset.FromUnixTimeSeconds((long)BigInteger.Min(seconds, DateTimeOffset.MaxValue.ToUnixTimeSeconds()));

    public async Task<Address> GetLinksAsync(WaxsealConnection connection, CancellationToken cancellationToken)
    {
        var links = Address.Parse(await connection
            .QueryAsync<LinksFunction, string>(Implementation, new(), cancellationToken).ConfigureAwait(false));
        await connection.VerifyAsync(AccountsStep.Links, links, cancellationToken).ConfigureAwait(false);
        return links;
    }

    private static AccountCode? Read(ReadOnlySpan<byte> code)
    {
        if (Delegation.TargetOf(code) is { } target)
            return new(AccountMode.Delegated, target);

        var isClone = code.Length == CloneStart.Length + Address.Size + CloneEnd.Length
            && code.StartsWith(CloneStart)
            && code.EndsWith(CloneEnd);
        return isClone ? new(AccountMode.Clone, new Address(code.Slice(CloneStart.Length, Address.Size))) : null;
    }
}
