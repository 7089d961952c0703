using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Client.Vault;
using Waxseal.Primitives;

namespace Waxseal.Client.Wagers;

/// <summary>Two-player games of one move each, for ETH or any ERC-20, under any rules.</summary>
/// <param name="connection">The chain, the player and the vault.</param>
/// <param name="contract">A <c>Wager</c> contract. By default, the recorded one.</param>
public sealed partial class WagerClient(WaxsealConnection connection, Address? contract = null)
{
    /// <summary>A wager as it stands. Its terms come from the vault, or else from logs.</summary>
    /// <exception cref="WaxsealException">There is none with that id.</exception>
    public async Task<WagerState> GetAsync(long id, CancellationToken cancellationToken = default)
    {
        var (address, reader) = await LocateAsync(cancellationToken).ConfigureAwait(false);
        var seat = !connection.CanWrite
            ? null
            : await new WagerSeats(connection, address).FindAsync(id, cancellationToken).ConfigureAwait(false);
        if (seat is not null
            && await FindAsync(reader.From(seat.FromBlock), seat.Terms, cancellationToken).ConfigureAwait(false)
                is { } own)
            return own;

        var terms = await reader.FindTermsAsync(id, cancellationToken).ConfigureAwait(false);
        return await GetAsync(terms, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>The wager on these terms, which may be an offer's. One that can be joined needs no logs.</summary>
    /// <exception cref="WaxsealException">The chain has no such wager.</exception>
    public async Task<WagerState> GetAsync(WagerTerms terms, CancellationToken cancellationToken = default)
    {
        var reader = await ReaderForAsync(terms, cancellationToken).ConfigureAwait(false);
        return await FindAsync(reader, terms, cancellationToken).ConfigureAwait(false)
            ?? throw new WagerNotFoundException($"The chain shows no wager {terms.Id} on these terms.");
    }

    /// <summary>Every wager in the contract, newest first.</summary>
    /// <exception cref="LogSearchUnavailableException">The node does not search logs.</exception>
    public async Task<IReadOnlyList<WagerState>> ListAsync(CancellationToken cancellationToken = default)
    {
        var (_, reader) = await LocateAsync(cancellationToken).ConfigureAwait(false);
        var block = await connection.Node.GetBlockNumberAsync(cancellationToken).ConfigureAwait(false);
        return await reader.ListAsync(block, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Rules that Waxseal ships, where the deployment record has them.</summary>
    /// <param name="name"><see cref="WagerRules.RockPaperScissors"/> or <see cref="WagerRules.Blotto"/>.</param>
    /// <param name="cancellationToken">Stops the look-up.</param>
    public async Task<WagerRules> GetRulesAsync(
        string name = WagerRules.RockPaperScissors, CancellationToken cancellationToken = default)
    {
        var recorded = await connection.LocateAsync(name, null, cancellationToken).ConfigureAwait(false);
        var rules = await WagerRules.ReadAsync(connection, recorded.Address, cancellationToken).ConfigureAwait(false);
        return rules.Name == name
            ? rules
            : throw new WaxsealException($"The code at {recorded.Address} is not that of {name}.");
    }

    /// <summary>
    /// Plays a wager of this vault's to its end: moves, reveals or claims a timeout, as the chain calls for.
    /// </summary>
    /// <param name="id">The wager.</param>
    /// <param name="progress">Told each time that it changes.</param>
    /// <param name="cancellationToken">Stops playing. The wager stays in the vault, to be resumed.</param>
    /// <exception cref="VaultException">This vault does not have the player's move.</exception>
    public async Task<WagerResult> PlayToEndAsync(
        long id, IProgress<WagerState>? progress = null, CancellationToken cancellationToken = default)
    {
        connection.RequireWritable();
        var seat = await SeatAsync(id, cancellationToken).ConfigureAwait(false);
        using var lease = GameLease.Begin();
        var game = new TrackedGame(connection, WagerKind.Listing(seat.Terms));
        await game.MarkSeenAsync(cancellationToken).ConfigureAwait(false);
        var result = await lease
            .RunAsync(connection, $"{game.Listing}", token => FinishAsync(id, progress, token), cancellationToken)
            .ConfigureAwait(false);
        await connection.Games.RemoveAsync(game.Listing).ConfigureAwait(false);
        return result;
    }

    /// <summary>
    /// Gives notice on an offer that nobody has joined. It stands for one timeout more, and the host must still reveal
    /// if it is taken in that time. Once the notice or the lifetime has run out, this takes the stake back.
    /// </summary>
    public async Task<WagerState> CancelAsync(long id, CancellationToken cancellationToken = default)
    {
        var now = await connection.GetTimeAsync(cancellationToken).ConfigureAwait(false);
        var wager = await GetAsync(id, cancellationToken).ConfigureAwait(false);
        if (wager.Phase == WagerPhase.Lapsed)
            return wager;
        if (wager.Phase == WagerPhase.Offered && now > wager.Deadline)
            return await SettleAsync(wager.Terms, cancellationToken).ConfigureAwait(false);
        return await SendAsync(wager, WagerCalls.Cancel(wager), cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Ends a wager whose deadline has passed, unless it has ended. Anyone may, with no secret.</summary>
    public async Task<WagerState> SettleAsync(WagerTerms terms, CancellationToken cancellationToken = default)
    {
        var wager = await GetAsync(terms, cancellationToken).ConfigureAwait(false);

        // An end that was only read may not be confirmed, so its listing is left for resuming to drop.
        if (wager.IsOver)
            return wager;
        wager = await SendAsync(wager, WagerCalls.Settle(wager), cancellationToken).ConfigureAwait(false);
        await connection.Games.RemoveAsync(WagerKind.Listing(terms)).ConfigureAwait(false);
        return wager;
    }

    /// <summary>The host's secret, for someone whom they trust to <see cref="RevealAsync"/> in their place.</summary>
    /// <exception cref="VaultException">This vault did not open the wager.</exception>
    public async Task<WagerOpening> GetOpeningAsync(long id, CancellationToken cancellationToken = default) =>
        await SeatAsync(id, cancellationToken).ConfigureAwait(false) is { Salt: { } salt } seat
            ? new(seat.Terms, seat.Move, salt)
            : throw new VaultException($"You are the guest of wager {id}. Only its host has an opening.");

    /// <summary>
    /// Waits for the guest's move to be confirmed and reveals, for a host who may be someone else. If nobody moves, it
    /// has the host refunded. The opening is not stored, so after a failure call this again.
    /// </summary>
    /// <returns>The wager, which has ended.</returns>
    public async Task<WagerState> RevealAsync(
        WagerOpening opening, IProgress<WagerState>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(opening);
        connection.RequireWritable();
        var reader = await ReaderForAsync(opening.Terms, cancellationToken).ConfigureAwait(false);
        await GetAsync(opening.Terms, cancellationToken).ConfigureAwait(false);
        var deployed = await connection.LocateAsync(WagerKind.ContractName, contract, cancellationToken)
            .ConfigureAwait(false);
        var seat = new WagerSeat(opening.Terms, deployed.Block, opening.Move, opening.Salt);
        return await new WagerLoop(connection, reader, seat, progress, cancellationToken).RunAsync()
            .ConfigureAwait(false);
    }

    /// <summary>Plays a wager whose lease and listing are the caller's to look after.</summary>
    internal async Task<WagerResult> FinishAsync(
        long id, IProgress<WagerState>? progress, CancellationToken cancellationToken)
    {
        var (_, reader) = await LocateToPlayAsync(id, cancellationToken).ConfigureAwait(false);
        var seat = await SeatAsync(id, cancellationToken).ConfigureAwait(false);
        var wager = await new WagerLoop(connection, reader, seat, progress, cancellationToken).RunAsync()
            .ConfigureAwait(false);
        return await new StepRetryPolicy(connection, WagerKind.Instance, id)
            .RunAsync(() => CollectAsync(wager, cancellationToken), cancellationToken)
            .ConfigureAwait(false);
    }

    // A deadline may be running, so a node that is down must not end the play here.
    private Task<(Address Address, WagerReader Reader)> LocateToPlayAsync(
        long id, CancellationToken cancellationToken) =>
        new StepRetryPolicy(connection, WagerKind.Instance, id)
            .RunAsync(() => LocateAsync(cancellationToken), cancellationToken);

    private async Task<(Address Address, WagerReader Reader)> LocateAsync(CancellationToken cancellationToken)
    {
        var found = await connection.LocateAsync(WagerKind.ContractName, contract, cancellationToken)
            .ConfigureAwait(false);
        await connection.RecogniseAsync(WagerKind.ContractName, found.Address, cancellationToken).ConfigureAwait(false);
        return (found.Address, new(connection, found));
    }

    private async Task<WagerReader> ReaderForAsync(WagerTerms terms, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(terms);
        if (terms.ChainId != connection.Network.ChainId)
            throw new WaxsealException($"That wager is on chain {terms.ChainId}, not on {connection.Network}.");
        var (address, reader) = await LocateAsync(cancellationToken).ConfigureAwait(false);
        return address == terms.Contract
            ? reader
            : throw new WaxsealException($"That wager is in the contract {terms.Contract}, not in {address}.");
    }

    private async Task<WagerSeat> SeatAsync(long id, CancellationToken cancellationToken)
    {
        var address = contract ?? (await LocateToPlayAsync(id, cancellationToken).ConfigureAwait(false)).Address;
        return await new WagerSeats(connection, address).FindAsync(id, cancellationToken).ConfigureAwait(false)
            ?? throw new VaultException(
                $"This vault does not hold your move in wager {id}. Use the vault that staked, or import its export.");
    }

    private async Task<WagerState?> FindAsync(WagerReader reader, WagerTerms terms, CancellationToken cancellationToken)
    {
        var block = await connection.Node.GetBlockNumberAsync(cancellationToken).ConfigureAwait(false);
        return await reader.ReadAsync(terms, block, cancellationToken).ConfigureAwait(false) is { } wager
            ? await reader.WithMovesAsync(wager, block, cancellationToken).ConfigureAwait(false)
            : null;
    }

    /// <returns>The wager as the call's block left it, which a node that lags cannot get wrong.</returns>
    private async Task<WagerState> SendAsync(
        WagerState wager, TransactionRequest call, CancellationToken cancellationToken)
    {
        var block = (long)(await connection.SendAsync(call, cancellationToken).ConfigureAwait(false)).BlockNumber.Value;
        var (_, reader) = await LocateAsync(cancellationToken).ConfigureAwait(false);
        var after = await reader.From(block).ReadAsync(wager.Terms, block, cancellationToken).ConfigureAwait(false)
            ?? await GetAsync(wager.Terms, cancellationToken).ConfigureAwait(false);
        return after with { GuestMove = after.GuestMove ?? wager.GuestMove };
    }
}
