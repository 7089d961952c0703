using Waxseal.Client.Games;
using Waxseal.Harness;
using Waxseal.Primitives;
using Waxseal.Tests.Support;
using static Waxseal.Primitives.Move;

namespace Waxseal.Client.Tests.Games;

/// <summary>What the chain's state alone can tell a player, through a node that searches no logs.</summary>
internal sealed class LostVaultTests : GamesTest
{
    [TestCaseSource(nameof(Kinds))]
    public async Task Resume_LeavesAGameOfAnotherVaultAlone_UntilItCanBeRefunded(string kind)
    {
        var (alice, _, id) = await SeatAsync(kind);
        var (elsewhere, proxy) = await ElsewhereAsync(Alice);

        var listed = (await elsewhere.ListAsync()).ShouldHaveSingleItem();
        (await elsewhere.ResumeAsync(Rock)).ShouldBeEmpty();
        proxy.RawTransactions.ShouldBeEmpty();
        await Node.AdvanceTimeAsync(TimeSpan.FromMinutes(11));
        var resumed = (await elsewhere.ResumeAsync()).ShouldHaveSingleItem();

        (listed.Kind, listed.Id, listed.IsInVault, listed.State!.Stake).ShouldBe((kind, id, false, Stake));
        resumed.Result!.Outcome.ShouldBe(GameOutcome.Refunded);
        (await Node.GetBalanceAsync((await alice.GetAsync(id)).Contract)).ShouldBe(0);
        (await elsewhere.ListAsync()).ShouldBeEmpty();
    }

    [Test]
    public async Task Resume_AfterTheReveal_NeedsNoSecretToClaimTheWin()
    {
        var (alice, bob, id) = await SeatAsync("duel");
        await Task.WhenAll(alice.CommitAsync(id, Rock), bob.CommitAsync(id, Paper));
        await alice.RevealAsync(id);
        var seen = new Sightings();

        var resuming = (await ElsewhereAsync(Alice)).Games.ResumeAsync(progress: seen);
        await seen.UntilAsync(game => game.Phase == GamePhase.Revealing);
        await Node.AdvanceTimeAsync(TimeSpan.FromMinutes(11));

        (await resuming).Single().Result!.Outcome.ShouldBe(GameOutcome.Won);
    }

    [Test]
    public async Task Invitations_AreTheDuelsThatCanStillBeAccepted()
    {
        var alice = await ClientAsync("duel", Alice);
        await CreateAsync(alice);
        await Node.AdvanceTimeAsync(TimeSpan.FromMinutes(11));
        var fresh = await CreateAsync(alice);
        await CreateAsync(await ClientAsync("match", Alice));
        var bob = (await ElsewhereAsync(Bob)).Games;

        (await bob.ListInvitationsAsync()).Select(game => (game.Kind, game.Id)).ShouldBe([("duel", fresh)]);
        (await bob.ListAsync()).ShouldBeEmpty();
        (await (await ElsewhereAsync(Carol)).Games.ListInvitationsAsync()).ShouldBeEmpty();
    }

    [Test]
    public async Task Search_ReadsOldGamesOnce_YetFindsASeatTakenAmongThem()
    {
        var open = await CreateAsync(await ClientAsync("match", Alice));
        await OpenMatchesAsync(Carol, 150);
        var (bob, proxy) = await ElsewhereAsync(Bob);
        var matches = new Contracts.RockPaperScissors.RockPaperScissorsService(
            Carol.Web3, AddressOf("RockPaperScissors"));
        await matches.CancelGameRequestAndWaitForReceiptAsync(0x2a);
        var readOfCancelled = Hex.Encode(
            Nethereum.Contracts.FunctionMessageExtensions.GetCallData(
                new Contracts.RockPaperScissors.ContractDefinition.TableOfFunction { GameId = 0x2a }))[2..];

        (await bob.ListAsync()).ShouldBeEmpty();
        await JoinAsync(await ClientAsync("match", Bob), open);

        (await bob.ListAsync()).Single().Id.ShouldBe(open);
        proxy.Calls.Count(call => call.Body.Contains(readOfCancelled)).ShouldBe(1);
        proxy.Calls.Count(call => call.Method == "eth_call").ShouldBeLessThan(40);
    }

    private async Task<(PlayerGames Games, FaultProxy Proxy)> ElsewhereAsync(TestAccount account)
    {
        var proxy = StartProxy();
        _ = proxy.On("eth_getLogs", Faults.Error(-32005, "limit exceeded"), int.MaxValue);
        var home = Path.Combine(Home, $"elsewhere-{account.Address}");
        return (new PlayerGames(await ConnectAsync(account, options => options with { Home = home }, proxy)), proxy);
    }
}
