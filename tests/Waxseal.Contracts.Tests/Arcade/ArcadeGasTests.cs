using Nethereum.RPC.Eth.DTOs;
using Waxseal.Contracts.Arcade.ContractDefinition;
using Waxseal.Contracts.Tests.Games;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Arcade;

[Category("Gas")]
public sealed class ArcadeGasTests : ArcadeTest
{
    private static readonly GasSnapshot Gas = new("arcade.gas.json");

    [Test]
    public async Task AWholeMatch_CostsTheSameWhenThePlayerHasAHundredMoreOpen()
    {
        await PlayAsync();
        Gas.ShouldMatch("match between players", await PlayAsync());
        await OpenAsync(await MintAsync(Alice));
        // The first match at each length of the player's list pays for a new slot in it.
        await PlayAsync();
        var besideOne = await PlayAsync();

        for (var other = 0; other < 100; other++) await OpenAsync(await MintAsync(Alice));
        await PlayAsync();
        var inCrowd = await PlayAsync();

        // Only the zero bytes in the commitments differ, at 12 gas each.
        Math.Abs(inCrowd - besideOne).ShouldBeLessThan(200);
        Gas.ShouldMatch("match among 100 open matches", inCrowd);
    }

    /// <summary>No run repeats a block hash, so a match left too long is the one fixed ending.</summary>
    [Test]
    public async Task AMatchAgainstTheHouse_MatchesTheSnapshot()
    {
        await LoseToTheHouseAsync();

        Gas.ShouldMatch("match lost to the house by default", await LoseToTheHouseAsync());
    }

    [Test]
    public async Task MintingAndRedeeming_MatchTheSnapshot()
    {
        await Monsters.MintRequestAndWaitForReceiptAsync(Alice, 1, 2, 3, 4).ShouldMatchGas(Gas, "mint");
        await BeatAsync(Alices, Bobs);

        Gas.ShouldMatch(
            "approve and redeem the first duck",
            await Tickets.As(Alice).ApproveRequestAndWaitForReceiptAsync(Prizes.ContractAddress, 10),
            await Prizes.As(Alice).RedeemRequestAndWaitForReceiptAsync(Alice, 10));
    }

    [Test]
    public async Task CodeSizes_MatchTheSnapshot()
    {
        await Gas.ShouldMatchCodeSize(Hall);
        await Gas.ShouldMatchCodeSize(Monsters);
        await Gas.ShouldMatchCodeSize(Art);
        await Gas.ShouldMatchCodeSize(Tickets);
        await Gas.ShouldMatchCodeSize(Prizes);
    }

    private async Task<long> PlayAsync()
    {
        var opened = await ChallengeAsync(Alices);
        var id = opened.Event<MatchOpenedEventDTO>().MatchId;
        return Sum(
            opened,
            await JoinAsync(id, Bobs),
            await CommitAsync(id, Alice, Move.Paper),
            await CommitAsync(id, Bob, Move.Rock),
            await RevealAsync(id, Alice, Move.Paper),
            await RevealAsync(id, Bob, Move.Rock),
            await SettleAsync(id));
    }

    private async Task<long> LoseToTheHouseAsync()
    {
        var played = await PlayHouseAsync(Alices, Move.Rock);
        await Node.MineAsync(257);
        return Sum(played, await SettleAsync(played.Event<HouseChallengedEventDTO>().MatchId));
    }

    private static long Sum(params TransactionReceipt[] receipts) =>
        receipts.Sum(receipt => (long)receipt.GasUsed.Value);
}
