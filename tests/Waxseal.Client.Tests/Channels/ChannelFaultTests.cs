using Waxseal.Client.Channels;
using Waxseal.Client.Games;
using Waxseal.Client.Vault;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Channels;

internal sealed class ChannelFaultTests : ChannelsTest
{
    private static readonly TimeSpan Hasty = TimeSpan.FromMilliseconds(4);

    [Test]
    public async Task ADiskThatIsFullForAWhile_LosesNoMessage_AndCostsNoTransaction()
    {
        using var disk = new FillingVault();
        var alice = await ClientAsync(Alice, options => options with { Vault = disk, PollInterval = Hasty });
        var bob = await ClientAsync(Bob);
        var id = await SeatAsync(alice, bob, 3, NarrowWin);
        await using var opponent = await ScriptedOpponent.TakeSeatAsync(bob, id, Dialler);
        var playing = alice.PlayToEndAsync(id, Listener, NarrowWin);

        // The opponent never repeats itself, and each of these messages calls for a write.
        foreach (var sent in new[] { 1, 2, 3, 9 })
        {
            await opponent.PlayAsync(sent - 1);
            var refused = disk.FillUntilRefusedAsync(writes: 6);
            await opponent.PlayAsync(sent);
            await refused;
        }

        ((await playing).Outcome, Transactions.Count).ShouldBe((GameOutcome.Won, 3));
    }

    [Test]
    public async Task ADiskThatStaysFull_StopsNoDispute_NoCommitment_AndNoReveal()
    {
        using var disk = new FillingVault();
        var alice = await ClientAsync(Alice, options => options with { Vault = disk, PollInterval = Hasty });
        var bob = await ClientAsync(Bob);
        var id = await SeatAsync(alice, bob, 5, Move.Paper);
        await using var opponent = await ScriptedOpponent.TakeSeatAsync(bob, id, Dialler);
        using var stop = new CancellationTokenSource();
        var playing = alice.PlayToEndAsync(id, Listener, Move.Paper, null, stop.Token);
        await opponent.PlayAsync(5);

        disk.IsFull = true;
        await bob.Table.DisputeAsync(await bob.Table.GetAsync(id), opponent.Held[0].Turn, default);
        await bob.Table.TryRevealAsync(await ShownAsync(2), opponent.Held[1].Move, default);
        var game = await UntilOnChainAsync(bob, id, game => game is { Turn: 3, Creator.HasCommitted: true });
        await stop.CancelAsync();
        await Should.ThrowAsync<OperationCanceledException>(playing);
        var move = SealedMove.Create(Move.Rock);
        await bob.Table.CommitAsync(game, move, default);
        playing = alice.PlayToEndAsync(id, Listener, Move.Scissors);
        await bob.Table.TryRevealAsync(await ShownAsync(3), move, default);

        (await playing).State.Creator.Score.ShouldBe(3);

        Task<GameState> ShownAsync(int turn) =>
            UntilOnChainAsync(bob, id, game => game.Turn == turn && game.Creator.Move is not null);
    }

    [Test]
    public async Task AChannelWhoseIdWasNeverSaved_IsPlayedByItsIdAfterARestart()
    {
        using var disk = new FillingVault();
        var proxy = StartProxy();
        var first = await ClientAsync(Alice, options => options with { Vault = disk }, proxy);
        var bob = await ClientAsync(Bob);
        _ = proxy.On(call => call.IsSend, _ =>
        {
            disk.IsFull = true;
            return Task.FromResult<ProxyReply?>(null);
        });
        var id = await SeatAsync(first, bob, 1);
        disk.IsFull = false;
        var restarted = await ClientAsync(Alice, options => options with { Vault = disk });
        (await restarted.Table.Ledger.ListAsync(default)).Single().Id.ShouldBeNull();

        var playing = restarted.PlayToEndAsync(id, Listener, Move.Paper);
        var opposing = bob.PlayToEndAsync(id, Dialler, Move.Rock);

        (await playing).Outcome.ShouldBe(GameOutcome.Won);
        await opposing;
        (await restarted.Table.Ledger.ListAsync(default)).ShouldBeEmpty();
    }

    [Test]
    public async Task AChannelListedUnderAnEarlierId_IsPlayedByTheIdThatItHasNow()
    {
        var (alice, bob) = (await ClientAsync(Alice), await ClientAsync(Bob));
        var id = await SeatAsync(alice, bob, 1);
        var ledger = alice.Table.Ledger;
        var listing = (await ledger.ListAsync(default)).Single();
        await ledger.RemoveAsync(listing);
        await ledger.TrackAsync(listing with { Id = id + 1 });

        var playing = alice.PlayToEndAsync(id, Listener, Move.Paper);
        var opposing = bob.PlayToEndAsync(id, Dialler, Move.Rock);

        (await playing).Outcome.ShouldBe(GameOutcome.Won);
        await opposing;
        (await ledger.ListAsync(default)).ShouldBeEmpty();
    }

    [TestCase(null)]
    [TestCase("0x")]
    [TestCase("0x0000000000000000000000000000000000000000")]
    public async Task OddAnswers_DoNotEndADispute(string? answer)
    {
        var proxy = StartProxy();
        var alice = await ClientAsync(Alice, options => options with { PollInterval = Hasty }, proxy);
        var bob = await ClientAsync(Bob);
        var id = await SeatAsync(alice, bob, 3);
        await using var opponent = await ScriptedOpponent.TakeSeatAsync(bob, id, Dialler);
        var playing = alice.PlayToEndAsync(id, Listener, NarrowWin);
        await opponent.PlayAsync(2);

        var odd = proxy.On("eth_call", call => Task.FromResult<ProxyReply?>(call.Result(answer)), times: 12);
        await bob.Table.DisputeAsync(await bob.Table.GetAsync(id), opponent.Held[0].Turn, default);
        await UntilOnChainAsync(bob, id, game => game.Creator.Move is not null);
        await Node.AdvanceTimeAsync(2 * Window);

        (await playing).Outcome.ShouldBe(GameOutcome.Won);
        odd.IsCompleted.ShouldBeTrue();
    }

    [Test]
    public async Task ADamagedPosition_IsNeverSignedOver_AndTheMatchGoesOnThroughTheChain()
    {
        var alice = await ClientAsync(Alice, options => options with { PollInterval = Hasty });
        var bob = await ClientAsync(Bob, options => options with { PollInterval = Hasty });
        var id = await SeatAsync(alice, bob, 1);
        var connection = alice.Table.Connection;
        var listing = (await alice.Table.Ledger.ListAsync(default)).Single();
        var key = connection.Folder("channels", listing.Contract, listing.Ticket).KeyOf("position");
        await connection.Vault.TryWriteAsync([new(key, "{")], []);

        var playing = Task.WhenAll(
            alice.PlayToEndAsync(id, Listener, Move.Paper), bob.PlayToEndAsync(id, Dialler, Move.Rock));
        await UntilOnChainAsync(bob, id, game => game.Phase == GamePhase.Finished);

        ((await playing)[0].Outcome, Transactions.Count).ShouldBe((GameOutcome.Won, 6));
    }

    private sealed class FillingVault : IVault, IDisposable
    {
        private readonly TempFolder _folder = new();
        private readonly SqliteVault _vault;
        private TaskCompletionSource _refused = new();
        private int _refusals;

        public FillingVault() => _vault = new SqliteVault(_folder.PathOf("vault.db"));

        public bool IsFull { get; set; }

        public Task FillUntilRefusedAsync(int writes)
        {
            (_refused, _refusals) = (new(TaskCreationOptions.RunContinuationsAsynchronously), writes);
            return _refused.Task.WaitAsync(TimeSpan.FromMinutes(3));
        }

        public Task<bool> TryWriteAsync(
            IReadOnlyList<VaultEntry> additions, IReadOnlyList<string> removals, CancellationToken cancellationToken)
        {
            var left = Interlocked.Decrement(ref _refusals);
            if (left == 0)
                _refused.SetResult();
            return IsFull || left >= 0
                ? throw new VaultException("The disk is full.")
                : _vault.TryWriteAsync(additions, removals, cancellationToken);
        }

        public Task<string?> FindAsync(string key, CancellationToken cancellationToken) =>
            _vault.FindAsync(key, cancellationToken);

        public Task<IReadOnlyList<VaultEntry>> ListAsync(VaultRange range, CancellationToken cancellationToken) =>
            _vault.ListAsync(range, cancellationToken);

        public Task<IDisposable> LockAsync(string name, CancellationToken cancellationToken) =>
            _vault.LockAsync(name, cancellationToken);

        public void Dispose()
        {
            _vault.Dispose();
            _folder.Dispose();
        }
    }
}
