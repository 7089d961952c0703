using Waxseal.Client.Chain;
using Waxseal.Client.Games;
using Waxseal.Primitives;
using static Waxseal.Primitives.Move;

namespace Waxseal.Client.Tests.Games;

internal sealed class PlayTests : GamesTest
{
    private static readonly TimeSpan PastAnyDeadline = TimeSpan.FromDays(2);

    [TestCaseSource(nameof(Kinds))]
    public async Task Play_LogsNeitherTheKeyNorTheSaltNorASealedMove(string kind)
    {
        var log = new RecordingLogger();
        var alice = await ClientAsync(kind, Alice, adjust: options => options with { Logger = log });
        var (bob, id) = (await ClientAsync(kind, Bob), await CreateAsync(alice));
        await JoinAsync(bob, id);
        await alice.CommitAsync(id, Scissors);
        var salt = (await alice.Secrets.OpenAsync(await alice.GetAsync(id), default)).Salt.ToArray();
        var whileSealed = string.Concat(log.Lines);

        await Task.WhenAll(alice.PlayToEndAsync(id, Scissors), bob.PlayToEndAsync(id, Rock));

        whileSealed.ShouldNotBeEmpty();
        whileSealed.ShouldNotContain("scissors", Case.Insensitive);
        string.Concat(log.Lines).ShouldNotContain(Convert.ToHexString(salt), Case.Insensitive);
        string.Concat(log.Lines).ShouldNotContain(Alice.PrivateKey[2..], Case.Insensitive);
    }

    [Test, Combinatorial]
    public async Task PlayToEnd_PaysByTheMoves([ValueSource(nameof(Kinds))] string kind, [Values] Move bobsMove)
    {
        var before = await WealthOfAsync(Alice);
        var (alice, bob, id) = await SeatAsync(kind);

        var results = await Task.WhenAll(alice.PlayToEndAsync(id, Rock), bob.PlayToEndAsync(id, bobsMove));

        var (outcome, bobsOutcome, gain) = bobsMove switch
        {
            Scissors => (GameOutcome.Won, GameOutcome.Lost, Stake),
            Paper => (GameOutcome.Lost, GameOutcome.Won, -Stake),
            _ => (GameOutcome.Draw, GameOutcome.Draw, 0),
        };
        results.Select(result => result.Outcome).ShouldBe([outcome, bobsOutcome]);
        results[0].State.Opponent!.Move.ShouldBe(bobsMove);
        (await WealthOfAsync(Alice) - before).ShouldBe(gain);
        (await new PlayerGames(alice.Connection).ListAsync()).ShouldBeEmpty();
    }

    [TestCaseSource(nameof(Kinds))]
    public async Task PlayToEnd_WhenNobodyJoins_TakesTheStakeBack(string kind)
    {
        var before = await WealthOfAsync(Alice);
        var alice = await ClientAsync(kind, Alice);
        var playing = alice.PlayToEndAsync(await CreateAsync(alice), Rock);

        await Node.AdvanceTimeAsync(PastAnyDeadline);

        (await playing).Outcome.ShouldBe(GameOutcome.Refunded);
        (await WealthOfAsync(Alice)).ShouldBe(before);
    }

    [TestCaseSource(nameof(Kinds))]
    public async Task PlayToEnd_WhenTheOpponentNeverCommits_IsRefundedAndShowsTheNodeNoSecret(string kind)
    {
        var (proxy, seen) = (StartProxy(), new Sightings());
        var (alice, _, id) = await SeatAsync(kind, proxy);
        var playing = alice.PlayToEndAsync(id, Rock, seen);
        await seen.UntilAsync(game => game.Creator.HasCommitted, times: 3);
        var salt = (await alice.Secrets.OpenAsync(await alice.GetAsync(id), default)).Salt.ToHex()[2..];
        (await Should.ThrowAsync<WaxsealException>(alice.RevealAsync(id))).Message.ShouldContain("both are sealed");

        await Node.AdvanceTimeAsync(PastAnyDeadline);

        (await playing).Outcome.ShouldBe(GameOutcome.Refunded);
        var saltAsText = Convert.ToHexStringLower(System.Text.Encoding.ASCII.GetBytes(salt));
        proxy.Calls.ShouldNotContain(call => call.Body.Contains(salt) || call.Body.Contains(saltAsText));
    }

    [TestCaseSource(nameof(Kinds))]
    public async Task PlayToEnd_WhenTheOpponentNeverReveals_ClaimsThePot(string kind)
    {
        var (before, seen) = (await WealthOfAsync(Alice), new Sightings());
        var (alice, bob, id) = await SeatAsync(kind);
        await bob.CommitAsync(id, Paper);
        var playing = alice.PlayToEndAsync(id, Rock, seen);
        await seen.UntilAsync(game => game.Creator.Move is not null);

        await Node.AdvanceTimeAsync(PastAnyDeadline);

        (await playing).Outcome.ShouldBe(GameOutcome.Won);
        (await WealthOfAsync(Alice) - before).ShouldBe(Stake);
        (await bob.PlayToEndAsync(id, Paper)).Outcome.ShouldBe(GameOutcome.Lost);
    }

    [TestCaseSource(nameof(Kinds))]
    public async Task SingleSteps_PlayAGame_AndItsEventsTellTheStory(string kind)
    {
        var (alice, bob, id) = await SeatAsync(kind);
        var watching = ClientOf(kind, await ConnectAsync(null)).WatchAsync(id).ToListAsync();

        await alice.CommitAsync(id, Paper);
        await bob.CommitAsync(id, Scissors);
        await bob.RevealAsync(id);
        var halfway = await alice.GetAsync(id);
        await alice.RevealAsync(id);
        var end = await alice.SettleAsync(id);

        (halfway.Phase, halfway.Creator.Move, halfway.Opponent!.Move).ShouldBe((GamePhase.Revealing, null, Scissors));
        (end.Phase, end.Verdict, end.Stake).ShouldBe((GamePhase.Finished, Verdict.OpponentWon, Stake));
        (await watching)
            .Select(each => $"{each.Kind} {each.Player} {each.Move}".Trim())
            .ShouldBe([
                $"Created {Alice.Address}",
                $"Joined {Bob.Address}",
                $"Committed {Alice.Address}",
                $"Committed {Bob.Address}",
                $"Revealed {Bob.Address} Scissors",
                $"Revealed {Alice.Address} Paper",
                "Ended",
            ]);
    }

    [TestCaseSource(nameof(Kinds))]
    public async Task Cancel_RefundsAnOpenGame_AndIsRefusedOnceJoined(string kind)
    {
        var (alice, bob) = (await ClientAsync(kind, Alice), await ClientAsync(kind, Bob));
        var first = await CreateAsync(alice);
        (await alice.CancelAsync(first)).Verdict.ShouldBe(Verdict.Refunded);
        var second = await CreateAsync(alice);

        await Should.ThrowAsync<WaxsealException>(alice.CancelAsync(first));
        await JoinAsync(bob, second);
        await Should.ThrowAsync<ContractRefusedException>(alice.CancelAsync(second));

        (await alice.ListAsync().Select(game => (game.Id, game.Phase)).ToListAsync())
            .ShouldBe([(second, GamePhase.Committing), (first, GamePhase.Finished)]);
    }

    [Test]
    public async Task Match_TellsAStrategyTheOpponentsLastMove_AndEndsWhenTheLeadIsSafe()
    {
        var (alice, bob) = (
            (MatchClient)await ClientAsync("match", Alice),
            (MatchClient)await ClientAsync("match", Bob));
        var turns = new List<PlayedTurn?>();
        var watchful = Strategy.From((game, _) =>
        {
            turns.Add(game.LastTurn);
            return Task.FromResult(Paper);
        });
        var id = await alice.CreateAsync(new MatchTerms(7, Stake));

        var results = await Task.WhenAll(
            alice.PlayToEndAsync(id, watchful),
            bob.JoinAndPlayAsync(id, Strategy.Parse("scissors, PAPER,rock,rock,rock,rock")));

        turns.ShouldBe([
            null,
            new(1, Paper, Scissors),
            new(2, Paper, Paper),
            new(3, Paper, Rock),
            new(4, Paper, Rock),
            new(5, Paper, Rock),
        ]);
        (results[0].Outcome, results[0].State.Creator.Score, results[0].State.Turn).ShouldBe((GameOutcome.Won, 4, 6));
    }

    [Test]
    public async Task Match_ForTokens_NeedsOneEachAndPaysBothToTheWinner()
    {
        var (alice, bob) = (
            (MatchClient)await ClientAsync("match", Alice),
            (MatchClient)await ClientAsync("match", Bob));
        (await Should.ThrowAsync<WaxsealException>(alice.CreateAsync(new(1, null)))).Message.ShouldContain(
            "you have none");

        foreach (
            var (stake, move) in new (System.Numerics.BigInteger?, Move)[]
            {
                (Stake, Paper),
                (Stake, Scissors),
                (null, Paper),
            })
        {
            var id = await alice.CreateAsync(new MatchTerms(1, stake));
            await Task.WhenAll(alice.PlayToEndAsync(id, move), bob.JoinAndPlayAsync(id, Rock));
        }

        var token = new Contracts.WinningToken.WinningTokenService(Node.Web3, AddressOf("WinningToken"));
        (await token.BalanceOfQueryAsync(Alice.Address)).ShouldBe(2);
        (await token.BalanceOfQueryAsync(Bob.Address)).ShouldBe(0);
    }

    [Test]
    public async Task PlayToEnd_WhileAPersonStillThinks_StopsAskingWhenTimeIsUp()
    {
        var (alice, _, id) = await SeatAsync("game");
        var asked = new TaskCompletionSource<CancellationToken>(TaskCreationOptions.RunContinuationsAsynchronously);
        var playing = alice.PlayToEndAsync(id, Strategy.From((_, token) =>
        {
            asked.SetResult(token);
            return new TaskCompletionSource<Move>().Task;
        }));
        var question = await asked.Task;

        await Node.AdvanceTimeAsync(PastAnyDeadline);

        (await playing).Outcome.ShouldBe(GameOutcome.Refunded);
        question.IsCancellationRequested.ShouldBeTrue();
    }

    [Test]
    public async Task Join_AtAnUnexpectedStake_SendsNothing()
    {
        var proxy = StartProxy();
        var id = await CreateAsync(await ClientAsync("duel", Alice));
        var bob = (DuelClient)await ClientAsync("duel", Bob, proxy);

        (await Should.ThrowAsync<WaxsealException>(bob.AcceptAsync(id, Ether(0.01m))))
            .Message.ShouldBe("The stake of duel 0 is 1 ETH, not 0.01 ETH. Nothing was staked.");
        proxy.RawTransactions.ShouldBeEmpty();
    }

    [Test]
    public async Task Stake_ThatLeavesTooLittleForTheReveal_IsRefused()
    {
        var allIn = await Node.CreateAccountAsync("all in", Stake + Ether(0.0001m));
        var games = (GameClient)await ClientAsync("game", allIn);

        (await Should.ThrowAsync<WaxsealException>(games.RegisterAsync(Stake))).Message.ShouldContain("to play it out");

        (await Node.GetBalanceAsync(AddressOf("Game"))).ShouldBe(0);
    }

    [Test]
    public async Task Refusals_AreSentences_AndLeaveNothingToResume()
    {
        var (games, duels) = ((GameClient)await ClientAsync("game", Alice), await ClientAsync("duel", Alice));
        static async Task<string> Refusal(Task call) =>
            (await Should.ThrowAsync<ContractRefusedException>(call)).Message;

        (await Refusal(games.RegisterAsync(Ether(0.001m)))).ShouldBe(
            "The stake must be at least 0.01 ETH, not 0.001 ETH.");
        (await Refusal(games.GetAsync(9))).ShouldBe("There is no game with id 9.");
        (await Refusal(duels.GetAsync(9))).ShouldBe("There is no duel with id 9.");
        (await games.Ledger.ListAsync(default)).ShouldBeEmpty();
        await games.RegisterAsync(Stake);
        (await Refusal(games.RegisterAsync(Stake))).ShouldStartWith("You are still in game 1.");
        (await Refusal(games.SettleAsync(1))).ShouldStartWith("Too early");
    }

    [Test]
    public async Task Commit_OfTheSameMove_NeverGivesTheSameCommitment()
    {
        var commitments = new List<Hash32>();
        for (var i = 0; i < 3; i++)
        {
            var (alice, bob, id) = await SeatAsync("duel");
            await Task.WhenAll(alice.CommitAsync(id, Rock), bob.CommitAsync(id, Rock));
            var game = await alice.GetAsync(id);
            commitments.AddRange(game.Creator.Commitment, game.Opponent!.Commitment);
        }

        commitments.ShouldBeUnique();
    }
}
