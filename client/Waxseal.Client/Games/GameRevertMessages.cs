using System.Globalization;
using System.Numerics;
using Waxseal.Client.Chain;

namespace Waxseal.Client.Games;

/// <summary>The games' custom errors, in a player's words.</summary>
internal sealed class GameRevertMessages : IRevertMessageProvider
{
    public string? Explain(string errorName, IReadOnlyList<object> arguments) => (errorName, arguments) switch
    {
        ("AlreadyInGame", [var id]) => $"You are still in game {id}. Finish it first.",
        ("NotInGame", _) => "You are not in a game.",
        ("UnknownGame", [var id]) => $"There is no game with id {id}.",
        ("UnknownDuel", [var id]) => $"There is no duel with id {id}.",
        ("StakeOutOfRange", [BigInteger stake, BigInteger min, BigInteger max]) => stake < min
            ? $"The stake must be at least {Ether.Format(min)} ETH, not {Ether.Format(stake)} ETH."
            : $"The stake can be at most {Ether.Format(max)} ETH.",
        ("WrongStake", [BigInteger sent, BigInteger stake]) =>
            $"The stake is {Ether.Format(stake)} ETH, not {Ether.Format(sent)} ETH.",
        ("NotEnoughETH", _) => "A duel needs a stake above zero, and the same from both players.",
        ("WrongAsset", _) => "A match for ETH is joined with ETH, and a match for a token with a token.",
        ("InvalidTurnCount", [var turns]) => $"A match has an odd number of turns from 1 to 65535, not {turns}.",
        ("TimeoutOutOfRange", [_, var min, var max]) => $"The timeout is from {min} to {max} seconds.",
        ("InvalidPlayer", _) =>
            "That seat is not for you: nobody can play themselves, or take a seat meant for another.",
        ("NotRegisteredPlayer", _) => "You are not a player of this game.",
        ("NotCreator", _) => "Only the player who created a game can cancel it.",
        ("WrongPhase", [BigInteger phase]) =>
            $"That cannot be done now: {Describe((GamePhase)(int)BigInteger.Min(phase, byte.MaxValue))}.",
        ("DeadlinePassed", [BigInteger deadline]) => $"Too late: the deadline was {Show(deadline)}.",
        ("DeadlineNotPassed", [BigInteger deadline]) => $"Too early: the deadline is {Show(deadline)}.",
        ("AlreadyCommitted", _) => "You have already sealed your move for this turn.",
        ("CopiedCommitment", _) => "Your opponent copied your commitment. Commit again: they cannot open their copy.",
        ("InvalidCommit", _) => "That is not the move that you sealed.",
        ("InvalidMove", _) => "A move is rock, paper or scissors.",
        ("DuelAlreadyResolved", _) => "This duel has already been accepted, or is over.",
        ("DuelNotReady" or "NotBothRevealed", _) => "The duel has no result until both moves are revealed.",
        ("ResolverNotSet", _) =>
            "This duel contract is not fully deployed. Its deployer must finish the deployment.",
        ("NotArbiter", _) => "Only the account that deployed the duel contract can finish setting it up.",
        ("NothingOwed", _) => "The contract owes you nothing.",
        ("InvalidRecipient", _) => "Nothing can be withdrawn to the zero address.",
        ("TransferFailed", _) => "That address refuses ETH. Your credit is safe: withdraw it to another address.",
        _ => null,
    };

    private static string Describe(GamePhase phase) => phase switch
    {
        GamePhase.Open => "nobody has joined the game yet",
        GamePhase.Committing => "the game has two players, who are sealing their moves",
        GamePhase.Revealing => "the game has two players, who are revealing their moves",
        GamePhase.Decided or GamePhase.Finished => "the game is over",
        _ => "the game has not started",
    };

    private static string Show(BigInteger seconds) =>
        seconds > DateTimeOffset.MaxValue.ToUnixTimeSeconds()
            ? $"second {seconds}"
            : DateTimeOffset
                .FromUnixTimeSeconds((long)seconds)
                .ToString("yyyy-MM-dd HH:mm:ss 'UTC'", CultureInfo.InvariantCulture);
}
