using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Wagers;

// Offering a wager.
public sealed partial class WagerClient
{
    private const int SlotsPerRead = 8;
    private const int MaxSlotRaces = 5;

    /// <summary>
    /// Stakes, and offers a wager. Go on to <see cref="PlayToEndAsync"/>, or resume: a host who is not there to reveal
    /// when a guest moves loses the stake.
    /// </summary>
    /// <param name="wager">What to offer.</param>
    /// <param name="move">The host's move, as <see cref="WagerRules.ParseMove"/> gives it.</param>
    /// <param name="cancellationToken">Stops waiting. A stake that has been signed stays in the vault.</param>
    /// <returns>The terms. <see cref="WagerTerms.ToOffer"/> passes them on.</returns>
    public async Task<WagerTerms> OpenAsync(NewWager wager, uint move, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(wager);
        connection.RequireWritable();
        wager.Validate(connection.Player);
        var (address, reader) = await LocateAsync(cancellationToken).ConfigureAwait(false);
        await connection.VerifyAsync(WagerKind.ContractName, address, cancellationToken).ConfigureAwait(false);
        var rules = wager.Rules is { } named
            ? await WagerRules.ReadAsync(connection, named, null, mustExist: true, cancellationToken)
                .ConfigureAwait(false)
            : await GetRulesAsync(cancellationToken: cancellationToken).ConfigureAwait(false);
        rules.RequireLegal(move);

        var token = StakeAsset.Normalised(wager.Token);
        var game = new OpenGame(WagerKind.Instance.Name, address, Plan: $"{move}")
        {
            Intent = $"open/{wager.Opponent}/{token}/{rules.Address}/{wager.Stake}/{wager.Timeout}",
        };
        if (await TakeOverAsync(game, cancellationToken).ConfigureAwait(false) is { } earlier)
            return (await SeatAsync(earlier, cancellationToken).ConfigureAwait(false)).Terms;

        var block = await connection.GetConfirmedBlockAsync(cancellationToken).ConfigureAwait(false);
        await RequireTimeToConfirmAsync(wager.Timeout, block, cancellationToken).ConfigureAwait(false);
        if (wager.Opponent is null)
            await RequireLogSearchAsync(reader, block, cancellationToken).ConfigureAwait(false);
        var draft = new WagerTerms(
            connection.Network.ChainId, address, connection.Player, wager.Opponent, token, rules.Address, wager.Stake,
            Commitment: default, Round: 0, wager.Timeout);
        await RequireCanFinishAsync(draft, wager.LifetimeOrDefault + (2 * wager.Timeout), cancellationToken)
            .ConfigureAwait(false);

        for (var races = 0; ; races++)
        {
            var (round, reserved) = await ReserveRoundAsync(address, reader, races, cancellationToken)
                .ConfigureAwait(false);
            using var reservation = reserved;
            var opening = new WagerOpening(draft with { Round = round }, move, Salt.Generate());
            var terms = opening.Terms with { Commitment = opening.ComputeCommitment() };
            try
            {
                var call = WagerCalls.Open(terms, wager.LifetimeOrDefault);
                var seat = new WagerSeat(terms, block, move, opening.Salt);
                await StakeAsync(game, seat, () => Task.FromResult(call), cancellationToken).ConfigureAwait(false);
                return terms;
            }
            catch (ContractRefusedException revert)
                when (revert.ErrorName == "RoundUnavailable" && races < MaxSlotRaces)
            {
                // The same key opened a wager from another vault.
            }
        }
    }

    /// <summary>
    /// Offers a wager and plays it to its end. If an earlier run offered the same and did not finish, this goes on
    /// with that one.
    /// </summary>
    /// <param name="wager">What to offer.</param>
    /// <param name="move">The host's move, as <see cref="WagerRules.ParseMove"/> gives it.</param>
    /// <param name="progress">Told each time that it changes; first, of the offer.</param>
    /// <param name="cancellationToken">Stops playing. The wager stays in the vault, to be resumed.</param>
    public async Task<WagerResult> OpenAndPlayAsync(
        NewWager wager,
        uint move,
        IProgress<WagerState>? progress = null,
        CancellationToken cancellationToken = default)
    {
        using var lease = GameLease.Begin();
        var terms = await OpenAsync(wager, move, cancellationToken).ConfigureAwait(false);
        return await new WagerClient(connection, terms.Contract).PlayToEndAsync(terms.Id, progress, cancellationToken)
            .ConfigureAwait(false);
    }

    /// <summary>The reveal waits for the guest's move to be confirmed, while its own time runs.</summary>
    private async Task RequireTimeToConfirmAsync(TimeSpan timeout, long confirmed, CancellationToken cancellationToken)
    {
        var span = connection.Confirmations - 1;
        if (span == 0 || confirmed < 2 * span)
            return;

        // Use the faster of two stretches of blocks, so that one halt of the chain does not refuse the wager.
        var blocks = await Task.WhenAll(Enumerable.Range(0, 3).Select(back =>
            connection.Node.GetBlockAsync(confirmed - (back * span), cancellationToken))).ConfigureAwait(false);
        var wait = blocks.Zip(blocks[1..], (later, earlier) => later.Time - earlier.Time).Min();
        if (wait > timeout / 2)
        {
            throw new WaxsealException(
                $"{connection.Confirmations} confirmations take about {(long)wait.TotalSeconds} s here, so a timeout "
                + $"under {2 * (long)wait.TotalSeconds} s leaves too little time to reveal. Nothing was staked.");
        }
    }

    private async Task RequireLogSearchAsync(WagerReader reader, long block, CancellationToken cancellationToken)
    {
        try
        {
            await reader.From(block).OffersOfAsync(connection.Player, block, cancellationToken).ConfigureAwait(false);
        }
        catch (LogSearchUnavailableException error)
        {
            throw new WaxsealException(
                "This node does not search logs, so it could not show who took an open seat, and the move could not "
                + "be revealed. Name an opponent, or use another node. Nothing was staked.",
                error);
        }
    }

    /// <summary>The lowest slot that is free in a confirmed block too, as a used slot is the cheapest.</summary>
    private async Task<(long Round, VaultLease Reservation)> ReserveRoundAsync(
        Address address, WagerReader reader, int first, CancellationToken cancellationToken)
    {
        var seats = new WagerSeats(connection, address);
        var confirmed = await connection.GetConfirmedBlockAsync(cancellationToken).ConfigureAwait(false);
        foreach (var indexes in Enumerable.Range(first, ushort.MaxValue + 1 - first).Chunk(SlotsPerRead))
        {
            var slots = await connection
                .QueryTogetherAsync(
                    indexes, index => reader.SlotAsync(connection.Player, index, confirmed, cancellationToken))
                .ConfigureAwait(false);
            foreach (var (index, slot) in indexes.Zip(slots).Where(each => each.Second.NextRound != 0))
            {
                if (await seats.TryReserveAsync(index, cancellationToken).ConfigureAwait(false) is not { } reservation)
                    continue;
                var isFree = false;
                try
                {
                    var latest = await reader.SlotAsync(connection.Player, index, null, cancellationToken)
                        .ConfigureAwait(false);
                    isFree = latest.NextRound == slot.NextRound;
                }
                finally
                {
                    if (!isFree)
                        reservation.Dispose();
                }

                if (isFree)
                    return ((long)slot.NextRound, reservation);
            }
        }

        throw new WaxsealException($"All 65,536 slots of {connection.Player} hold a wager. Settle one first.");
    }
}
