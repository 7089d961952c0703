using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;

namespace Waxseal.Client.Accounts;

public sealed partial class AccountClient
{
    private static readonly string[] OwnTokens = ["TicketToken", "WinningToken", "GamePiece", "ArcadePrize"];

    /// <summary>Makes the calls of <see cref="PrepareMoveAsync"/>, and checks that each token has moved.</summary>
    /// <param name="to">A Waxseal account.</param>
    /// <param name="tokens">Further ERC-20 tokens and ERC-721 collections.</param>
    /// <param name="cancellationToken">Stops the wait.</param>
    /// <returns>Null if there is nothing to move.</returns>
    /// <exception cref="AccountException">Either is not a Waxseal account, or the new one has old code.</exception>
    /// <exception cref="WaxsealException">A token accepted the call and moved nothing. The rest has moved.</exception>
    public async Task<TransactionReceipt?> MoveAsync(
        Address to, IReadOnlyList<Address>? tokens = null, CancellationToken cancellationToken = default)
    {
        var (calls, holdings) = await PlanMoveAsync(to, tokens, cancellationToken).ConfigureAwait(false);
        if (calls.Count == 0)
            return null;

        var receipt = await ExecuteAsync(calls, cancellationToken).ConfigureAwait(false);
        TokenHolding.RequireTransferred(holdings, receipt);
        return receipt;
    }

    /// <summary>
    /// The calls that move this account's belongings to another account: its ETH, the deployment's tokens, and the
    /// tokens named. A clone's code cannot change, so this is how one moves to a newer version. Nothing is sent.
    /// </summary>
    /// <param name="to">A Waxseal account.</param>
    /// <param name="tokens">Further ERC-20 tokens and ERC-721 collections.</param>
    /// <param name="cancellationToken">Stops the look-up.</param>
    /// <returns>No calls if the account holds none of these.</returns>
    /// <exception cref="AccountException">Either is not a Waxseal account, or the new one has old code.</exception>
    public async Task<IReadOnlyList<AccountCall>> PrepareMoveAsync(
        Address to, IReadOnlyList<Address>? tokens = null, CancellationToken cancellationToken = default) =>
        (await PlanMoveAsync(to, tokens, cancellationToken).ConfigureAwait(false)).Calls;

    private async Task<(List<AccountCall> Calls, List<TokenHolding> Holdings)> PlanMoveAsync(
        Address to, IReadOnlyList<Address>? tokens, CancellationToken cancellationToken)
    {
        if (to == Address)
            throw new ArgumentException("An account cannot move to itself.");
        await AccountCode.RecogniseAsync(Connection, Address, cancellationToken).ConfigureAwait(false);
        var successor = await AccountCode.RequireAsync(Connection, to, cancellationToken).ConfigureAwait(false);
        if (await OldCode.IsAtAsync(Connection, successor.Implementation, cancellationToken).ConfigureAwait(false))
        {
            throw new AccountException(
                AccountProblem.OldCode,
                $"{to} runs PlayerAccount 1.0.0, so nothing was moved to it. Make the new account on current code.");
        }

        var record = Connection.ReadDeployment();
        var recorded = OwnTokens.Select(name => record?.Contracts.GetValueOrDefault(name)?.Address).OfType<Address>();
        List<AccountCall> calls = [];
        List<TokenHolding> holdings = [];
        foreach (var token in recorded.Union(tokens ?? []))
        {
            var held = await TokenHolding.ReadAsync(Connection, token, Address, cancellationToken)
                .ConfigureAwait(false);
            holdings.Add(held);
            calls.AddRange(await held.TransfersAsync(Connection, Address, to, cancellationToken).ConfigureAwait(false));
        }

        // A key that pays its own gas has less than its balance by the time that the calls run.
        var paysGas = Connection.CanWrite && Connection.Player == Address;
        var balance = await Connection.Node.GetBalanceAsync(Address, cancellationToken).ConfigureAwait(false);
        if (!balance.IsZero && !paysGas)
            calls.Add(AccountCall.Transfer(to, balance));
        return (calls, holdings);
    }
}
