using System.Numerics;
using Microsoft.Extensions.Logging;
using Waxseal.Client.Games;
using Waxseal.Client.Vault;
using Waxseal.Contracts.MatchChannel.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Channels;

/// <summary>
/// Best of N turns, played directly between the two players, in three transactions whatever its length. A player must
/// keep a client running, or resume it, at least once in every <see cref="MatchTerms.Timeout"/> until the payout.
/// </summary>
/// <param name="connection">The chain and the player.</param>
/// <param name="contract">The <c>MatchChannel</c> contract; by default, the recorded one.</param>
public sealed class ChannelClient(WaxsealConnection connection, Address? contract = null)
{
    private readonly TimeSpan? _patience;

    /// <summary>
    /// How long a silent opponent is waited for, before their next move is forced on chain. Unless it is set, a channel
    /// that is resumed keeps the patience that it began with.
    /// </summary>
    public TimeSpan Patience
    {
        get => _patience ?? TimeSpan.FromMinutes(2);
        init => _patience = value > TimeSpan.Zero
            ? value
            : throw new ArgumentException("The patience must be above zero.");
    }

    internal ChannelTable Table { get; } = new(connection, contract);

    /// <summary>Stakes on a new channel, offers it to whoever calls, and plays to the end.</summary>
    /// <param name="terms">The stake must be in ETH. The timeout is the window for each step of a dispute.</param>
    /// <param name="transport">Takes callers. The caller of this method disposes it.</param>
    /// <param name="strategy">A move, or how to choose each.</param>
    /// <param name="progress">Told of each turn, and of the match each time that the chain is read.</param>
    /// <param name="cancellationToken">Stops playing. The channel stays in the vault, to be resumed.</param>
    public async Task<GameResult> HostAsync(
        MatchTerms terms,
        IChannelTransport transport,
        Strategy strategy,
        IProgress<GameProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        var id = await OpenAsync(terms, transport, strategy, cancellationToken).ConfigureAwait(false);
        return await PlayToEndAsync(id, transport, strategy, progress, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Asks a host for its channel, stakes on the terms that the chain shows, and plays to the end.</summary>
    /// <param name="transport">Calls the host. The caller of this method disposes it.</param>
    /// <param name="strategy">A move, or how to choose each.</param>
    /// <param name="stake">Any other stake is refused. Null pays the host's, on a dev or test network only.</param>
    /// <param name="progress">Told of each turn, and of the match each time that the chain is read.</param>
    /// <param name="cancellationToken">Stops playing. The channel stays in the vault, to be resumed.</param>
    public async Task<GameResult> JoinAsync(
        IChannelTransport transport,
        Strategy strategy,
        BigInteger? stake = null,
        IProgress<GameProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        var id = await AcceptAsync(transport, strategy, stake, cancellationToken).ConfigureAwait(false);
        return await PlayToEndAsync(id, transport, strategy, progress, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Plays a channel that this vault staked on from wherever it stands, on or off chain.</summary>
    /// <param name="id">The channel.</param>
    /// <param name="transport">Null for the WebSocket address that was first used, or else for the chain alone.</param>
    /// <param name="strategy">
    /// A move, or how to choose each. It is not asked about a turn that is already sealed.
    /// </param>
    /// <param name="progress">Told of each turn, and of the match each time that the chain is read.</param>
    /// <param name="cancellationToken">Stops playing. The channel stays in the vault, to be resumed.</param>
    public async Task<GameResult> PlayToEndAsync(
        long id,
        IChannelTransport? transport,
        Strategy strategy,
        IProgress<GameProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(strategy);
        connection.Chain.RequireWritable();
        var game = await Table.GetOwnAsync(id, cancellationToken).ConfigureAwait(false);
        var listing = await FindListingAsync(game, cancellationToken).ConfigureAwait(false)
            ?? TableClient.Listing(game);
        var seat = new ChannelSeat(connection, listing);
        using var held = await seat.LockAsync(cancellationToken).ConfigureAwait(false);
        using var key = await seat.FindKeyAsync(cancellationToken).ConfigureAwait(false);

        // Another process may have finished it while this one waited for the seat.
        game = await Table.GetAsync(id, cancellationToken).ConfigureAwait(false);
        if (key is not null)
        {
            listing = listing with { Plan = strategy.Plan };
            await Table.Ledger.TrackAsync(listing, cancellationToken).ConfigureAwait(false);
            using var reopened = transport is null
                ? await ReopenAsync(game, seat, cancellationToken).ConfigureAwait(false)
                : null;
            transport ??= reopened;
            var patience = _patience
                ?? await seat.FindPatienceAsync(cancellationToken).ConfigureAwait(false)
                ?? Patience;
            game = await new ChannelLoop(
                    Table, game, seat, key, transport, strategy, patience, progress, cancellationToken)
                .RunAsync()
                .ConfigureAwait(false);
        }
        else if (game.Phase != GamePhase.Finished)
        {
            throw new VaultException(
                $"This vault does not hold your key and turns for channel {id}. "
                + "Use the WAXSEAL_HOME that staked on it.");
        }

        var owed = await Table.CollectAsync(game, cancellationToken).ConfigureAwait(false);
        await Table.Ledger.RemoveAsync(listing).ConfigureAwait(false);
        await seat.ClearAsync().ConfigureAwait(false);
        return new GameResult(game.OutcomeFor(connection.Player)!.Value, game, owed);
    }

    /// <summary>A channel as the chain has it, with any later turn and score that the player's vault holds.</summary>
    /// <remarks>It has no deadline unless it is open or disputed.</remarks>
    public async Task<GameState> GetAsync(long id, CancellationToken cancellationToken = default)
    {
        var game = await Table.GetAsync(id, cancellationToken).ConfigureAwait(false);
        if (!connection.CanWrite
            || await FindListingAsync(game, cancellationToken).ConfigureAwait(false) is not { } listing)
            return game;

        var seat = new ChannelSeat(connection, listing);
        return (await seat.GetPositionAsync(cancellationToken).ConfigureAwait(false)).ApplyTo(game, connection.Player);
    }

    /// <inheritdoc cref="TableClient.CancelAsync"/>
    public Task<GameState> CancelAsync(long id, CancellationToken cancellationToken = default) =>
        Table.CancelAsync(id, cancellationToken);

    internal async Task<long> OpenAsync(
        MatchTerms terms, IChannelTransport transport, Strategy strategy, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(terms);
        var open = new OpenFunction
        {
            TotalTurns = terms.Validated().Turns,
            PhaseSeconds = (long)terms.Timeout.TotalSeconds,
            AmountToSend = terms.Stake is { Sign: >= 0 } stake
                ? stake
                : throw new ArgumentException("A channel is played for ETH."),
        };
        return await EnterAsync(transport, strategy, terms.Turns, Call, cancellationToken).ConfigureAwait(false);

        ContractCall Call(Address channels, Address key)
        {
            open.Key = key;
            return ContractCall.Of(channels, open);
        }
    }

    internal async Task<long> AcceptAsync(
        IChannelTransport transport, Strategy strategy, BigInteger? stake, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(transport);
        var channels = (await Table.LocateAsync(cancellationToken).ConfigureAwait(false)).Address;
        var id = await Offers.AskAsync(transport, connection.Network, channels, Patience, cancellationToken)
            .ConfigureAwait(false);
        var seen = await Table.QueryAsync(channels, id, block: null, cancellationToken).ConfigureAwait(false);
        StakeCheck.Require(connection, $"channel {id}", seen.Stake, stake);
        return await EnterAsync(transport, strategy, seen.Table.TotalTurns, Call, cancellationToken)
            .ConfigureAwait(false);

        ContractCall Call(Address _, Address key) => ContractCall.Of(channels, new JoinFunction
        {
            ChannelId = id,
            Host = seen.Table.PlayerA,
            HostKey = new Address(seen.Keys),
            TotalTurns = seen.Table.TotalTurns,
            PhaseSeconds = seen.Table.PhaseSeconds,
            Key = key,
            AmountToSend = seen.Stake,
        });
    }

    private async Task<long> EnterAsync(
        IChannelTransport transport,
        Strategy strategy,
        int turns,
        Func<Address, Address, ContractCall> stake,
        CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(transport);
        ArgumentNullException.ThrowIfNull(strategy);
        connection.Chain.RequireWritable();
        var channels = (await Table.LocateAsync(cancellationToken).ConfigureAwait(false)).Address;
        using var key = PrivateKey.Generate();
        var call = stake(channels, key.Address);
        // The opponent can force every turn onto the chain.
        await GasReserve.CheckAsync(connection, call.Value, turns, cancellationToken).ConfigureAwait(false);

        var listing = new OpenGame(Table.Kind.Name, channels, Plan: strategy.Plan);
        await new ChannelSeat(connection, listing).CreateAsync(key, transport, _patience, cancellationToken)
            .ConfigureAwait(false);
        return (await Table.Ledger.EnterAsync(listing, call, cancellationToken).ConfigureAwait(false)).Id!.Value;
    }

    private Task<OpenGame?> FindListingAsync(GameState game, CancellationToken cancellationToken) =>
        Table.Ledger.FindAsync(TableClient.Listing(game), cancellationToken);

    private async Task<IChannelTransport?> ReopenAsync(
        GameState game, ChannelSeat seat, CancellationToken cancellationToken)
    {
        if (game.Phase == GamePhase.Finished
            || await seat.FindUrlAsync(cancellationToken).ConfigureAwait(false) is not { } url)
            return null;

        try
        {
            return WebSocketTransport.Reopen(url, listen: game.Creator.Player == connection.Player);
        }
        catch (IOException error)
        {
            connection.Logger.LogWarning(
                "{Cause} Channel {Id} goes on through the chain alone.", error.Message, game.Id);
            return null;
        }
    }
}
