using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Games;

public abstract class MatchTest : StakedGameTest
{
    /// <summary>What the winner of two standard stakes gets at a fee of 10%.</summary>
    protected static readonly BigInteger Prize = Ether(0.018m);

    protected MatchDriver Match { get; private set; } = null!;

    protected override async Task SetUpChainAsync() => Match = await MatchDriver.DeployAsync(Deployer, feePercent: 10);

    /// <summary>Plays a turn for each letter: A or B for its winner, D for a draw. Returns the last reveal.</summary>
    protected async Task<TransactionReceipt> PlayTurnsAsync(BigInteger id, string winners)
    {
        TransactionReceipt last = null!;
        foreach (var winner in winners)
        {
            var move = winner switch { 'A' => Move.Paper, 'B' => Move.Scissors, _ => Move.Rock };
            last = await Match.PlayAsync(id, Alice, move, Bob, Move.Rock);
        }

        return last;
    }
}
