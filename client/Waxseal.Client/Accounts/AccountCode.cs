using System.Numerics;
using Waxseal.Client.Deployment;
using Waxseal.Contracts.PlayerAccount.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Accounts;

/// <summary>What the code at an account's address shows, once it is known to be Waxseal's.</summary>
internal sealed record AccountCode(AccountMode Mode, Address Implementation)
{
    /// <summary>Goes by the code alone, which is enough to finish a game. See <see cref="RequireAsync"/>.</summary>
    public static async Task<AccountCode?> FindAsync(
        WaxsealConnection connection, Address account, CancellationToken cancellationToken)
    {
        var code = await connection.Node.GetCodeAsync(account, cancellationToken).ConfigureAwait(false);
        return await IdentifyAsync(connection, code, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>An account whose implementation, with all that it links to, has been checked in full.</summary>
    public static async Task<AccountCode> RequireAsync(
        WaxsealConnection connection, Address account, CancellationToken cancellationToken)
    {
        var code = await RecogniseAsync(connection, account, cancellationToken).ConfigureAwait(false);
        await code.VerifyAsync(connection, cancellationToken).ConfigureAwait(false);
        return code;
    }

    public static async Task<AccountCode> RecogniseAsync(
        WaxsealConnection connection, Address account, CancellationToken cancellationToken)
    {
        var code = await ExpectedCode.ReadAsync(connection, account, cancellationToken).ConfigureAwait(false);
        return await IdentifyAsync(connection, code, cancellationToken).ConfigureAwait(false)
            ?? throw Missing(connection, account);
    }

    public static AccountException Missing(WaxsealConnection connection, Address account) => new(
        AccountProblem.NotAnAccount, $"{account} is not a Waxseal account on {connection.Network}. Check the address.");

    /// <summary>One of the recorded account contracts, checked to be what it is said to be.</summary>
    public static Task<DeployedContract> LocateAsync(
        WaxsealConnection connection, string name, CancellationToken cancellationToken) =>
        LocateAsync(connection, name, null, cancellationToken);

    /// <summary>The same for the contract at an address, if one is given.</summary>
    public static async Task<DeployedContract> LocateAsync(
        WaxsealConnection connection, string name, Address? address, CancellationToken cancellationToken)
    {
        var contract = await connection.LocateAsync(name, address, cancellationToken).ConfigureAwait(false);
        var created = await connection.Contracts.VerifyAsync(name, contract.Address, Scrutiny.Full, cancellationToken)
            .ConfigureAwait(false);
        return contract with { Block = created ?? contract.Block };
    }

    /// <summary>The recorded contract, and then the older versions that an upgrade has left in the record.</summary>
    public static async Task<IReadOnlyList<DeployedContract>> LocateAllAsync(
        WaxsealConnection connection, string name, CancellationToken cancellationToken)
    {
        List<DeployedContract> all = [await LocateAsync(connection, name, cancellationToken).ConfigureAwait(false)];
        foreach (var (key, contract) in connection.ReadDeployment()!.Contracts)
        {
            if (contract.Address != all[0].Address && AccountsStep.NameIn(key) == name)
                all.Add(await LocateAsync(connection, name, contract.Address, cancellationToken).ConfigureAwait(false));
        }

        return all;
    }

    /// <summary>A time from a contract, which may be later than .NET can hold.</summary>
    public static DateTimeOffset TimeOf(BigInteger seconds) =>
        DateTimeOffset.FromUnixTimeSeconds((long)BigInteger.Min(seconds, DateTimeOffset.MaxValue.ToUnixTimeSeconds()));

    /// <returns>The block that the implementation was created in, if that was confirmed.</returns>
    public Task<long?> VerifyAsync(WaxsealConnection connection, CancellationToken cancellationToken) =>
        connection.Contracts.VerifyAsync(AccountsStep.Implementation, Implementation, Scrutiny.Full, cancellationToken);

    public async Task<Address> GetLinksAsync(WaxsealConnection connection, CancellationToken cancellationToken) =>
        Address.Parse(await connection
            .QueryAsync<LinksFunction, string>(Implementation, new(), cancellationToken).ConfigureAwait(false));

    private static async Task<AccountCode?> IdentifyAsync(
        WaxsealConnection connection, byte[] code, CancellationToken cancellationToken) =>
        Read(code) is { } found
        && await connection.Contracts
            .HoldsAsync(AccountsStep.Implementation, found.Implementation, Scrutiny.Code, cancellationToken)
            .ConfigureAwait(false)
            ? found
            : null;

    private static AccountCode? Read(ReadOnlySpan<byte> code)
    {
        if (Delegation.TargetOf(code) is { } target)
            return new(AccountMode.Delegated, target);

        return Clones.TargetOf(code) is { } cloned ? new(AccountMode.Clone, cloned) : null;
    }
}
