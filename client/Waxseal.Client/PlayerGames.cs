using System.Numerics;
using System.Text.Json.Serialization;
using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Client.Wagers;
using Waxseal.Primitives;

namespace Waxseal.Client.Games;

/// <summary>A game of the player's that is not finished.</summary>
/// <param name="Kind">What it is, such as <c>duel</c>.</param>
/// <param name="Contract">Its contract.</param>
/// <param name="Id">Null while its stake is unconfirmed.</param>
/// <param name="State">The game on chain; null without an id, if it cannot be read, or if its kind is yours.</param>
/// <param name="Error">Why it cannot be read.</param>
public sealed record UnfinishedGame(
    string Kind,
    Address Contract,
    long? Id,
    GameState? State,
    [property: JsonConverter(typeof(ErrorJsonConverter))] Exception? Error = null)
{
    /// <summary>False if only the chain shows it: it was staked from another vault, or from one that is lost.</summary>
    public bool IsInVault { get; init; } = true;

    /// <summary>A wager on chain, which has no <see cref="State"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public WagerState? Wager { get; init; }
}

/// <summary>What came of resuming one game: a result, or the error that stopped it.</summary>
/// <param name="Kind">What it is, such as <c>duel</c>.</param>
/// <param name="Id">Null if its stake is still unconfirmed.</param>
/// <param name="Result">How it ended; null if it failed, or if its kind is yours.</param>
/// <param name="Error">Why it is still unfinished.</param>
public sealed record ResumedGame(
    string Kind,
    long? Id,
    GameResult? Result,
    [property: JsonConverter(typeof(ErrorJsonConverter))] Exception? Error = null)
{
    /// <summary>How a wager ended, which has no <see cref="Result"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public WagerResult? Wager { get; init; }
}

/// <summary>What a player has to attend to.</summary>
/// <param name="Games">As <see cref="PlayerGames.ListAsync"/> gives them.</param>
/// <param name="Invitations">As <see cref="PlayerGames.ListInvitationsAsync"/> gives them.</param>
public sealed record PlayerStatus(IReadOnlyList<UnfinishedGame> Games, IReadOnlyList<GameState> Invitations);

/// <summary>Wei that a contract owes the player, or has just paid.</summary>
/// <param name="Kind">The kind of game that the contract runs.</param>
/// <param name="Contract">The contract.</param>
/// <param name="Amount">In wei.</param>
public sealed record Credit(
    string Kind, Address Contract, [property: JsonConverter(typeof(BigIntegerJsonConverter))] BigInteger Amount);

/// <summary>Everything that one player has outstanding on a chain, in games of every kind.</summary>
/// <param name="connection">The chain, the player and the vault.</param>
public sealed partial class PlayerGames(WaxsealConnection connection)
{
    private readonly GameLedger _ledger = connection.Games;

    /// <summary>One more contract to search for the player's games, beside those recorded or played in.</summary>
    public Address? Contract { get; init; }

    /// <summary>
    /// The player's unfinished games: those in the vault, oldest first, and then those that only the chain shows. It
    /// sends nothing.
    /// </summary>
    public async Task<IReadOnlyList<UnfinishedGame>> ListAsync(CancellationToken cancellationToken = default) =>
        (await GetStatusAsync(cancellationToken).ConfigureAwait(false)).Games;

    /// <summary>The games, such as duels, that name the player as the opponent and can still be joined.</summary>
    public async Task<IReadOnlyList<GameState>> ListInvitationsAsync(CancellationToken cancellationToken = default) =>
        (await GetStatusAsync(cancellationToken).ConfigureAwait(false)).Invitations;

    /// <summary>
    /// Plays every game in the vault to its end, all at once, and settles those that only the chain shows if they are
    /// due. One that fails does not stop the others. One that a live process is playing is left out.
    /// </summary>
    /// <param name="fallback">For a game whose moves are not in the vault. By default they are random.</param>
    /// <param name="progress">Told of each game each time that it is read, from any thread.</param>
    /// <param name="cancellationToken">Stops playing. The games stay in the vault.</param>
    public Task<IReadOnlyList<ResumedGame>> ResumeAsync(
        Strategy? fallback = null,
        IProgress<GameProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        ResumeAllAsync(fallback ?? Strategy.Random, progress, cancellationToken);

    /// <summary>What the contracts could not pay the player.</summary>
    /// <param name="contract">
    /// One contract to ask. By default, those recorded and those that the vault has played in.
    /// </param>
    /// <param name="cancellationToken">Stops asking.</param>
    public async Task<IReadOnlyList<Credit>> GetCreditsAsync(
        Address? contract = null, CancellationToken cancellationToken = default)
    {
        var candidates = contract is { } only
            ? [only]
            : await KnownContractsAsync(cancellationToken).ConfigureAwait(false);
        var credits = new List<Credit>();
        foreach (var address in candidates)
        {
            var kind = await KindAtAsync(address, cancellationToken).ConfigureAwait(false)
                is { PayingContract: not null } paying ? paying : null;
            if (kind is null && contract is not null
                && !await IsWagerAsync(address, cancellationToken).ConfigureAwait(false))
                throw new WaxsealException($"{address} on {connection.Network} is not a Waxseal game that holds ETH.");
            if (kind is not null
                && await Credits.GetAsync(connection, address, cancellationToken).ConfigureAwait(false)
                    is { IsZero: false } owed)
                credits.Add(new Credit(kind.Name, address, owed));
        }

        return credits;
    }

    /// <summary>Collects what <see cref="GetCreditsAsync"/> finds, to the player or to another address.</summary>
    /// <returns>What was paid.</returns>
    public async Task<IReadOnlyList<Credit>> WithdrawAsync(
        Address? to = null, Address? contract = null, CancellationToken cancellationToken = default)
    {
        var paid = new List<Credit>();
        foreach (var credit in await GetCreditsAsync(contract, cancellationToken).ConfigureAwait(false))
        {
            var amount = await Credits
                .WithdrawAsync(connection, credit.Contract, to, cancellationToken)
                .ConfigureAwait(false);
            paid.Add(credit with { Amount = amount });
        }

        return paid;
    }

    private async Task<IReadOnlyList<Address>> KnownContractsAsync(CancellationToken cancellationToken)
    {
        var recorded = connection.Contracts.ReadRecord()?.Contracts
            .Where(each => GameKinds.All.Any(kind => kind.PayingContract == each.Key))
            .Select(each => each.Value.Address);
        return [.. (await _ledger.ListContractsAsync(cancellationToken).ConfigureAwait(false)).Union(recorded ?? [])];
    }

    private async Task<TableKind?> KindAtAsync(Address address, CancellationToken cancellationToken)
    {
        var code = await ExpectedCode.ReadAsync(connection, address, cancellationToken).ConfigureAwait(false);
        return GameKinds.All.FirstOrDefault(kind => kind.ContractName == ContractCatalog.Identify(code)?.Name);
    }
}
