using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Waxseal.Client.Chain;

namespace Waxseal.Client.Games;

/// <summary>Decides whether a refused step is worth another try while the game on chain stays the same.</summary>
internal sealed class Setbacks(ChainSession chain)
{
    private const int MostRefusals = 4;

    // A simulation sees transactions that are not mined yet, so it can find the game further on than a read does.
    private static readonly HashSet<string?> MovedOn =
    [
        "WrongPhase", "DuelAlreadyResolved", "DuelNotReady", "NotInGame", "AlreadyCommitted", "AlreadyRevealed",
        "StaleTurn", "WrongTurn",
    ];

    private int _refusals;
    private long? _since;

    /// <summary>To be called when the game changes.</summary>
    public void Reset() => (_refusals, _since) = (0, null);

    public bool MayPass(WaxsealException error, GameProgress game)
    {
        switch (error)
        {
            case ContractRefusedException { ErrorName: "DeadlinePassed" or "DeadlineNotPassed", TransactionHash: null }:
                return true;
            case ContractRefusedException { TransactionHash: null, ErrorName: var name } when MovedOn.Contains(name):
                return HasPatience();
            case ContractRefusedException:
                return ++_refusals < MostRefusals;
            case NodeRefusedException:
                // It costs nothing, and the player may be able to put it right, such as by adding funds.
                if (++_refusals == MostRefusals)
                    chain.Logger.LogWarning("{Cause} Still trying.", error.Message);
                return HasPatience();
            default:
                return error is TransactionPendingException && game.TimeLeft > TimeSpan.Zero;
        }
    }

    private bool HasPatience() => Stopwatch.GetElapsedTime(_since ??= Stopwatch.GetTimestamp()) < chain.OutageTimeout;
}
