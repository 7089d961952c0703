using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Client.Wagers;

// Taking up an offer.
public sealed partial class WagerClient
{
    /// <summary>
    /// Stakes and moves, and returns once the move is confirmed. The host's reveal pays the guest. The wager stays in
    /// the vault, so that resuming claims it if the host stays silent.
    /// </summary>
    /// <param name="terms">From <see cref="ListAsync"/>, <see cref="WagerTerms.ParseOffer"/> or a wager's id.</param>
    /// <param name="consent">The stake, token and rules that the guest means to play for.</param>
    /// <param name="move">The guest's move, as <see cref="WagerRules.ParseMove"/> gives it.</param>
    /// <param name="cancellationToken">Stops waiting. A stake that has been signed stays in the vault.</param>
    /// <exception cref="WaxsealException">The terms are not those consented to, or it cannot be joined.</exception>
    public async Task<WagerState> JoinAsync(
        WagerTerms terms, WagerConsent consent, uint move, CancellationToken cancellationToken = default)
    {
        using var lease = GameLease.Begin();
        var reader = await TakeSeatAsync(terms, consent, move, cancellationToken).ConfigureAwait(false);
        var seat = await SeatAsync(terms.Id, cancellationToken).ConfigureAwait(false);
        return await lease.RunAsync(
            connection,
            $"{WagerKind.Listing(terms)}",
            token => new WagerLoop(connection, reader, seat, null, token).RunAsync(untilMoved: true),
            cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Joins as <see cref="JoinAsync"/> does, and waits for the end.</summary>
    public async Task<WagerResult> JoinAndPlayAsync(
        WagerTerms terms,
        WagerConsent consent,
        uint move,
        IProgress<WagerState>? progress = null,
        CancellationToken cancellationToken = default)
    {
        using var lease = GameLease.Begin();
        await TakeSeatAsync(terms, consent, move, cancellationToken).ConfigureAwait(false);
        return await new WagerClient(connection, terms.Contract).PlayToEndAsync(terms.Id, progress, cancellationToken)
            .ConfigureAwait(false);
    }

    private async Task<WagerReader> TakeSeatAsync(
        WagerTerms terms, WagerConsent consent, uint move, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(consent);
        connection.RequireWritable();
        var reader = await ReaderForAsync(terms, cancellationToken).ConfigureAwait(false);
        await connection.VerifyAsync(WagerKind.ContractName, terms.Contract, cancellationToken).ConfigureAwait(false);
        await RequireConsentAsync(terms, consent, cancellationToken).ConfigureAwait(false);

        var game = new OpenGame(WagerKind.Instance.Name, terms.Contract) { Intent = $"join/{terms.Id}" };
        if (await TakeOverAsync(game, cancellationToken).ConfigureAwait(false) is not null)
            return reader;

        var block = await WaitForConfirmedOfferAsync(reader, terms, cancellationToken).ConfigureAwait(false);
        var rules = await WagerRules.ReadAsync(connection, terms.Rules, block, mustExist: true, cancellationToken)
            .ConfigureAwait(false);
        if (rules.Name is null && consent.Rules is null)
            throw new UnknownRulesException(terms);
        rules.RequireLegal(move);

        // The move is left out of a call that the host could make fail.
        var sits = terms.Guest is null || consent.StakeFirst
            || await StakeAsset.CountsInSharesAsync(connection, terms.Token, cancellationToken).ConfigureAwait(false);
        await RequireCanFinishAsync(terms, sits ? terms.Timeout : TimeSpan.Zero, cancellationToken)
            .ConfigureAwait(false);
        var call = sits ? WagerCalls.Sit(terms) : WagerCalls.Join(terms, move);

        var seat = new WagerSeat(terms with { Guest = connection.Player }, block, move);
        await StakeAsync(game, seat, JoinInTimeAsync, cancellationToken).ConfigureAwait(false);
        return reader;

        // An approval takes time, so the offer is read again after it.
        async Task<TransactionRequest> JoinInTimeAsync() => call with
        {
            Deadline = await RequireJoinableAsync(reader, terms, cancellationToken).ConfigureAwait(false),
        };
    }

    private async Task RequireConsentAsync(WagerTerms terms, WagerConsent consent, CancellationToken cancellationToken)
    {
        if (await FindObjectionAsync(terms, consent, cancellationToken).ConfigureAwait(false) is { } reason)
            throw await RefusalAsync(terms, reason, cancellationToken).ConfigureAwait(false);
    }

    private async Task<string?> FindObjectionAsync(
        WagerTerms terms, WagerConsent consent, CancellationToken cancellationToken)
    {
        var token = StakeAsset.Normalised(consent.Token);
        if ((terms.Token, terms.Stake) != (token, consent.Stake))
        {
            var offered = await StakeAsset.ReadAsync(connection, terms.Token, cancellationToken).ConfigureAwait(false);
            var named = await StakeAsset.ReadAsync(connection, token, cancellationToken).ConfigureAwait(false);
            return $"is for {offered.Describe(terms.Stake)}, not {named.Describe(consent.Stake)}";
        }

        if (consent.Rules is { } rules && rules != terms.Rules)
            return $"is under the rules at {terms.Rules}, not {rules}";
        if (terms.Timeout > consent.MaxTimeout)
        {
            var (given, most) = ((long)terms.Timeout.TotalSeconds, (long)consent.MaxTimeout.TotalSeconds);
            return $"gives its host {given} s to reveal, and you accept at most {most} s";
        }

        if (terms.Host == connection.Player)
            return "is your own";
        if (terms.Guest is { } guest && guest != connection.Player)
            return $"is for {guest} alone";
        return null;
    }

    /// <summary>A host could answer a move by replacing an offer that is not confirmed.</summary>
    /// <returns>A confirmed block that has the offer.</returns>
    private async Task<long> WaitForConfirmedOfferAsync(
        WagerReader reader, WagerTerms terms, CancellationToken cancellationToken)
    {
        while (true)
        {
            var head = await connection.GetHeadAsync(cancellationToken).ConfigureAwait(false);
            await RequireJoinableAsync(reader, terms, cancellationToken).ConfigureAwait(false);
            var block = await connection.GetConfirmedBlockAsync(cancellationToken).ConfigureAwait(false);
            var slot = await reader.SlotAsync(terms.Host, terms.Slot, block, cancellationToken).ConfigureAwait(false);
            if (terms.Matches(slot.Digest))
                return block;
            await connection.WaitForHeadAsync(head, connection.OutageTimeout, cancellationToken).ConfigureAwait(false);
        }
    }

    /// <returns>When the join must be mined by, if the host gives notice as soon as they see it.</returns>
    private async Task<DateTimeOffset> RequireJoinableAsync(
        WagerReader reader, WagerTerms terms, CancellationToken cancellationToken)
    {
        var now = await connection.GetTimeAsync(cancellationToken).ConfigureAwait(false);
        var slot = await reader.SlotAsync(terms.Host, terms.Slot, null, cancellationToken).ConfigureAwait(false);
        if (!terms.Matches(slot.Digest) || (WagerPhase)slot.Phase != WagerPhase.Offered)
        {
            const string Reason = "is not on offer: it has been taken, it is over, or the chain never had it";
            throw await RefusalAsync(terms, Reason, cancellationToken).ConfigureAwait(false);
        }

        var left = DateTimeOffset.FromUnixTimeSeconds((long)slot.Deadline) - now;
        if (left < terms.Timeout / 2)
        {
            var reason = left < TimeSpan.Zero
                ? "is no longer on offer"
                : $"ends in {(long)left.TotalSeconds} s, so its host could see your move and let it lapse";
            throw await RefusalAsync(terms, reason, cancellationToken).ConfigureAwait(false);
        }

        return now + (left < terms.Timeout ? left : terms.Timeout);
    }

    private async Task<WaxsealException> RefusalAsync(
        WagerTerms terms, string reason, CancellationToken cancellationToken)
    {
        var outcome = await EarlierStakes.DescribeAsync(connection, terms.Contract, terms.Id, cancellationToken)
            .ConfigureAwait(false);
        return new($"Wager {terms.Id} {reason}. {outcome}");
    }
}

/// <summary>An offer is under rules whose code is not known, and the guest did not name them.</summary>
public sealed class UnknownRulesException : WaxsealException
{
    internal UnknownRulesException(WagerTerms terms)
        : base($"Wager {terms.Id} is under rules that Waxseal does not know, at {terms.Rules}. They may favour the "
            + "host. Nothing was staked.") => Rules = terms.Rules;

    /// <summary>What to put in <see cref="WagerConsent.Rules"/>, having read their code.</summary>
    public Address Rules { get; }
}
