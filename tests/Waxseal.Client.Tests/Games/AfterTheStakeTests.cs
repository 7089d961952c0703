using Waxseal.Client.Accounts;
using Waxseal.Client.Channels;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Client.Tests.Accounts;
using Waxseal.Client.Vault;
using Waxseal.Client.Wagers;
using Waxseal.Contracts.RockPaperScissors.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Games;

/// <summary>Between a stake and its first commit. Through a proxy, the node is taken for a public chain's.</summary>
internal sealed class AfterTheStakeTests : AccountsTest
{
    private static readonly MatchTerms Terms = new(1, Ether(1));

    protected override NodeOptions Options => base.Options with { ChainId = 11155111 };

    protected override DeployOptions Deployment =>
        new() { Only = ["PlayerAccount", "DuelManager", "RockPaperScissors", "MatchChannel", "Wager"] };

    [Test]
    public async Task Play_WhileTheNodeKeepsSayingThatTheAccountHasNoCode_Wins()
    {
        var (proxy, account) = (StartProxy(), await CreateAsync());
        var payer = await ConnectPubliclyAsync(Deployer, proxy);
        var mine = new MatchClient(new AccountClient(new Sponsor(payer), account.Address, AppKey).Connect());
        var (his, id) = (new MatchClient(await ConnectAsync(Bob)), await mine.CreateAsync(Terms));
        await his.JoinAsync(id);
        var empty = proxy.On("eth_getCode", Faults.Result("0x"), times: 18);
        var opponent = his.PlayToEndAsync(id, Move.Rock);

        (await mine.PlayToEndAsync(id, Move.Paper)).Outcome.ShouldBe(GameOutcome.Won);
        await Task.WhenAll(opponent, empty);
    }

    [Test]
    public async Task ACommit_ThroughAnAccount_IsMadeThoughEveryOtherReadOfCodeIsEmpty()
    {
        var (proxy, account, reads) = (StartProxy(), await CreateAsync(), 0);
        var payer = await ConnectAsync(Deployer, via: proxy);
        var mine = new MatchClient(new AccountClient(new Sponsor(payer), account.Address, AppKey).Connect());
        var id = await mine.CreateAsync(Terms);
        await new MatchClient(await ConnectAsync(Bob)).JoinAsync(id);
        _ = proxy.On(call => call.Method == "eth_getCode" && reads++ % 2 == 0, Faults.Result("0x"), int.MaxValue);

        await mine.CommitAsync(id, Move.Paper);

        (await mine.GetAsync(id)).Creator.HasCommitted.ShouldBeTrue();
    }

    [Test]
    public async Task ADuel_WhoseCommitIsSimulatedFromBeforeItWasAccepted_IsWon([Values] bool isPublic)
    {
        var proxy = StartProxy();
        var mine = new DuelClient(
            await (isPublic ? ConnectPubliclyAsync(Alice, proxy) : ConnectAsync(Alice, via: proxy)));
        var (his, id) = (new DuelClient(await ConnectAsync(Bob)), await mine.CreateAsync(At(Bob), Ether(1)));
        var before = await Node.GetBlockNumberAsync();
        await his.AcceptAsync(id);
        var lagged = proxy.On("eth_estimateGas", async call => await call.ForwardAtAsync(before), times: 6);
        var opponent = his.PlayToEndAsync(id, Move.Rock);

        (await mine.PlayToEndAsync(id, Move.Paper)).Outcome.ShouldBe(GameOutcome.Won);
        await Task.WhenAll(opponent, lagged);
    }

    [Test]
    public async Task AChannelsHost_WhoGetsOddAnswersWhileWaitingForAGuest_Wins()
    {
        var (proxy, seen) = (StartProxy(), new Sightings());
        using var listener = WebSocketTransport.Listen("127.0.0.1:0");
        using var dialler = WebSocketTransport.Dial(listener.Url.ToString());
        var hosting = new ChannelClient(await ConnectPubliclyAsync(Alice, proxy))
            .HostAsync(Terms, listener, Move.Paper, seen);
        await seen.UntilAsync(_ => true, times: 2);
        var odd = proxy.On("eth_call", Faults.Result("0x"), times: 18);
        await Node.MineAsync(1);
        (await Task.WhenAny(odd, hosting)).ShouldBe(odd);

        await new ChannelClient(await ConnectAsync(Bob)).JoinAsync(dialler, Move.Rock);

        (await hosting).Outcome.ShouldBe(GameOutcome.Won);
    }

    [Test]
    public async Task ARerun_OnANodeThatShowsNeitherTheGameNorItsReceipt_DoesNotStakeAgain()
    {
        var (proxy, before) = (StartProxy(), await Node.GetBlockNumberAsync());
        var mine = new MatchClient(await ConnectPubliclyAsync(Alice, proxy));
        await StartAndStopAsync();
        _ = proxy.On(
            call => call.Carries<TableOfFunction>(), async call => await call.ForwardAtAsync(before), times: 3);
        _ = proxy.On("eth_getTransactionReceipt", Faults.Result(null));

        await StartAndStopAsync();

        (await Node.GetBalanceAsync(AddressOf("RockPaperScissors"))).ShouldBe(Ether(1));

        async Task StartAndStopAsync()
        {
            using var stop = new CancellationTokenSource();
            var seen = new Sightings();
            var playing = mine.CreateAndPlayAsync(Terms, Move.Paper, seen, stop.Token);
            await seen.UntilAsync(_ => true);
            await stop.CancelAsync();
            await Should.ThrowAsync<OperationCanceledException>(playing);
        }
    }

    [Test]
    public async Task ARefusedJoin_SaysThatNothingWasStaked_OnlyIfThatIsSo()
    {
        var (alice, bob) = (await ConnectAsync(Alice), await ConnectAsync(Bob));
        var (match, wagers) = (new MatchClient(bob), new WagerClient(bob));
        var id = await new MatchClient(alice).CreateAsync(Terms);
        var offer = await new WagerClient(alice).OpenAsync(new(Ether(1)) { Opponent = At(Bob) }, 1);
        await ShouldFailAsync(match.JoinAsync(id, Ether(2)), "Nothing was staked.");
        await ShouldFailAsync(wagers.JoinAsync(offer, new(Ether(2)), 1), "Nothing was staked.");

        await match.JoinAsync(id, Ether(1));
        await wagers.JoinAsync(offer, new(Ether(1)), 1);

        await ShouldFailAsync(match.JoinAsync(id, Ether(2)), $"you have a stake in match {id}");
        await ShouldFailAsync(wagers.JoinAsync(offer, new(Ether(2)), 1), $"you have a stake in wager {offer.Id}");
    }

    [Test]
    public async Task OneOddAnswer_AfterOtherFailures_IsNotTheLastStraw()
    {
        var retries = new MatchClient(await ConnectAsync(Alice)).NewRetryPolicy(0);
        for (var i = 0; i < 5; i++)
            retries.ShouldRetry(new VaultException("The disk is full.")).ShouldBeTrue();

        Enumerable.Range(0, 4).Select(_ => retries.ShouldRetry(new WaxsealException("Odd."))).ToList()
            .ShouldBe([true, true, true, false]);
    }

    [Test]
    public async Task OneEmptyAnswer_DoesNotDateAContractTooLate()
    {
        var (proxy, contract) = (StartProxy(), Record.Contracts["Wager"]);
        await Node.MineAsync(100);
        var finder = new CreationFinder(await ConnectPubliclyAsync(Alice, proxy), _ => null);
        _ = proxy.On("eth_getCode", Faults.Result("0x"));

        (await finder.FindFirstBlockAsync(contract.Address, default)).ShouldBeNull();
        (await finder.FindFirstBlockAsync(contract.Address, default)).ShouldBe(contract.Block);
    }

    private Task<WaxsealConnection> ConnectPubliclyAsync(TestAccount account, FaultProxy proxy) =>
        ConnectAsync(account, options => options with { Confirmations = 1 }, proxy.PassForSepolia());
}
