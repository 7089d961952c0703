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
/// <param name="Terms">Its terms, with its guest once one has sat down.</param>
/// <param name="Phase">Where it stands.</param>
/// <param name="Deadline">The phase's last second; null once it has ended.</param>
public sealed record WagerState(WagerTerms Terms, WagerPhase Phase, DateTimeOffset? Deadline)
{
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
/// <param name="State">The wager.</param>
/// <param name="Outcome">Null only in the phase <see cref="WagerPhase.Unknown"/>.</param>
/// <param name="Owed">What the contract could not pay the player in the wager's token, and still holds.</param>
public sealed record WagerResult(
    WagerState State,
    GameOutcome? Outcome,
    [property: JsonConverter(typeof(BigIntegerJsonConverter))] BigInteger Owed);

/// <summary>What a <c>Wager</c> contract owes the player, or has just paid.</summary>
/// <param name="Contract">The contract.</param>
/// <param name="Asset">ETH or a token.</param>
/// <param name="Amount">In its smallest unit.</param>
public sealed record WagerCredit(
    Address Contract, StakeAsset Asset, [property: JsonConverter(typeof(BigIntegerJsonConverter))] BigInteger Amount);
