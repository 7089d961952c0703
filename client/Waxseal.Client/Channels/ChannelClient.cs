using System.Numerics;
using Waxseal.Client.Games;
using Waxseal.Contracts.MatchChannel.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Channels;

/// <summary>
/// Best of N turns, played directly between the two players, in three transactions whatever its length. A player must
/// keep a client running, or resume it, at least once in every <see cref="MatchTerms.Timeout"/> until the payout.
/// </summary>
/// <param name="connection">The chain and the player.</param>
/// <param name="contract">The <c>MatchChannel</c> contract; by default, the recorded one.</param>
public sealed class ChannelClient(WaxsealConnection connection, Address? contract = null) : IGameClient
{
    private static readonly TimeSpan JoinTime = TimeSpan.FromHours(1);

    private readonly TimeSpan? _patience;

    /// <summary>
    /// How long a silent opponent is waited for, before their next move is forced on chain. Unless it is set, a channel
    /// that is resumed keeps the patience that it began with.
    /// </summary>
    public TimeSpan Patience
    {
        get => _patience ?? ChannelRun.DefaultPatience;
        init => _patience = value > TimeSpan.Zero
            ? value
            : throw new ArgumentException("The patience must be above zero.");
    }

    /// <summary>The terms that <see cref="JoinAsync"/> accepts. By default, any.</summary>
    public JoinLimits? Limits { get; init; }

    /// <inheritdoc/>
    public WaxsealConnection Connection => connection;

    string IGameClient.Kind => Table.Kind.Name;

    internal ChannelTable Table { get; } = new(connection, contract);

    /// <inheritdoc/>
    public Task<Address> GetContractAsync(CancellationToken cancellationToken = default) =>
        Table.GetContractAsync(cancellationToken);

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
        using var lease = GameLease.Begin();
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
        using var lease = GameLease.Begin();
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
        connection.RequireWritable();
        return await new ChannelRun(Table, transport, strategy, _patience, progress)
            .RunAsync(id, cancellationToken)
            .ConfigureAwait(false);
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
        return (await seat.GetPositionAsync(id, cancellationToken).ConfigureAwait(false))
            .ApplyTo(game, connection.Player);
    }

    /// <inheritdoc cref="TableClient.CancelAsync"/>
    public Task<GameState> CancelAsync(long id, CancellationToken cancellationToken = default) =>
        Table.CancelAsync(id, cancellationToken);

    /// <inheritdoc/>
    public IAsyncEnumerable<GameState> ListAsync(GameFilter filter, CancellationToken cancellationToken = default) =>
        Table.ListAsync(filter, cancellationToken);

    /// <inheritdoc/>
    /// <remarks>A channel's events are its opening, its join and its end.</remarks>
    public IAsyncEnumerable<LogUpdate<GameEvent>> WatchAsync(
        long? id, LogCursor? after, CancellationToken cancellationToken = default) =>
        Table.WatchAsync(id, after, cancellationToken);

    /// <inheritdoc/>
    public Task<Settlement> PayOutAsync(long id, CancellationToken cancellationToken = default) =>
        Table.PayOutAsync(id, cancellationToken);

    /// <inheritdoc/>
    public Task<GameResult> CollectAsync(GameState game, CancellationToken cancellationToken = default) =>
        Table.CollectAsync(game, cancellationToken);

    /// <summary>The stake of <see cref="HostAsync"/> alone. Follow it with <see cref="PlayToEndAsync"/>.</summary>
    /// <returns>The channel's id.</returns>
    public async Task<long> OpenAsync(
        MatchTerms terms, IChannelTransport transport, Strategy strategy, CancellationToken cancellationToken = default)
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
        var contract = await VerifyAsync(cancellationToken).ConfigureAwait(false);
        var intent = $"open/{open.TotalTurns}/{open.PhaseSeconds}/{open.AmountToSend}";
        if (await Table.TakeOverAsync(contract, intent, strategy, cancellationToken).ConfigureAwait(false)
            is { } earlier)
            return earlier.Id!.Value;

        var demand = DemandOf(contract, terms.Turns, terms.Timeout, wait: JoinTime);
        return await EnterAsync(transport, strategy, demand, Call, cancellationToken).ConfigureAwait(false);

        TransactionRequest Call(Address channels, Address key)
        {
            open.Key = key;
            return TransactionRequest.Of(channels, open) with { Intent = intent };
        }
    }

    /// <summary>The stake of <see cref="JoinAsync"/> alone. Follow it with <see cref="PlayToEndAsync"/>.</summary>
    /// <returns>The channel's id.</returns>
    public async Task<long> AcceptAsync(
        IChannelTransport transport,
        Strategy strategy,
        BigInteger? stake = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(transport);
        var channels = await VerifyAsync(cancellationToken).ConfigureAwait(false);

        // The host is not asked: by silence, or by offering a new channel, they could leave the old one unwatched.
        if (transport is WebSocketTransport { Url: var url }
            && await FindSeatAtAsync(url, channels, strategy, cancellationToken).ConfigureAwait(false) is { } left)
            return left;

        var (id, failure) = await Offers.AskAsync(transport, connection, channels, Patience, cancellationToken)
            .ConfigureAwait(false);
        if (failure is not null)
        {
            // Another transport has no address to know a host by. One who has a guest may well have stopped listening.
            if (transport is not WebSocketTransport
                && await FindSeatAtAsync(null, channels, strategy, cancellationToken).ConfigureAwait(false) is { } seat)
                return seat;
            var outcome = await EarlierStakes.DescribeAsync(connection, channels, null, cancellationToken)
                .ConfigureAwait(false);
            throw new WaxsealException($"{failure} {outcome}");
        }

        var intent = $"join/{id}";
        if (await Table.TakeOverAsync(channels, intent, strategy, cancellationToken).ConfigureAwait(false)
            is { } earlier)
            return earlier.Id!.Value;

        // The join names these terms, so it cannot land on others.
        var terms = await Table.GetTermsAsync(id, stake, Limits, cancellationToken).ConfigureAwait(false);
        var seen = await Table.QueryAsync(channels, id, block: null, cancellationToken).ConfigureAwait(false);
        var demand = DemandOf(channels, terms.Turns, terms.Timeout, wait: TimeSpan.Zero);
        return await EnterAsync(transport, strategy, demand, Call, cancellationToken).ConfigureAwait(false);

        TransactionRequest Call(Address _, Address key) => TransactionRequest.Of(channels, new JoinFunction
        {
            ChannelId = id,
            Host = terms.Creator.Player,
            HostKey = new Address(seen.Keys),
            TotalTurns = terms.Turns,
            PhaseSeconds = (long)terms.Timeout.TotalSeconds,
            Key = key,
            AmountToSend = terms.Stake,
        }) with
        { Intent = intent };
    }

    /// <summary>Takes over a channel that an earlier run joined at this address, or at none.</summary>
    private async Task<long?> FindSeatAtAsync(
        Uri? url, Address channels, Strategy strategy, CancellationToken cancellationToken)
    {
        foreach (var listed in await Table.Ledger.ListAsync(cancellationToken).ConfigureAwait(false))
        {
            if (listed.Contract == channels
                && listed.Intent?.StartsWith("join/", StringComparison.Ordinal) == true
                && await new ChannelSeat(connection, listed).FindUrlAsync(cancellationToken)
                    .ConfigureAwait(false) == url
                && await Table.TakeOverAsync(channels, listed.Intent, strategy, cancellationToken).ConfigureAwait(false)
                    is { } earlier)
                return earlier.Id;
        }

        return null;
    }

    private async Task<long> EnterAsync(
        IChannelTransport transport,
        Strategy strategy,
        PlayDemand demand,
        Func<Address, Address, TransactionRequest> stake,
        CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(transport);
        ArgumentNullException.ThrowIfNull(strategy);
        connection.RequireWritable();
        var channels = (await Table.LocateAsync(cancellationToken).ConfigureAwait(false)).Address;
        using var key = PrivateKey.Generate();
        var call = stake(channels, key.Address);
        await StakeCheck.RequireCanFinishAsync(connection, call.Value, demand, cancellationToken).ConfigureAwait(false);

        var listing = new OpenGame(Table.Kind.Name, channels, Plan: strategy.Plan);
        await new ChannelSeat(connection, listing).CreateAsync(key, transport, _patience, cancellationToken)
            .ConfigureAwait(false);
        return (await Table.Ledger.EnterAsync(listing, call, cancellationToken).ConfigureAwait(false)).Id!.Value;
    }

    /// <summary>The contract, once it has passed the checks that a stake needs and a read does not.</summary>
    private async Task<Address> VerifyAsync(CancellationToken cancellationToken)
    {
        var contract = (await Table.LocateAsync(cancellationToken).ConfigureAwait(false)).Address;
        await connection.VerifyAsync(Table.Kind.ContractName, contract, cancellationToken).ConfigureAwait(false);
        return contract;
    }

    // The opponent can force every turn onto the chain. Each dispute adds a call and may add a reveal, as a turn does.
    private static PlayDemand DemandOf(Address contract, int turns, TimeSpan window, TimeSpan wait) =>
        PlayDemand.Of(contract, turns + Exchange.MaxDisputes, window, wait);

    private Task<OpenGame?> FindListingAsync(GameState game, CancellationToken cancellationToken) =>
        Table.Ledger.FindAsync(TableClient.Listing(game), cancellationToken);
}
