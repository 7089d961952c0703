using System.Numerics;
using Nethereum.ABI;
using Waxseal.Contracts.Wager.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;
using static Waxseal.Contracts.Tests.Wagers.Bet;

namespace Waxseal.Contracts.Tests.Wagers;

[Category("Overflow")]
public sealed class WagerOverflowTests : WagerTest
{
    private static readonly BigInteger Largest = UInt128.MaxValue;

    [Test]
    public async Task TheLargestStake_InTheLastSlot_IsPaidInFull()
    {
        var token = await HostileToken.DeployAsync(Node);
        foreach (var player in new[] { Alice, Bob })
        {
            await token.MintAsync(player, Largest);
            await token.ApproveAsync(player, Wager);
        }

        var bet = await PlayedAsync(
            Alice, Bob, Rock, token, each => each with { Stake = Largest, Round = (0xfffful << 24) + 1 });

        await SendAsync(Alice, bet.Reveal()).ShouldChangeTokenBalance(token, Alice, 2 * Largest);
        (await Service.SlotOfQueryAsync(Alice, 0xffff)).NextRound.ShouldBe((0xfffful << 24) + 2);
    }

    [Test]
    public async Task ATermWithStrayHighBits_IsRefused([Values(0, 1, 2, 3, 4, 6, 7)] int word)
    {
        var call = DataOf(Offer(Alice, Bob).Open());
        call[4 + (32 * word)] = 1;

        await Alice.SendAsync(Wager, Stake, call).ShouldRevert();
    }

    [Test]
    public async Task TheLongestTimes_StillHoldOnceTimeOutgrows32Bits()
    {
        const uint month = 2_592_000;
        await Node.AdvanceTimeToAsync(uint.MaxValue - 300UL);
        var bet = Offer(Alice, Bob, change: each => each with { Timeout = month });
        await SendAsync(Alice, bet.Open(month));
        await SendAsync(Bob, bet.Join(Rock));

        await SendAsync(Carol, bet.Settle()).ShouldRevertWith<DeadlineNotPassedError>();
        await PassAsync((int)month + 1);
        await SendAsync(Carol, bet.Settle()).ShouldChangeBalance(Bob, 2 * Stake);
    }

    [Test]
    public async Task ASlotsLastRound_IsPlayed_AndItsCountDoesNotWrap()
    {
        // The count is the top three bytes of the word, in the mapping that follows the kit's two.
        var key = new ABIEncode().GetSha3ABIEncoded(
            new ABIValue("bytes32", Convert.FromHexString($"{Alice.Address[2..]}0000".PadLeft(64, '0'))),
            new ABIValue("uint256", 2));
        await Node.SetStorageAsync(
            Wager, new BigInteger(key, isUnsigned: true, isBigEndian: true), (BigInteger)0xfffffe << 232);
        var last = await PlayedAsync(Alice, Bob, Rock, change: each => each with { Round = 0xffffff });

        await SendAsync(Alice, last.Reveal()).ShouldChangeBalance(Alice, 2 * Stake);

        (await Service.SlotOfQueryAsync(Alice, 0)).NextRound.ShouldBe(0ul);
        await SendAsync(Alice, (last with { Round = 0 }).Open()).ShouldRevertWith<RoundUnavailableError>();
    }
}
