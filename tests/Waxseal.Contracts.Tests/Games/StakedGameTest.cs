using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Games;

public abstract class StakedGameTest : ChainTest
{
    protected static readonly BigInteger Stake = Ether(0.01m);
    protected static readonly Secret Paper = Secret.Of(Move.Paper, 1);
    protected static readonly Secret Rock = Secret.Of(Move.Rock, 2);

    /// <summary>Runs the next transaction this many seconds after an earlier one.</summary>
    protected async Task NextBlockAtAsync(TransactionReceipt earlier, int secondsLater) =>
        await Node.SetNextBlockTimestampAsync(await Node.GetTimeAsync(earlier) + (ulong)secondsLater);

    protected Task PassDeadlineAsync(int seconds = Driver.PhaseSeconds) =>
        Node.AdvanceTimeAsync(TimeSpan.FromSeconds(seconds + 1));
}
