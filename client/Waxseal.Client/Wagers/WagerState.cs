using System.Numerics;
using System.Text.Json.Serialization;
using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Client.Wagers;

/// <summary>Where a wager stands. From <see cref="HostWon"/> on, it has ended and has been paid.</summary>
public enum WagerPhase
{
    /// <summary>It has ended, and its slot has been used again. Only a node that searches logs can say how.</summary>
    Unknown,

    /// <summary>Nobody has joined.</summary>
    Offered,

    /// <summary>A guest has staked, and has yet to move.</summary>
    Seated,

    /// <summary>The guest has moved, and the host has yet to reveal.</summary>
    Played,

    /// <summary>The host won by the rules.</summary>
    HostWon,

    /// <summary>The guest won by the rules.</summary>
    GuestWon,

    /// <summary>A draw by the rules.</summary>
    Drawn,

    /// <summary>The host did not reveal in time, so the guest won.</summary>
    Forfeited,

    /// <summary>No guest moved, so the stakes went back.</summary>
    Lapsed,

    /// <summary>The rules gave no verdict, so the stakes went back.</summary>
    Void,
}

/// <summary>A wager, as the chain shows it.</summary>
public sealed record WagerState
{
    [JsonConstructor]
    internal WagerState(WagerTerms terms, WagerPhase phase, DateTimeOffset? deadline) =>
        (Terms, Phase, Deadline) = (terms, phase, deadline);

    /// <summary>Its terms, with its guest once one has sat down.</summary>
    public WagerTerms Terms { get; }

    /// <summary>Where it stands.</summary>
    public WagerPhase Phase { get; }

    /// <summary>The phase's last second; null once it has ended.</summary>
    public DateTimeOffset? Deadline { get; }

    /// <summary>The same as <see cref="WagerTerms.Id"/>.</summary>
    public long Id => Terms.Id;

    /// <summary>Whether it has ended and has been paid.</summary>
    public bool IsOver => Deadline is null;

    /// <summary>The guest's move. After the end it is known only from logs.</summary>
    public uint? GuestMove { get; init; }

    /// <summary>The host's move, if logs show that it was revealed.</summary>
    public uint? HostMove { get; init; }

    /// <summary>How it ended for a player; null if it has not, if that is not known, or for anyone else.</summary>
    public GameOutcome? OutcomeFor(Address player) => (Phase, player == Terms.Host) switch
    {
        (_, false) when Terms.Guest is not { } guest || guest != player => null,
        (WagerPhase.HostWon, var isHost) => isHost ? GameOutcome.Won : GameOutcome.Lost,
        (WagerPhase.GuestWon or WagerPhase.Forfeited, var isHost) => isHost ? GameOutcome.Lost : GameOutcome.Won,
        (WagerPhase.Drawn, _) => GameOutcome.Draw,
        (WagerPhase.Lapsed or WagerPhase.Void, _) => GameOutcome.Refunded,
        _ => null,
    };
}

/// <summary>How a wager ended for the player.</summary>
public sealed record WagerResult
{
    [JsonConstructor]
    internal WagerResult(WagerState state, GameOutcome? outcome, BigInteger owed) =>
        (State, Outcome, Owed) = (state, outcome, owed);

    /// <summary>The wager.</summary>
    public WagerState State { get; }

    /// <summary>Null only in the phase <see cref="WagerPhase.Unknown"/>.</summary>
    public GameOutcome? Outcome { get; }

    /// <summary>What the contract could not pay the player in the wager's token, and still holds.</summary>
    [JsonConverter(typeof(BigIntegerJsonConverter))]
    public BigInteger Owed { get; }
}

/// <summary>What a <c>Wager</c> contract owes the player, or has just paid.</summary>
public sealed record WagerCredit
{
    [JsonConstructor]
    internal WagerCredit(Address contract, StakeAsset asset, BigInteger amount) =>
        (Contract, Asset, Amount) = (contract, asset, amount);

    /// <summary>The contract.</summary>
    public Address Contract { get; }

    /// <summary>ETH or a token.</summary>
    public StakeAsset Asset { get; }

    /// <summary>In its smallest unit.</summary>
    [JsonConverter(typeof(BigIntegerJsonConverter))]
    public BigInteger Amount { get; }
}
