using Waxseal.Primitives;

namespace Waxseal.Client.Accounts;

public sealed partial class AccountClient
{
    private static readonly string[] OwnTokens = ["TicketToken", "WinningToken", "GamePiece", "ArcadePrize"];

    /// <summary>
    /// The calls that move this account's belongings to another account: its ETH, the deployment's tokens, and the
    /// tokens named. A clone's code cannot change, so this is how one moves to a newer version. Nothing is sent.
    /// </summary>
    /// <param name="to">A Waxseal account.</param>
    /// <param name="tokens">Further ERC-20 tokens and ERC-721 collections.</param>
    /// <param name="cancellationToken">Stops the look-up.</param>
    /// <returns>No calls if the account holds none of these.</returns>
    /// <exception cref="AccountException">Either address is not a Waxseal account.</exception>
    public async Task<IReadOnlyList<AccountCall>> PrepareMoveAsync(
        Address to, IReadOnlyList<Address>? tokens = null, CancellationToken cancellationToken = default)
    {
        if (to == Address)
            throw new ArgumentException("An account cannot move to itself.");
        await AccountCode.RecogniseAsync(Connection, Address, cancellationToken).ConfigureAwait(false);
        await AccountCode.RequireAsync(Connection, to, cancellationToken).ConfigureAwait(false);

        var record = Connection.ReadDeployment();
        var recorded = OwnTokens.Select(name => record?.Contracts.GetValueOrDefault(name)?.Address).OfType<Address>();
        List<AccountCall> calls = [];
        foreach (var token in recorded.Union(tokens ?? []))
        {
            var held = await TokenHolding.ReadAsync(Connection, token, Address, cancellationToken)
                .ConfigureAwait(false);
            calls.AddRange(await held.TransfersAsync(Connection, Address, to, cancellationToken).ConfigureAwait(false));
        }

        // A key that pays its own gas has less than its balance by the time that the calls run.
        var paysGas = Connection.CanWrite && Connection.Player == Address;
        var balance = await Connection.Node.GetBalanceAsync(Address, cancellationToken).ConfigureAwait(false);
        return balance.IsZero || paysGas ? calls : [.. calls, AccountCall.Transfer(to, balance)];
    }
}
