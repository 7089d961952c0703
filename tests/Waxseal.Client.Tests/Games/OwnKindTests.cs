using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Games;
using Waxseal.Client.Vault;
using Waxseal.Contracts.RockPaperScissors.ContractDefinition;
using Waxseal.Primitives;
using Address = Waxseal.Primitives.Address;

namespace Waxseal.Client.Tests.Games;

/// <summary>A kind of game written as a user would, on the public API of Waxseal.Chain.</summary>
internal sealed class OwnKindTests : GamesTest
{
    private Address Contract => AddressOf("RockPaperScissors");

    private OpenGame Offer => new("offer", Contract, Plan: "any text");

    private TransactionRequest OfferStake => TransactionRequest.Of(
        Contract, new CreateGameWithEthFunction { TotalTurns = 1, TimeoutInterval = 600, AmountToSend = Stake });

    [Test]
    public async Task A_game_that_was_stopped_is_listed_and_then_resumed_by_another_connection()
    {
        var (stalled, stop) = (new OfferKind { Stalls = true }, new CancellationTokenSource());
        var playing = (await OpenAsync(stalled)).Games.PlayAsync(Offer, OfferStake, stop.Token);
        await stalled.Began.Task;
        var later = await OpenAsync(new OfferKind());

        (await later.Games.ResumeAllAsync()).ShouldBeEmpty("its lease is held");
        await stop.CancelAsync();
        stop.Dispose();
        await Should.ThrowAsync<OperationCanceledException>(playing);
        var listed = (await later.Games.ListAsync()).ShouldHaveSingleItem();
        var outcome = (await later.Games.ResumeAllAsync()).ShouldHaveSingleItem();

        (listed.Kind, listed.Id, listed.Plan).ShouldBe(("offer", 0, "any text"));
        (outcome.Result, outcome.Error).ShouldBe(("withdrawn", null));
        (await later.Games.ListAsync()).ShouldBeEmpty();
        (await later.Node.GetBalanceAsync(Contract)).ShouldBe(0);
    }

    [Test]
    public async Task A_lock_that_the_vault_could_not_give_is_taken_once_it_can()
    {
        using var disk = new SqliteVault(WaxsealHome.VaultIn(Home));
        var vault = new RestartingVault(disk);
        var alice = await ConnectAsync(Alice, options => options with { Vault = vault });
        using var lease = GameLease.Begin();

        (await lease.TryHoldAsync(alice, Offer)).ShouldBeTrue();

        var name = await vault.Granted.Task.WaitAsync(TimeSpan.FromMinutes(1));
        (await disk.TryLeaseAsync(name)).ShouldBeNull();
    }

    [Test]
    public async Task Asking_again_after_a_failure_stakes_nothing_more()
    {
        var failing = await OpenAsync(new OfferKind { Fails = true });
        await Should.ThrowAsync<InvalidDataException>(failing.Games.PlayAsync(Offer, OfferStake));

        await (await OpenAsync(new OfferKind())).Games.PlayAsync(Offer, OfferStake);

        (await failing.QueryAsync<GameCounterFunction, long>(Contract, new())).ShouldBe(1);
        (await failing.Node.GetBalanceAsync(Contract)).ShouldBe(0);
    }

    [Test]
    public async Task Asking_again_while_another_process_plays_it_stakes_nothing_more()
    {
        var (stalled, stake) = (new OfferKind { Stalls = true }, OfferStake with { Intent = "order/7" });
        using var stop = new CancellationTokenSource();
        var playing = (await OpenAsync(stalled)).Games.PlayAsync(Offer, stake, stop.Token);
        await stalled.Began.Task;
        var again = await OpenAsync(new OfferKind());

        var error = await Should.ThrowAsync<WaxsealException>(again.Games.PlayAsync(Offer, stake));

        error.Message.ShouldContain("offer 0");
        (await again.Node.GetBalanceAsync(Contract)).ShouldBe(Stake);
        await stop.CancelAsync();
        await Should.ThrowAsync<OperationCanceledException>(playing);
    }

    [Test]
    public async Task A_node_that_does_not_show_the_game_yet_is_asked_again()
    {
        var alice = await OpenAsync(new OfferKind { MissingReads = 3 });

        (await alice.Games.PlayAsync(Offer, OfferStake)).ShouldBe("withdrawn");

        (await alice.Node.GetBalanceAsync(Contract)).ShouldBe(0);
    }

    [Test]
    public async Task One_answer_without_the_game_or_its_receipt_does_not_drop_it()
    {
        var proxy = StartProxy();
        var alice = await ConnectAsync(Alice, via: proxy);
        alice.AddGameKind(new OfferKind { MissingReads = 1 });
        await alice.Games.EnterAsync(Offer, OfferStake);
        _ = proxy.On("eth_getTransactionReceipt", Faults.Result(null));

        (await alice.Games.ResumeAllAsync()).ShouldHaveSingleItem().Result.ShouldBe("withdrawn");
    }

    [Test]
    public async Task A_new_stake_does_not_erase_a_moved_game_that_is_listed_under_its_id()
    {
        var alice = await OpenAsync(new OfferKind());
        var first = await alice.Games.EnterAsync(Offer with { Plan = "first" }, OfferStake);
        await alice.Games.RemoveAsync(first);
        await alice.Games.TrackAsync(first with { Id = 1 });

        await alice.Games.EnterAsync(Offer with { Plan = "second" }, OfferStake);

        (await alice.Games.ListAsync()).Select(game => (game.Id, game.Plan))
            .ShouldBe([(0, "first"), (1, "second")], ignoreOrder: true);
    }

    [Test]
    public async Task It_is_resumed_beside_ours_and_is_kept_by_a_program_that_does_not_know_it()
    {
        var alice = await ConnectAsync(Alice);
        alice.AddGameKind(new OfferKind());
        await alice.Games.EnterAsync(Offer, OfferStake);
        var stranger = await ConnectAsync(Alice);

        var refused = (await stranger.Games.ResumeAllAsync()).ShouldHaveSingleItem();
        var listed = (await new PlayerGames(alice).ListAsync()).ShouldHaveSingleItem();
        var resumed = (await new PlayerGames(alice).ResumeAsync()).ShouldHaveSingleItem();

        refused.Error!.Message.ShouldContain("cannot play a 'offer'");
        (listed.Kind, listed.Error, resumed.Kind, resumed.Error).ShouldBe(("offer", null, "offer", null));
        (await alice.Node.GetBalanceAsync(Contract)).ShouldBe(0);
    }

    [Test]
    public async Task Our_games_are_resumed_from_the_connection_with_the_moves_that_were_kept()
    {
        var (alice, bob) = (await ConnectAsync(Alice), await ConnectAsync(Bob));
        var id = await new DuelClient(alice).CreateAsync(bob.Player, Stake, Move.Rock);
        await new DuelClient(bob).AcceptAsync(id, Stake, Move.Paper);

        var outcomes = await Task.WhenAll(alice.Games.ResumeAllAsync(), bob.Games.ResumeAllAsync());

        outcomes.Select(each => ((GameResult)each.Single().Result!).Outcome)
            .ShouldBe([GameOutcome.Lost, GameOutcome.Won]);
    }

    [TestCase("offer")]
    [TestCase("match")]
    public async Task A_game_whose_lease_is_lost_stops_says_so_and_stays_listed(string name)
    {
        var (kind, log) = (new OfferKind { Stalls = true }, new RecordingLogger());
        var vault = new RevokingVault((await ConnectAsync(null)).Vault);
        var alice = await ConnectAsync(Alice, options => options with { Vault = vault, Logger = log });
        alice.AddGameKind(kind);
        var seen = new Progress<GameProgress>(_ => kind.Began.TrySetResult());
        Task playing = name == "offer"
            ? alice.Games.PlayAsync(Offer, OfferStake)
            : new MatchClient(alice).CreateAndPlayAsync(new MatchTerms(1, Stake), Move.Rock, seen);
        await kind.Began.Task;

        vault.RevokeAll();

        (await Should.ThrowAsync<LeaseLostException>(playing)).Message.ShouldContain($"{name} 0");
        log.Lines.ShouldContain(line => line.Contains($"The lease on {name} 0 was lost"));
        (await alice.Games.ListAsync()).ShouldHaveSingleItem().Id.ShouldBe(0);
    }

    [TestCase("")]
    [TestCase("a/b")]
    [TestCase("entering")]
    [TestCase("duel")]
    public async Task A_name_that_would_confuse_the_vault_is_refused(string name)
    {
        var alice = await ConnectAsync(Alice);

        Should.Throw<ArgumentException>(() => alice.AddGameKind(new OfferKind { Name = name }))
            .Message.ShouldContain($"'{name}'");
    }

    [Test]
    public async Task A_kind_that_is_not_registered_cannot_stake()
    {
        var alice = await ConnectAsync(Alice);

        await Should.ThrowAsync<WaxsealException>(alice.Games.EnterAsync(Offer, OfferStake));

        (await alice.Node.GetBalanceAsync(Contract)).ShouldBe(0);
    }

    [Test]
    public async Task A_sealed_secret_opens_in_another_connection_and_no_other_does()
    {
        var guess = new Guess("heads", Salt.Generate());
        var commitment = await new SecretStore<Guess>(await ConnectAsync(Alice), "guesses", 7)
            .SealAsync(guess, each => Keccak256.HashText(each.Word + each.Salt.ToHex()));

        var store = new SecretStore<Guess>(await ConnectAsync(Alice), "guesses");

        (await store.OpenAsync(commitment)).ShouldBe(guess);
        await Should.ThrowAsync<VaultException>(store.OpenAsync(Keccak256.HashText("tails")));
    }

    [Test]
    public async Task A_secret_that_would_not_survive_the_vault_gives_no_commitment()
    {
        var store = new SecretStore<Leaky>(await ConnectAsync(Alice), "guesses");

        var error = await Should.ThrowAsync<ArgumentException>(
            store.SealAsync(new Leaky { Word = "heads" }, each => Keccak256.HashText(each.Word)));

        error.Message.ShouldNotContain("heads");
        (await store.FindAsync(Keccak256.HashText("heads"))).ShouldBeNull();
    }

    private async Task<ChainConnection> OpenAsync(IGameKind kind)
    {
        var chain = Own(await ChainConnection.OpenAsync(
            Node.Url, PrivateKey.Parse(Alice.PrivateKey), new ChainOptions { Home = Home }));
        chain.AddGameKind(kind);
        return chain;
    }

    private sealed record Guess(string Word, Salt Salt);

    private sealed class Leaky
    {
        internal string Word { get; init; } = "";
    }

    /// <summary>Opens a match, and takes it back.</summary>
    private sealed class OfferKind : IGameKind
    {
        public string Name { get; init; } = "offer";

        public bool Stalls { get; init; }

        public bool Fails { get; init; }

        public int MissingReads { get; set; }

        public TaskCompletionSource Began { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public long IdOf(ChainConnection connection, Address contract, TransactionReceipt receipt) =>
            (long)receipt.EventsOf<GameCreatedEventDTO>(contract).Single().GameId;

        public bool IsMissing(Exception error) => error.Message == "No such offer.";

        public async Task<object> PlayAsync(
            ChainConnection connection, OpenGame game, CancellationToken cancellationToken)
        {
            Began.TrySetResult();
            await Task.Delay(Stalls ? Timeout.Infinite : 0, cancellationToken);
            if (MissingReads-- > 0)
                throw new WaxsealException("No such offer.");
            if (Fails)
                throw new InvalidDataException();
            var cancel = new CancelGameFunction { GameId = game.Id!.Value };
            await connection.SendAsync(game.Contract, cancel, cancellationToken);
            return "withdrawn";
        }
    }

    /// <summary>Loses its locks on demand, as a store on a network can.</summary>

    /// <summary>Fails the first two requests for a lock.</summary>
    private sealed class RestartingVault(IVault disk) : IVault
    {
        private int _requests;

        public TaskCompletionSource<string> Granted { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task<bool> TryWriteAsync(
            IReadOnlyList<VaultEntry> additions, IReadOnlyList<string> removals, CancellationToken cancellationToken) =>
            disk.TryWriteAsync(additions, removals, cancellationToken);

        public Task<string?> FindAsync(string key, CancellationToken cancellationToken) =>
            disk.FindAsync(key, cancellationToken);

        public Task<IReadOnlyList<VaultEntry>> ListAsync(VaultRange range, CancellationToken cancellationToken) =>
            disk.ListAsync(range, cancellationToken);

        public async Task<IDisposable> LockAsync(string name, CancellationToken cancellationToken)
        {
            if (Interlocked.Increment(ref _requests) <= 2)
                throw new VaultException("The database is starting up.");
            var held = await disk.LeaseAsync(name, cancellationToken);
            Granted.TrySetResult(name);
            return held;
        }
    }
}
