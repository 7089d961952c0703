using Microsoft.Data.Sqlite;
using Waxseal.Client.Chain;
using Waxseal.Client.Games;
using Waxseal.Client.Vault;
using Waxseal.Contracts.RockPaperScissors.ContractDefinition;
using Waxseal.Primitives;
using Waxseal.Tests.Support;
using static Waxseal.Primitives.Move;

namespace Waxseal.Client.Tests.Games;

internal sealed class GameFaultTests : GamesTest
{
    private const string Send = "eth_sendRawTransaction";

    [TestCaseSource(nameof(Kinds))]
    public async Task Play_OverAConnectionThatFailsEveryThirdRequest_PaysRightWithNoExtraTransaction(string kind)
    {
        var (proxy, before) = (StartProxy(), await WealthOfAsync(Alice));
        Func<ProxiedCall, Task<ProxyReply?>>[] faults =
            [Faults.LoseReply, Faults.Status(429), Faults.Repeat, Faults.LoseRequest, Faults.Status(503)];
        var (requests, failures) = (0, 0);
        _ = proxy.On(_ => ++requests % 3 == 0, call => faults[failures++ % faults.Length](call), times: int.MaxValue);
        var (alice, bob, id) = await SeatAsync(kind, proxy);

        var results = await Task.WhenAll(alice.PlayToEndAsync(id, Paper), bob.PlayToEndAsync(id, Rock));

        results[0].Outcome.ShouldBe(GameOutcome.Won);
        (await WealthOfAsync(Alice) - before).ShouldBe(Stake);
        proxy.RawTransactions.Count.ShouldBeInRange(3, 4);
    }

    [Test]
    public async Task Play_ThroughAnOutage_GoesOnWhenTheNodeIsBack()
    {
        var (proxy, seen) = (StartProxy(), new Sightings());
        var (alice, bob, id) = await SeatAsync("match", proxy);
        var playing = alice.PlayToEndAsync(id, Paper, seen);
        await seen.UntilAsync(game => game.Creator.HasCommitted);

        await proxy.On(_ => true, Faults.LoseRequest, times: 20);
        await bob.PlayToEndAsync(id, Rock);

        (await playing).Outcome.ShouldBe(GameOutcome.Won);
    }

    [TestCase("full", "the disk is full")]
    [TestCase("locked", "is locked by another program")]
    public async Task Commit_WhenTheVaultCannotBeWritten_SendsNothing(string fault, string cause)
    {
        var (_, _, id) = await SeatAsync("match");
        var proxy = StartProxy();
        using var vault = new SqliteVault(WaxsealHome.VaultIn(Home)) { BusyTimeout = TimeSpan.FromMilliseconds(50) };
        var alice = await ClientAsync("match", Alice, proxy, options => options with { Vault = vault });
        using var obstacle = fault == "full" ? await FillAsync(vault) : Lock(vault);

        (await Should.ThrowAsync<VaultException>(alice.CommitAsync(id, Rock))).Message.ShouldContain(cause);

        proxy.Calls.ShouldNotContain(call => call.Carries<CommitMoveFunction>());
        (await alice.GetAsync(id)).Creator.HasCommitted.ShouldBeFalse();
    }

    [Test]
    public async Task Reveal_WhenTheDiskIsFull_IsStillSent()
    {
        var (first, bob, id) = await SeatAsync("match");
        await first.CommitAsync(id, Paper);
        await bob.CommitAsync(id, Rock);
        await bob.RevealAsync(id);
        using var vault = new SqliteVault(WaxsealHome.VaultIn(Home));
        var alice = await ClientAsync("match", Alice, adjust: options => options with { Vault = vault });
        await FillAsync(vault);

        await alice.RevealAsync(id);

        (await alice.GetAsync(id)).Verdict.ShouldBe(Verdict.CreatorWon);
    }

    [Test]
    public async Task Play_WhenItsCommitAndThenItsRevealAreReorganisedAway_MakesThemAgain()
    {
        var seen = new Sightings();
        var (alice, bob, id) = await SeatAsync("match");
        var beforeCommit = await Node.SnapshotAsync();
        var first = new Hash32();
        using var pause = new PausedProgress(seen);
        var playing = alice.PlayToEndAsync(id, Paper, pause);

        await pause.AtAsync(game => game.Creator.HasCommitted, async game =>
        {
            first = game.Creator.Commitment;
            await beforeCommit.RestoreAsync();
        });
        Harness.Snapshot beforeReveal = null!;
        await pause.AtAsync(game => game.Creator.HasCommitted, async game =>
        {
            game.Creator.Commitment.ShouldNotBe(first);
            await bob.CommitAsync(id, Rock);
            beforeReveal = await Node.SnapshotAsync();
        });
        await pause.AtAsync(game => game.Creator.Move is not null, _ => beforeReveal.RestoreAsync());
        await pause.AtAsync(game => game.Creator.Move is not null, _ => bob.RevealAsync(id));
        pause.Dispose();

        (await playing).Outcome.ShouldBe(GameOutcome.Won);
    }

    [Test]
    public async Task Play_DoesNotShowItsMoveUntilTheOpponentsCommitmentIsConfirmed()
    {
        var (proxy, seen) = (StartProxy(), new Sightings());
        var (quick, bob, id) = await SeatAsync("match");
        await quick.CommitAsync(id, Paper);
        await Node.MineAsync(3);
        var beforeBob = await Node.SnapshotAsync();
        await bob.CommitAsync(id, Rock);
        var alice = await ClientAsync("match", Alice, proxy, options => options with { Confirmations = 3 });
        using var stop = new CancellationTokenSource();
        using var pause = new PausedProgress(seen);
        var playing = alice.PlayToEndAsync(id, Paper, pause, stop.Token);

        // Bob's commitment is dropped, so he could choose again, had he seen Alice's move.
        await pause.AtAsync(game => game.Phase == GamePhase.Revealing, _ => Task.CompletedTask);
        await pause.AtAsync(game => game.Phase == GamePhase.Revealing, async _ =>
        {
            await beforeBob.RestoreAsync();
            await bob.CommitAsync(id, Scissors);
            await Node.MineAsync(1);
        });
        pause.Dispose();
        await seen.UntilAsync(game => game.Phase == GamePhase.Revealing, times: 2);
        proxy.Calls.ShouldNotContain(call => call.Carries<RevealMoveFunction>());

        var revealed = proxy.On(call => call.IsSend && call.Carries<RevealMoveFunction>(), Faults.Pass);
        await Node.MineAsync(1);
        await revealed;
        await stop.CancelAsync();
        await Should.ThrowAsync<OperationCanceledException>(playing);
    }

    [Test]
    public async Task Play_WhenTheOpponentCopiesItsCommitmentFirst_SealsAgainAndWins()
    {
        var (proxy, seen, before) = (StartProxy(), new Sightings(), await WealthOfAsync(Alice));
        var (alice, bob, id) = await SeatAsync("match", proxy);
        var copied = new Hash32();
        _ = proxy.On(Send, async call =>
        {
            var pending = (Nethereum.Model.Transaction1559)
                Nethereum.Model.TransactionFactory.CreateTransaction((string)call.Params[0]!);
            copied = new Hash32(Hex.Decode(pending.Data).AsSpan(^32));
            await bob.Connection.SendAsync(
                new TransactionRequest(AddressOf("RockPaperScissors"), Hex.Decode(pending.Data)),
                default);
            return await call.ForwardAsync();
        });

        var playing = alice.PlayToEndAsync(id, Rock, seen);
        await seen.UntilAsync(game => game.Creator.Move is not null);
        var game = await alice.GetAsync(id);
        await Node.AdvanceTimeAsync(TimeSpan.FromMinutes(11));

        game.Opponent!.Commitment.ShouldBe(copied);
        game.Creator.Commitment.ShouldNotBe(copied);
        (await playing).Outcome.ShouldBe(GameOutcome.Won);
        (await WealthOfAsync(Alice) - before).ShouldBe(Stake);
    }

    [Test]
    public async Task Play_WhileSomeoneElsesSettlementWaitsToBeMined_WaitsForIt()
    {
        var (proxy, seen) = (StartProxy(), new Sightings());
        var (alice, bob, id) = await SeatAsync("duel");
        await Task.WhenAll(alice.CommitAsync(id, Paper), bob.CommitAsync(id, Rock));
        await Task.WhenAll(alice.RevealAsync(id), bob.RevealAsync(id));
        await Node.SetAutomineAsync(false);
        var pooled = proxy.On(Send, Faults.Pass);
        var settling = (await ClientAsync("duel", Carol, proxy)).SettleAsync(id);
        await pooled;

        var playing = alice.PlayToEndAsync(id, Paper, seen);
        await await Task.WhenAny(playing, seen.UntilAsync(game => game.Phase == GamePhase.Decided, times: 8));
        await Node.MineAsync(1);

        (await playing).Outcome.ShouldBe(GameOutcome.Won);
        (await settling).Phase.ShouldBe(GamePhase.Finished);
    }

    [Test]
    public async Task Play_OutOfGasMoney_RevealsOnceItIsToppedUp()
    {
        var seen = new Sightings();
        var (alice, bob, id) = await SeatAsync("match");
        await Task.WhenAll(alice.CommitAsync(id, Paper), bob.CommitAsync(id, Rock));
        await bob.RevealAsync(id);
        await Node.SetBalanceAsync(Alice.Address, 1);

        var playing = alice.PlayToEndAsync(id, Paper, seen);
        await await Task.WhenAny(playing, seen.UntilAsync(game => game.Phase == GamePhase.Revealing, times: 6));
        await Node.SetBalanceAsync(Alice.Address, Ether(1));

        (await playing).Outcome.ShouldBe(GameOutcome.Won);
    }

    [Test]
    public async Task Play_FromTwoProcessesForOneSeat_EndsOnceAndRight()
    {
        var (alice, bob) = (
            (MatchClient)await ClientAsync("match", Alice),
            (MatchClient)await ClientAsync("match", Bob));
        var twin = await ClientAsync("match", Alice);
        var id = await alice.CreateAsync(new MatchTerms(5, Stake));

        var results = await Task.WhenAll(
            alice.PlayToEndAsync(id, Paper), twin.PlayToEndAsync(id, Paper), bob.JoinAndPlayAsync(id, Rock));

        results.Select(result => result.Outcome).ShouldBe([GameOutcome.Won, GameOutcome.Won, GameOutcome.Lost]);
        (await Node.GetBalanceAsync(AddressOf("RockPaperScissors"))).ShouldBe(0);
    }

    [Test]
    public async Task Reveal_FromAnotherVault_SaysSo_AndWorksAfterAnImport()
    {
        var (alice, bob, id) = await SeatAsync("duel");
        await Task.WhenAll(alice.CommitAsync(id, Rock), bob.CommitAsync(id, Paper));
        using var laptop = new TempFolder();
        using var vault = new SqliteVault(laptop.PathOf("vault.db"));
        var elsewhere = await ClientAsync("duel", Alice, adjust: options => options with { Vault = vault });

        (await Should.ThrowAsync<VaultException>(elsewhere.RevealAsync(id))).Message.ShouldContain("import");
        await alice.Connection.Vault.ExportAsync(laptop.PathOf("export.json"));
        await vault.ImportAsync(laptop.PathOf("export.json"));
        await elsewhere.RevealAsync(id);

        (await alice.GetAsync(id)).Creator.Move.ShouldBe(Rock);
    }

    [Test]
    public async Task Winnings_ThatTheAddressRefuses_AreKeptUntilWithdrawnElsewhere()
    {
        var (alice, bob, id) = await SeatAsync("match");
        // The match contract refuses plain ETH, and so does an account that delegates to it.
        await Alice.DelegateToAsync(AddressOf("RockPaperScissors"));
        var (player, before) = (new PlayerGames(alice.Connection), await Carol.GetBalanceAsync());

        var results = await Task.WhenAll(alice.PlayToEndAsync(id, Paper), bob.PlayToEndAsync(id, Rock));

        results[0].Owed.ShouldBe(2 * Stake);
        (await player.GetCreditsAsync()).ShouldBe([new Credit("match", AddressOf("RockPaperScissors"), 2 * Stake)]);
        await player.WithdrawAsync(Address.Parse(Carol.Address));
        (await Carol.GetBalanceAsync() - before).ShouldBe(2 * Stake);
        (await player.GetCreditsAsync()).ShouldBeEmpty();
    }

    [Test]
    public async Task Resume_AfterTheChainIsRolledBackPastAGame_DropsIt()
    {
        var before = await Node.SnapshotAsync();
        var alice = await ClientAsync("duel", Alice);
        await CreateAsync(alice);
        await before.RestoreAsync();
        var player = new PlayerGames(alice.Connection);

        (await player.ListAsync()).Single().Error!.Message.ShouldContain("no duel");
        (await player.ResumeAsync()).ShouldBeEmpty();
        (await player.ListAsync()).ShouldBeEmpty();
    }

    /// <summary>SQLite's page limit gives the same error as a full disk. Small rows then fill the gaps.</summary>
    private static async Task<IDisposable?> FillAsync(SqliteVault vault)
    {
        await vault.UseAsync(
            database => new SqliteCommand("PRAGMA max_page_count = 1", database).ExecuteScalar(),
            default);
        var count = 0;
        foreach (var size in (int[])[3000, 100, 1])
        {
            await Should.ThrowAsync<VaultException>(async () =>
            {
                while (true)
                    await vault.TryWriteAsync([new VaultEntry($"filler/{count++}", new string('x', size))], []);
            });
        }

        return null;
    }

    private static SqliteConnection Lock(SqliteVault vault)
    {
        var other = new SqliteConnection($"Data Source={vault.Path};Pooling=false");
        other.Open();
        new SqliteCommand("BEGIN IMMEDIATE", other).ExecuteNonQuery();
        return other;
    }
}
