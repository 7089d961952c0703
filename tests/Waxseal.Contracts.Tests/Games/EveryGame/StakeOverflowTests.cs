using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;
using Waxseal.Contracts.RockPaperScissors.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Games;

[Category("Overflow")]
public sealed class StakeOverflowTests(GameKind kind) : EveryGameTest(kind)
{
    private static readonly BigInteger Largest = BigInteger.Pow(2, 96) - 1;

    protected override async Task SetUpChainAsync()
    {
        await base.SetUpChainAsync();
        await Node.SetBalanceAsync(Alice, 4 * Largest);
        await Node.SetBalanceAsync(Bob, 4 * Largest);
    }

    [Test]
    public async Task TheLargestStake_IsPaidInFull()
    {
        var id = await Game.StartAsync(Alice, Bob, Largest);

        await (await Game.PlayUpToPayoutAsync(id, Alice, Move.Paper, Bob, Move.Rock))()
            .ShouldChangeBalance(Alice, 2 * Largest);
    }

    [Test]
    public Task ALargerStake_IsRefused() => Game.CreateAsync(Alice, Bob, Largest + 1).ShouldRevertWith(
        new StakeOutOfRangeError { Stake = Largest + 1, Min = Kind == GameKind.Duel ? 1 : Stake, Max = Largest });

    [Test]
    public async Task AJoinThatWouldWrapRoundToTheStake_IsRefused()
    {
        var id = await Game.OpenAsync(Alice, Bob, Stake);

        await Game.JoinAsync(id, Bob, Largest + 1 + Stake).ShouldRevert();
    }

    [Test]
    public async Task Deadlines_StillHoldOnceTimeOutgrows32Bits()
    {
        await Node.AdvanceTimeToAsync(uint.MaxValue - 300UL);
        var id = await Game.StartAsync(Alice, Bob, Stake);

        await Game.ClaimAsync(id, Carol).ShouldRevertWith<DeadlineNotPassedError>();
        await PassDeadlineAsync();
        await Game.ClaimAsync(id, Carol).ShouldChangeBalance(Alice, Stake);
    }
}
