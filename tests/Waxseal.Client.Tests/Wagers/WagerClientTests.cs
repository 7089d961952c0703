using System.Numerics;
using Nethereum.Contracts.Standards.ERC20.ContractDefinition;
using Waxseal.Client.Accounts;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Client.Tests.Accounts;
using Waxseal.Client.Wagers;
using Waxseal.Harness;
using Waxseal.Primitives;
using Waxseal.Tests.Support;
using Abi = Waxseal.Contracts.Wager.ContractDefinition;

namespace Waxseal.Client.Tests.Wagers;

internal sealed class WagerClientTests : AccountsTest
{
    private const uint Rock = 1, Paper = 2, Scissors = 3;

    private static readonly BigInteger Stake = 2_500_000;

    private HostileToken _token = null!;

    protected override DeployOptions Deployment => new() { Only = ["Wager", "PlayerAccount"] };

    private Address Token => Address.Parse(_token.Address);

    private NewWager ForBob => new(Stake) { Opponent = At(Bob) };

    protected override async Task SetUpChainAsync()
    {
        await base.SetUpChainAsync();
        _token = await HostileToken.DeployAsync(Node, TokenBehavior.RefuseAllowanceChange, decimals: 6);
        await _token.MintAsync(Alice, 10 * Stake);
        await _token.MintAsync(Bob, 10 * Stake);
    }

    [Test]
    public async Task AReservedOffer_TakesThreeTransactions_AndNoLogs()
    {
        var proxy = StartProxy();
        _ = proxy.On("eth_getLogs", Faults.Error(-32005, "limit exceeded"), int.MaxValue);
        var (alice, bob) = (await ClientAsync(Alice, proxy), await ClientAsync(Bob, proxy));

        #region docs:wager
        var rules = await alice.GetRulesAsync();
        var terms = await alice.OpenAsync(new NewWager(Stake) { Opponent = At(Bob) }, rules.ParseMove("paper"));
        var offer = terms.ToOffer();

        await bob.JoinAsync(WagerTerms.ParseOffer(offer), new WagerConsent(Stake), rules.ParseMove("scissors"));

        var result = await alice.PlayToEndAsync(terms.Id);
        #endregion

        result.Outcome.ShouldBe(GameOutcome.Lost);
        proxy.RawTransactions.Count.ShouldBe(3);
        await ShouldFailAsync(alice.OpenAsync(new(Stake), Paper), "does not search logs");

        // Once the slot is used again, this node cannot say how the wager ended, but it has.
        (await alice.OpenAsync(ForBob, Paper)).Round.ShouldBe(2);
        (await bob.PlayToEndAsync(terms.Id)).State.Phase.ShouldBe(WagerPhase.Unknown);
    }

    [Test]
    public async Task InAToken_EachApprovesExactlyTheStake_AndAnOpenSeatIsPlayedOut()
    {
        var (alice, bob) = (await ClientAsync(Alice), await ClientAsync(Bob));
        await _token.ApproveAsync(Bob, AddressOf("Wager"), 1);
        var terms = await alice.OpenAsync(new(Stake) { Token = Token }, Paper);

        var results = await Task.WhenAll(
            alice.PlayToEndAsync(terms.Id), bob.JoinAndPlayAsync(terms, new(Stake) { Token = Token }, Rock));

        results.Select(result => result.Outcome).ShouldBe([GameOutcome.Won, GameOutcome.Lost]);
        (results[1].State.HostMove, results[1].State.GuestMove).ShouldBe((Paper, Rock));
        (await _token.BalanceOfAsync(Alice)).ShouldBe(11 * Stake);
        foreach (var player in new[] { Alice, Bob })
        {
            var question = new AllowanceFunction { Owner = player, Spender = terms.Contract };
            (await Payer.QueryAsync<AllowanceFunction, BigInteger>(Token, question)).ShouldBe(0);
        }
    }

    [Test]
    public async Task AGuest_SendsNothing_ForTermsThatTheyDidNotName()
    {
        var proxy = StartProxy();
        var (alice, bob) = (await ClientAsync(Alice), await ClientAsync(Bob, proxy));
        var terms = await alice.OpenAsync(ForBob with { Token = Token }, Paper);
        var consent = new WagerConsent(Stake) { Token = Token };

        await ShouldFailAsync(bob.JoinAsync(terms, new(Stake), Rock), $"({Token}), not 0.0000000000025 ETH");
        await ShouldFailAsync(bob.JoinAsync(terms, consent with { Stake = 1 }, Rock), "is for 2.5 ");
        await ShouldFailAsync(
            bob.JoinAsync(terms, consent with { Rules = AddressOf("BlottoRules") }, Rock), "under the rules");
        await ShouldFailAsync(
            bob.JoinAsync(terms, consent with { MaxTimeout = TimeSpan.FromMinutes(9) }, Rock), "at most 540 s");
        await ShouldFailAsync(
            bob.JoinAsync(terms with { Stake = 1 }, consent with { Stake = 1 }, Rock), "is not on offer");
        await ShouldFailAsync(bob.JoinAsync(terms with { ChainId = 1 }, consent, Rock), "is on chain 1");
        await Should.ThrowAsync<ArgumentException>(bob.JoinAsync(terms, consent, 4));
        await alice.CancelAsync(terms.Id);
        await Node.AdvanceTimeAsync(TimeSpan.FromSeconds(301));
        await ShouldFailAsync(bob.JoinAsync(terms, consent, Rock), "could see your move and let it lapse");

        proxy.RawTransactions.ShouldBeEmpty();
        proxy.Calls.ShouldNotContain(call => call.Carries<Abi.JoinFunction>());
    }

    [Test]
    public async Task AKeyThatDelegatesToKnownRules_IsNotKnown_UnlessItIsNamed()
    {
        var (alice, bob) = (await ClientAsync(Alice), await ClientAsync(Bob));
        var delegation = $"0xef0100{AddressOf("RockPaperScissorsRules").ToLowerHex()[2..]}";
        await Payer.Node.RequestAsync<object?>("hardhat_setCode", [Carol.Address, delegation], default);
        var terms = await alice.OpenAsync(ForBob with { Rules = At(Carol) }, Paper);

        (await Should.ThrowAsync<UnknownRulesException>(bob.JoinAsync(terms, new(Stake), Rock)))
            .Rules.ShouldBe(At(Carol));

        (await bob.JoinAsync(terms, new(Stake) { Rules = At(Carol) }, Rock)).Phase.ShouldBe(WagerPhase.Played);
    }

    [Test]
    public async Task NoMove_IsShownToANode_UntilWhatItAnswersIsConfirmed()
    {
        var terms = await (await ClientAsync(Alice)).OpenAsync(new(Stake), Paper);
        var opened = await Payer.Node.GetBlockNumberAsync();
        var proxy = StartProxy();
        var (alice, bob) = (await ClientAsync(Alice, proxy, 3), await ClientAsync(Bob, proxy, 3));
        var shownAt = new Dictionary<string, long>();
        Watch("sit", call => call.Carries<Abi.SitFunction>());
        Watch("play", call => call.Carries<Abi.PlayFunction>());
        Watch("reveal", call => call.Carries<Abi.RevealFunction>());

        var playing = Task.WhenAll(alice.PlayToEndAsync(terms.Id), bob.JoinAsync(terms, new(Stake), Rock));
        while (await Task.WhenAny(playing, Task.Delay(150)) != playing)
            await Node.MineAsync(1);

        await playing;
        var contract = Record.Contracts["Wager"];
        var seated = (await Payer.Logs.ReadAsync<Abi.SeatTakenEventDTO>(contract).SingleAsync()).Log.BlockNumber;
        var moved = (await Payer.Logs.ReadAsync<Abi.GuestMovedEventDTO>(contract).SingleAsync()).Log.BlockNumber;
        shownAt["sit"].ShouldBeGreaterThanOrEqualTo(opened + 2);
        shownAt["play"].ShouldBeGreaterThanOrEqualTo((long)seated.Value + 2);
        shownAt["reveal"].ShouldBeGreaterThanOrEqualTo((long)moved.Value + 2);

        void Watch(string name, Func<ProxiedCall, bool> shows) => _ = proxy.On(shows, async call =>
        {
            shownAt[name] = await Payer.Node.GetBlockNumberAsync();
            return await call.ForwardAsync();
        });
    }

    [Test]
    public async Task InATokenThatCountsShares_ANamedGuestStakesFirst_AndDoesNotMoveLate()
    {
        var proxy = StartProxy();
        var (alice, bob) = (await ClientAsync(Alice), await ClientAsync(Bob, proxy));
        var terms = await alice.OpenAsync(ForBob with { Token = Token }, Paper);
        _ = proxy.On(call => call.Body.Contains("0xf5eb42dc"), Faults.Result($"{default(Hash32)}"));
        _ = proxy.On(call => call.IsSend && call.Carries<Abi.SitFunction>(), async call =>
        {
            var reply = await call.ForwardAsync();
            await Node.AdvanceTimeAsync(TimeSpan.FromSeconds(500));
            return reply;
        });

        var result = await bob.JoinAndPlayAsync(
            terms,
            new(Stake) { Token = Token },
            Rock,
            new Progress<WagerState>(seen =>
                _ = seen.IsOver ? null : Node.AdvanceTimeAsync(TimeSpan.FromSeconds(101))));

        result.State.Phase.ShouldBe(WagerPhase.Lapsed);
        proxy.Calls.ShouldNotContain(call => call.Carries<Abi.JoinFunction>() || call.Carries<Abi.PlayFunction>());
    }

    [Test]
    public async Task AHost_WhoseConfirmationsWouldOutlastTheReveal_StakesNothing()
    {
        for (var block = 0; block < 7; block++)
            await Node.AdvanceTimeAsync(TimeSpan.FromSeconds(200));

        await ShouldFailAsync(
            (await ClientAsync(Alice, null, 3)).OpenAsync(ForBob, Paper), "too little time to reveal");
    }

    [Test]
    public async Task AfterACancellation_TheSameOfferHasANewSalt_AndOffersAtOnceTakeASlotEach()
    {
        var alice = await ClientAsync(Alice);
        var first = await alice.OpenAsync(ForBob, Paper);
        (await alice.CancelAsync(first.Id)).Phase.ShouldBe(WagerPhase.Offered);
        await Node.AdvanceTimeAsync(TimeSpan.FromSeconds(601));
        (await alice.CancelAsync(first.Id)).Phase.ShouldBe(WagerPhase.Lapsed);

        var later = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => alice.OpenAsync(ForBob, Paper)));

        later.Select(terms => terms.Round).ShouldBe([2, (1 << 24) + 1, (2 << 24) + 1], ignoreOrder: true);
        var openings = await Task.WhenAll(later.Append(first).Select(terms => alice.GetOpeningAsync(terms.Id)));
        openings.Select(opening => opening.Salt.ToHex()).ShouldBeUnique();
        (await alice.ListAsync()).Select(wager => wager.Phase)
            .ShouldBe([WagerPhase.Offered, WagerPhase.Offered, WagerPhase.Offered, WagerPhase.Lapsed]);
    }

    [Test]
    public async Task Resuming_RevealsForAHost_AndClaimsForAGuestWhoseHostIsSilent()
    {
        var (alice, bob) = (await ConnectAsync(Alice), await ConnectAsync(Bob));
        await new WagerClient(bob).JoinAsync(await new WagerClient(alice).OpenAsync(ForBob, Paper), new(Stake), Rock);
        (await new PlayerGames(alice).ResumeAsync()).Single().Wager!.Outcome.ShouldBe(GameOutcome.Won);
        await new WagerClient(bob).JoinAsync(await new WagerClient(alice).OpenAsync(ForBob, Paper), new(Stake), Rock);
        await Node.AdvanceTimeAsync(TimeSpan.FromSeconds(601));

        var resumed = await new PlayerGames(bob).ResumeAsync();

        resumed.Select(game => (game.Wager!.State.Phase, game.Wager.Outcome))
            .ShouldBe([(WagerPhase.HostWon, GameOutcome.Lost), (WagerPhase.Forfeited, GameOutcome.Won)]);
        (await bob.Games.ListAsync()).ShouldBeEmpty();
    }

    [Test]
    public async Task AGuestWhoTurnsHostileAfterTheEstimate_CannotMakeTheRevealFail()
    {
        var proxy = StartProxy();
        var (alice, bob) = (await ClientAsync(Alice, proxy), await ClientAsync(Bob));
        var terms = await alice.OpenAsync(ForBob with { Token = Token }, Scissors);
        await bob.JoinAsync(terms, new(Stake) { Token = Token }, Rock);
        var sent = proxy.RawTransactions.Count;
        _ = proxy.On(call => call.IsSend, async call =>
        {
            await _token.SetBehaviorAsync(TokenBehavior.BurnGas);
            return await call.ForwardAsync();
        });

        (await alice.PlayToEndAsync(terms.Id)).State.Phase.ShouldBe(WagerPhase.GuestWon);

        proxy.RawTransactions.Count.ShouldBe(sent + 1);
        await _token.SetBehaviorAsync(TokenBehavior.None);
        (await bob.GetCreditsAsync()).Single().Amount.ShouldBe(2 * Stake);
        (await bob.WithdrawAsync(Token)).ShouldBe(2 * Stake);
    }

    [Test]
    public async Task ASessionKey_HostsOnlyWhatItOutlasts_AndStakesATokenWithinItsLimit()
    {
        var grant = await GrantOfAsync(await AllowedCall.ForAsync(Payer, "wager", 5)) with
        {
            Expiry = (await Payer.GetTimeAsync()).AddHours(1),
            Limits = [new(Token, Stake)],
        };
        var account = await CreateAsync(new(Quorum.Of(AppKey.Address)) { Session = grant });
        await _token.MintAsync(account.Address, 2 * Stake);
        await account.Connect()
            .SendAsync(Token, new ApproveFunction { Spender = AddressOf("Wager"), Value = 2 * Stake });
        var host = new WagerClient(new AccountClient(Patron, account.Address, SessionKey).Connect());
        var wager = ForBob with { Token = Token };

        await ShouldFailAsync(
            host.OpenAsync(wager with { Lifetime = TimeSpan.FromMinutes(45) }, Paper), "can make this game last");
        var other = await HostileToken.DeployAsync(Node);
        await other.MintAsync(account.Address, Stake);
        await ShouldFailAsync(
            host.OpenAsync(wager with { Token = Address.Parse(other.Address) }, Paper), "no daily limit");
        var terms = await host.OpenAsync(wager, Paper);
        await ShouldBeRefusedAsync(host.OpenAsync(wager, Paper), "SessionLimitExceeded");
        await (await ClientAsync(Bob)).JoinAsync(terms, new(Stake) { Token = Token }, Rock);

        (await host.PlayToEndAsync(terms.Id)).Outcome.ShouldBe(GameOutcome.Won);
        (await _token.BalanceOfAsync(account.Address)).ShouldBe(3 * Stake);
    }

    private async Task<WagerClient> ClientAsync(TestAccount account, FaultProxy? via = null, int confirmations = 1) =>
        new(await ConnectAsync(account, options => options with { Confirmations = confirmations }, via));
}
