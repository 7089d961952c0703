using System.Numerics;
using Microsoft.Extensions.Logging;
using Nethereum.Contracts.Standards.ERC20.ContractDefinition;
using Waxseal.Client.Chain;
using Waxseal.Client.Games;
using Waxseal.Contracts.Wager.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Wagers;

// Staking, and collecting what could not be paid.
public sealed partial class WagerClient
{
    /// <summary>What the contract owes the player, in ETH and in each token that this vault has staked.</summary>
    public async Task<IReadOnlyList<WagerCredit>> GetCreditsAsync(CancellationToken cancellationToken = default)
    {
        var (address, _) = await LocateAsync(cancellationToken).ConfigureAwait(false);
        var seats = await new WagerSeats(connection, address).ListAsync(cancellationToken).ConfigureAwait(false);
        var tokens = seats.Select(seat => seat.Terms.Token).Prepend(null).Distinct().ToList();
        var amounts = await connection.QueryTogetherAsync(tokens, token => OwedAsync(address, token, cancellationToken))
            .ConfigureAwait(false);
        var credits = new List<WagerCredit>();
        foreach (var (token, amount) in tokens.Zip(amounts).Where(each => !each.Second.IsZero))
        {
            var asset = await StakeAsset.ReadAsync(connection, token, cancellationToken).ConfigureAwait(false);
            credits.Add(new(address, asset, amount));
        }

        return credits;
    }

    /// <summary>Collects what the contract could not pay the player.</summary>
    /// <param name="token">Null for ETH.</param>
    /// <param name="to">Who receives it. By default, the player.</param>
    /// <param name="amount">By default, all. Name less if the token adds a fee to what it sends.</param>
    /// <param name="cancellationToken">Stops waiting.</param>
    /// <returns>What the credit fell by, which is zero if nothing was owed.</returns>
    public async Task<BigInteger> WithdrawAsync(
        Address? token = null,
        Address? to = null,
        BigInteger? amount = null,
        CancellationToken cancellationToken = default)
    {
        var (address, _) = await LocateAsync(cancellationToken).ConfigureAwait(false);
        token = StakeAsset.Normalised(token);
        var wanted = amount ?? await OwedAsync(address, token, cancellationToken).ConfigureAwait(false);
        ArgumentOutOfRangeException.ThrowIfNegative(wanted, nameof(amount));
        if (wanted.IsZero)
            return 0;

        var call =
            new WithdrawFunction { Token = token ?? Address.Zero, To = to ?? connection.Player, Amount = wanted };
        var receipt = await connection.SendAsync(address, call, cancellationToken).ConfigureAwait(false);
        return receipt.EventsOf<CreditWithdrawnEventDTO>(address)
            .First(each => connection.Player == each.Player)
            .Amount;
    }

    /// <summary>The result of a wager that has ended, once any credit in its token has been asked for again.</summary>
    internal async Task<WagerResult> CollectAsync(WagerState wager, CancellationToken cancellationToken)
    {
        BigInteger owed = 0;
        try
        {
            await WithdrawAsync(wager.Terms.Token, cancellationToken: cancellationToken).ConfigureAwait(false);
        }
        catch (ContractRefusedException revert)
        {
            connection.Logger.LogDebug("The credit stays in the contract: {Cause}", revert.Message);
            owed = await OwedAsync(wager.Terms.Contract, wager.Terms.Token, cancellationToken).ConfigureAwait(false);
        }

        return new(wager, wager.OutcomeFor(connection.Player), owed);
    }

    private Task<BigInteger> OwedAsync(Address address, Address? token, CancellationToken cancellationToken) =>
        connection.QueryAsync<OwedFunction, BigInteger>(
            address, new() { Token = token ?? Address.Zero, Player = connection.Player }, cancellationToken);

    /// <returns>The id of the wager on which an earlier run that asked for the same has staked, if any.</returns>
    private async Task<long?> TakeOverAsync(OpenGame wanted, CancellationToken cancellationToken)
    {
        return (await connection.Games.TakeOverAsync(wanted, IsPlayableAsync, cancellationToken).ConfigureAwait(false))
            ?.Id;

        // A guest means this very wager, however it stands. A host means one that can still be played.
        async Task<bool> IsPlayableAsync(OpenGame listed)
        {
            var seat = await SeatAsync(listed.Id!.Value, cancellationToken).ConfigureAwait(false);
            if (seat.Salt is null)
                return true;
            var (_, reader) = await LocateAsync(cancellationToken).ConfigureAwait(false);
            var head = await connection.GetHeadAsync(cancellationToken).ConfigureAwait(false);
            try
            {
                var wager = await reader.From(seat.FromBlock).ReadAsync(seat.Terms, head.Number, cancellationToken)
                    .ConfigureAwait(false);
                return wager is null ? !connection.IsLocal : head.Time <= wager.Deadline;
            }
            catch (LogSearchUnavailableException) when (seat.Terms.Guest is not null)
            {
                // Its slot holds a later wager.
                return false;
            }
        }
    }

    /// <summary>Refuses a stake that the player's balance, gas money or session could not see through.</summary>
    /// <param name="terms">The wager.</param>
    /// <param name="duration">For how long the player may have to act.</param>
    /// <param name="cancellationToken">Stops asking.</param>
    private async Task RequireCanFinishAsync(WagerTerms terms, TimeSpan duration, CancellationToken cancellationToken)
    {
        if (terms.Token is { } token)
        {
            var asset = await StakeAsset.ReadAsync(connection, token, cancellationToken).ConfigureAwait(false);
            var balance = await connection
                .QueryAsync<BalanceOfFunction, BigInteger>(
                    token, new() { Owner = connection.Player }, cancellationToken)
                .ConfigureAwait(false);
            if (balance < terms.Stake)
            {
                throw new WaxsealException(
                    $"The stake is {asset.Describe(terms.Stake)}, but {connection.Player} has "
                    + $"{asset.Format(balance)}.");
            }
        }

        var demand = new PlayDemand(Calls: 3, duration, terms.Contract)
        {
            ExtraGas = WagerCalls.PaymentGas,
            Token = terms.Token,
        };
        var value = terms.Token is null ? terms.Stake : 0;
        await StakeCheck.RequireCanFinishAsync(connection, value, demand, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Approves a token, stores the move, lists the wager and stakes, in that order.</summary>
    private async Task StakeAsync(
        OpenGame game, WagerSeat seat, Func<Task<TransactionRequest>> stake, CancellationToken cancellationToken)
    {
        var seats = new WagerSeats(connection, game.Contract);
        using var allowance = seat.Terms.Token is { } locked
            ? await seats.LockAllowanceAsync(locked, cancellationToken).ConfigureAwait(false)
            : null;
        if (seat.Terms.Token is { } token)
            await ApproveAsync(token, seat.Terms, cancellationToken).ConfigureAwait(false);

        var call = await stake().ConfigureAwait(false);
        await seats.KeepAsync(seat, cancellationToken).ConfigureAwait(false);
        await connection.Games.EnterAsync(game, call with { Intent = game.Intent }, cancellationToken)
            .ConfigureAwait(false);
    }

    private async Task ApproveAsync(Address token, WagerTerms terms, CancellationToken cancellationToken)
    {
        var question = new AllowanceFunction { Owner = connection.Player, Spender = terms.Contract };
        var allowed = await connection.QueryAsync<AllowanceFunction, BigInteger>(token, question, cancellationToken)
            .ConfigureAwait(false);
        if (allowed >= terms.Stake)
            return;

        // Some tokens change an allowance only by way of zero.
        foreach (var amount in allowed.IsZero ? [terms.Stake] : new[] { 0, terms.Stake })
        {
            var call = TransactionRequest.Of(token, new ApproveFunction { Spender = terms.Contract, Value = amount });
            await connection.SendAsync(call with { IsIdempotent = true }, cancellationToken).ConfigureAwait(false);
        }
    }
}
