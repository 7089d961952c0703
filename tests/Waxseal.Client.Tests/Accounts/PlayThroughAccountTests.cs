using Waxseal.Client.Accounts;
using Waxseal.Client.Arcade;
using Waxseal.Client.Channels;
using Waxseal.Client.Decisions;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Accounts;

/// <summary>Every client, unchanged, with a session key and a sponsor that has a policy.</summary>
internal sealed class PlayThroughAccountTests : AccountsTest
{
    protected override DeployOptions Deployment => new();

    [Test]
    public async Task StakedGame_IsWon_AndTheAccountIsPaid([Values("game", "duel", "match")] string kind)
    {
        var (player, bob, stake) = (await PlayerAsync(kind), await ConnectAsync(Bob), Ether(1));
        var (mine, his) = (ClientOf(player), ClientOf(bob));
        var id = await (mine switch
        {
            GameClient game => game.RegisterAsync(stake),
            DuelClient duel => duel.CreateAsync(bob.Player, stake),
            _ => ((MatchClient)mine).CreateAsync(new MatchTerms(3, stake)),
        });
        await (his switch
        {
            GameClient game => game.JoinAsync(id),
            DuelClient duel => duel.AcceptAsync(id),
            _ => ((MatchClient)his).JoinAsync(id),
        });

        var results = await Task.WhenAll(mine.PlayToEndAsync(id, Move.Paper), his.PlayToEndAsync(id, Move.Rock));

        results[0].Outcome.ShouldBe(GameOutcome.Won);
        (await Node.GetBalanceAsync(player.Player)).ShouldBe(Ether(6));
        (await Node.GetNonceAsync(SessionKey.Address)).ShouldBe(0UL);

        TableClient ClientOf(WaxsealConnection connection) =>
            GameKinds.Named(kind)!.NewClient(connection, null);
    }

    [Test]
    public async Task Channel_IsWon_AndTheAccountIsPaid()
    {
        var player = await PlayerAsync("channel");
        using var listener = WebSocketTransport.Listen("127.0.0.1:0");
        using var dialler = WebSocketTransport.Dial(listener.Url.ToString());

        await Task.WhenAll(
            new ChannelClient(player).HostAsync(new MatchTerms(5, Ether(1)), listener, Move.Paper),
            new ChannelClient(await ConnectAsync(Bob)).JoinAsync(dialler, Move.Rock));

        (await Node.GetBalanceAsync(player.Player)).ShouldBe(Ether(6));
    }

    [Test]
    public async Task Stake_WhoseSponsorCouldNotPayToRevealIt_IsRefused()
    {
        var game = new GameClient(await PlayerAsync("game"));
        await Node.SetBalanceAsync(Deployer, Ether(0.0005m));

        await ShouldFailAsync(game.RegisterAsync(Ether(1)), "The gas to play needs");
    }

    [Test]
    public async Task Game_WhoseSessionEnds_IsFinishedByTheOwner()
    {
        var player = await PlayerAsync("game");
        var (mine, his) = (new GameClient(player), new GameClient(await ConnectAsync(Bob)));
        var id = await mine.RegisterAsync(Ether(1));
        await his.JoinAsync(id);
        await mine.CommitAsync(id, Move.Paper);
        await his.CommitAsync(id, Move.Rock);
        var owner = new AccountClient(Patron, player.Player, AppKey);
        await owner.RevokeSessionAsync(SessionKey.Address);
        await ShouldBeRefusedAsync(mine.RevealAsync(id), "SessionInactive");
        await his.RevealAsync(id);

        var result = await new GameClient(owner.Connect()).PlayToEndAsync(id, Move.Scissors);

        result.Outcome.ShouldBe(GameOutcome.Won);
    }

    [Test]
    public async Task Stake_OverTheDailyLimitOrTheBalance_IsRefused()
    {
        var game = new GameClient(await PlayerAsync("game"));

        await ShouldFailAsync(game.RegisterAsync(Ether(2)), "1 ETH left until midnight");
        await ShouldFailAsync(game.RegisterAsync(Ether(6)), "holds 5 ETH");
    }

    [Test]
    public async Task Decisions_AreSealedAndOpened_AsTheAccount_ManyAtOnce()
    {
        var player = await PlayerAsync("decision");
        var decisions = new DecisionClient(player);

        var commits = await Task.WhenAll("abc".Select(each => decisions.CommitAsync($"{each}?", "YES", "v1")));
        var reveal = await decisions.RevealAsync(commits[1].CommitId);

        commits.Select(each => each.CommitId).Order().ShouldBe([0, 1, 2]);
        var replayed = (await new DecisionReplayer(Payer).ReplayAsync(reveal.TxHash)).Reveals.ShouldHaveSingleItem();
        (replayed.Decision.Prompt, replayed.Commitment.Committer).ShouldBe(("b?", player.Player));
        foreach (var key in new[] { $"{Keccak256.HashText("session")}", Deployer.PrivateKey })
        {
            (await Should.ThrowAsync<ArgumentException>(decisions.CommitAsync(key, "YES", "v1")))
                .Message.ShouldContain("contains the signing key");
        }
    }

    [Test]
    public async Task Batch_IsSealedAndOpened()
    {
        var (batches, manifest) = (new BatchClient(await PlayerAsync("batch")), Path.Combine(Home, "manifest.json"));
        await BatchManifest.BuildAsync([new BatchEntry("a?", "YES"), new BatchEntry("b?", "NO")], manifest, "v1");

        var id = (await batches.CommitAsync(manifest)).BatchId;
        var reveal = await batches.RevealAsync(id, manifest, [0, 1]);

        reveal.Transactions.ShouldHaveSingleItem().LeafIndexes.ShouldBe([0, 1]);
        (await batches.ReplayAsync(id, manifest)).Verified.ShouldBeTrue();
    }

    [Test]
    public async Task Player_WhoNeverHoldsEther_WinsTickets_AndAWalletRedeemsThem()
    {
        var (connection, deployment, appKey, sessionKey) = (Payer, Record, AppKey, SessionKey);
        #region docs:account-onboard
        var sponsor = new Sponsor(connection, SponsorPolicy.For(deployment));
        var calls = await AllowedCall.ForAsync(connection, "arcade", maxCalls: 100);
        var session = new SessionGrant(sessionKey.Address, (await connection.GetTimeAsync()).AddDays(1), calls);
        var wanted = new NewAccount(Quorum.Of(appKey.Address), Index: 42) { MintPiece = true, Session = session };
        var account = await new Onboarding(sponsor).CreateAsync(wanted, [appKey]);

        var arcade = new ArcadeClient(new AccountClient(sponsor, account.Address, sessionKey).Connect());
        var piece = await arcade.GetPieceAsync(account.PieceId!.Value);
        #endregion
        var bob = new ArcadeClient(await ConnectAsync(Bob));
        var id = await arcade.ChallengeAsync(piece, At(Bob));
        await bob.JoinAsync(id, await bob.MintAsync());
        await Task.WhenAll(arcade.PlayToEndAsync(id, Move.Paper), bob.PlayToEndAsync(id, Move.Rock));
        await ShouldBeRefusedAsync(arcade.RedeemAsync(10), "SessionCallRefused");

        var walletKey = KeyOf("wallet");
        await new DelegationClient(sponsor).DelegateAsync(walletKey);
        var walletConnection = new AccountClient(sponsor, walletKey.Address, walletKey).Connect();
        #region docs:account-link
        var wallet = new ParentClient(walletConnection);
        var consent = await wallet.ConsentAsync(account.Address);
        await new AccountClient(sponsor, account.Address, appKey).LinkAsync(consent, ParentReach.All);

        var children = await wallet.ListChildrenAsync();
        var duck = await wallet.RedeemAsync(account.Address, maxPrice: 10);
        #endregion
        await wallet.TakeAsync(account.Address, pieces: [piece.TokenId]);

        children.ShouldHaveSingleItem().Holdings!.Tickets.ShouldBe(10);
        var holdings = await arcade.GetHoldingsAsync(walletKey.Address);
        holdings.Prizes.ShouldBe([duck]);
        holdings.Pieces.Count.ShouldBe(1);
        (await arcade.GetTicketsAsync(account.Address)).ShouldBe(0);
        foreach (var holder in new[] { account.Address, walletKey.Address, sessionKey.Address })
            (await Node.GetBalanceAsync(holder)).ShouldBe(0);
    }

    private async Task<WaxsealConnection> PlayerAsync(string activity)
    {
        var session = await GrantOfAsync(await AllowedCall.ForAsync(Payer, activity, 10));
        var account = await CreateAsync(new(Quorum.Of(AppKey.Address)) { Session = session });
        return new AccountClient(new Sponsor(Payer, SponsorPolicy.For(Record)), account.Address, SessionKey).Connect();
    }
}
