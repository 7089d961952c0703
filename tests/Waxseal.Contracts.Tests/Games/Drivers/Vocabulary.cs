using System.Security.Cryptography;

namespace Waxseal.Contracts.Tests.Games;

public enum GameKind { Game, Duel, Match }

public enum Seat { A, B }

public enum Move : byte { None, Rock, Paper, Scissors }

public enum Outcome : byte { None, PlayerA, PlayerB, Draw }

public enum Phase : byte { None, Open, Committing, Revealing, Decided, Closed }

/// <summary>Refusals that each contract reports under a name of its own.</summary>
public enum Refusal { UnequalStake, SeatTaken, SelfJoin, Outsider, Ended, UnknownGame }

/// <summary>A move and its salt. Salts are derived from a number, so that gas figures repeat exactly.</summary>
public sealed record Secret(Move Move, byte[] Salt)
{
    public string SaltText => Convert.ToHexStringLower(Salt);

    public static Secret Of(Move move, int saltNumber) => new(move, SHA256.HashData(BitConverter.GetBytes(saltNumber)));
}
