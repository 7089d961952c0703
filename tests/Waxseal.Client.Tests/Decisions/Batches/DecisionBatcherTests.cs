using Waxseal.Client.Decisions.Batches;
using Waxseal.Client.Vault;
using Waxseal.Contracts.BatchCommitment.ContractDefinition;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Decisions.Batches;

internal sealed class DecisionBatcherTests : BatchChainTest
{
    private static readonly DecisionBatcherOptions Patient =
        new() { ModelVersion = Model, MaxAge = TimeSpan.FromDays(1) };

    [Test]
    public async Task Example_AddThenProve()
    {
        var connection = await ConnectAsync(Alice);

        #region docs:batcher
        await using var batcher = await DecisionBatcher.StartAsync(
            connection, new() { ModelVersion = "model-v1", MaxCount = 10_000, MaxAge = TimeSpan.FromMinutes(5) });

        // From any thread. Once it returns, a crash cannot lose the decision.
        long id = await batcher.AddAsync("Refund order 1042?", "APPROVE");

        await batcher.FlushAsync(); // or let the batch fill up or age
        var anchored = await batcher.GetProofAsync(id);
        string proofFile = anchored.Proof.ToJson();
        #endregion

        var proof = LeafProof.Read(new MemoryStream(BatchFiles.Utf8(proofFile)));
        var auditor = new BatchClient(await ConnectAsync(null));
        (await auditor.VerifyAsync(anchored.Receipt.BatchId, proof)).Verified.ShouldBeTrue();
        (await auditor.ReplayAsync(anchored.Receipt.BatchId, anchored.ManifestPath)).Verified.ShouldBeTrue();
        (proof.Prompt, proof.Output).ShouldBe(("Refund order 1042?", "APPROVE"));
    }

    [Test]
    public async Task ManyThreads_GetTheirOwnProofs_InBatchesOfTheCount()
    {
        await using var batcher = await DecisionBatcher.StartAsync(
            await ConnectAsync(Alice), Patient with { MaxCount = 1100 });

        var decisions = await Task.WhenAll(Enumerable.Range(0, 2200).Select(row => Task.Run(async () =>
            await batcher.GetProofAsync(await batcher.AddAsync($"p{row}", $"o{row}"))))).WaitAsync(Patience);

        decisions.Select(decision => decision.Proof.Output)
            .ShouldBe(Enumerable.Range(0, 2200).Select(row => $"o{row}"));
        decisions.Select(decision => decision.Proof.Nonce).Distinct().Count().ShouldBe(2200);
        (await Direct().BatchCountQueryAsync()).ShouldBe(2);
        foreach (var batch in decisions.GroupBy(decision => decision.Receipt.BatchId))
        {
            var onChain = (await Direct().GetBatchQueryAsync(batch.Key)).ReturnValue1;
            onChain.LeafCount.ShouldBe(1100u);
            batch.ShouldAllBe(decision => decision.Proof.Root == new Primitives.Hash32(onChain.MerkleRoot));
        }
    }

    [Test]
    public async Task AShortBatch_IsAnchoredByAge()
    {
        var options = Patient with { MaxAge = TimeSpan.FromMilliseconds(50) };
        await using var batcher = await DecisionBatcher.StartAsync(await ConnectAsync(Alice), options);

        var first = await batcher.GetProofAsync(await batcher.AddAsync("p0", "o")).WaitAsync(Patience);
        var second = await batcher.GetProofAsync(await batcher.AddAsync("p1", "o")).WaitAsync(Patience);

        (first.Receipt.BatchId, second.Receipt.BatchId, batcher.WaitingCount).ShouldBe((0, 1, 0));
    }

    [Test]
    public async Task ARestart_KeepsTheIdsAndTheAge()
    {
        var connection = await ConnectAsync(Alice);
        await using (var before = await DecisionBatcher.StartAsync(connection, Patient))
        {
            await before.AddAsync("p0", "o");
            await before.FlushAsync();
            (await before.AddAsync("p1", "o")).ShouldBe(1);
            (await before.FindProofAsync(1)).ShouldBeNull();
            before.WaitingCount.ShouldBe(1);
        }

        await using var after = await DecisionBatcher.StartAsync(
            connection, Patient with { TimeProvider = new TwoDaysOn() });

        (await after.GetProofAsync(1).WaitAsync(Patience)).Proof.Prompt.ShouldBe("p1");
        (await after.GetProofAsync(0)).Proof.Prompt.ShouldBe("p0");
        (await after.AddAsync("p2", "o")).ShouldBe(2);
    }

    [Test]
    public async Task ACrashAroundAnyWrite_LosesNothingAndAnchorsNothingTwice([Values] bool writeLands)
    {
        using var vault = new SqliteVault(Path.Combine(Home, "shared.db"));
        var healthy = await ConnectAsync(Alice, options => options with { Vault = vault });
        for (var fatalWrite = 1; ; fatalWrite++)
        {
            var options = Patient with { ModelVersion = $"model-{fatalWrite}" };
            var batchesBefore = await Direct().BatchCountQueryAsync();
            var dying = new DyingVault(vault, fatalWrite, writeLands);
            List<long> acknowledged = [];
            var doomed = await ConnectAsync(Alice, each => each with { Vault = dying });
            try
            {
                await using var batcher = await DecisionBatcher.StartAsync(doomed, options);
                acknowledged.Add(await batcher.AddAsync("p0", "o"));
                acknowledged.Add(await batcher.AddAsync("p1", "o"));
                await batcher.FlushAsync();
            }
            catch (VaultException) when (dying.IsDead)
            {
            }

            await using var restarted = await DecisionBatcher.StartAsync(healthy, options);
            const long IdsEach = 1_000_000_000_000;
            var total = (await restarted.AddAsync("last", "o") % IdsEach) + 1;
            await restarted.FlushAsync();

            foreach (var id in acknowledged)
                (await restarted.GetProofAsync(id)).Proof.Prompt.ShouldBe($"p{id % IdsEach}");
            var leavesOnChain = 0L;
            for (var id = batchesBefore; id < await Direct().BatchCountQueryAsync(); id++)
                leavesOnChain += (await Direct().GetBatchQueryAsync(id)).ReturnValue1.LeafCount;
            leavesOnChain.ShouldBe(total, $"after a crash at write {fatalWrite}");

            if (!dying.IsDead)
            {
                fatalWrite.ShouldBeGreaterThan(5);
                break;
            }
        }
    }

    [Test]
    public async Task WhileTheNodeRefuses_ItStillTakesDecisions_AndAnchorsThemAfterwards()
    {
        var proxy = StartProxy();
        await using var batcher = await DecisionBatcher.StartAsync(
            await ConnectAsync(Alice, via: proxy), Patient with { MaxCount = 2 });
        var refusedTwice = proxy.On(
            call => call.Carries<CommitBatchFunction>(), Faults.Error(-32000, "out to lunch"), times: 2);
        await batcher.AddAsync("p0", "o");

        (await Should.ThrowAsync<WaxsealException>(() => batcher.FlushAsync())).Message.ShouldContain("out to lunch");
        await batcher.AddAsync("p1", "o");
        await batcher.AddAsync("p2", "o");
        await refusedTwice.WaitAsync(Patience);

        (await batcher.GetProofAsync(2).WaitAsync(Patience)).Receipt.BatchId.ShouldBe(1);
    }

    [Test]
    public async Task AfterAnOutage_ItAnchorsAsSoonAsTheNodeIsBack()
    {
        var proxy = StartProxy();
        var connection = await ConnectAsync(Alice, options => options with { OutageTimeout = TimeSpan.Zero }, proxy);
        await using var batcher = await DecisionBatcher.StartAsync(
            connection, Patient with { MaxCount = 1, TimeProvider = new StoppedTimers() });
        var waitedOut = new TaskCompletionSource();
        var polls = 0;
        _ = proxy.On(_ => true, call =>
        {
            if (batcher.LastFailure is not null && Interlocked.Increment(ref polls) > 20)
                waitedOut.TrySetResult();
            return Faults.Status(503)(call);
        }, int.MaxValue);
        var id = await batcher.AddAsync("p", "o");
        await waitedOut.Task.WaitAsync(Patience);

        proxy.Heal();

        (await batcher.GetProofAsync(id).WaitAsync(Patience)).Receipt.BatchId.ShouldBe(0);
    }

    [Test]
    public async Task ADamagedDecision_HoldsUpNoOther_AndIsKeptAside()
    {
        var connection = await ConnectAsync(Alice);
        await using var batcher = await DecisionBatcher.StartAsync(connection, Patient);
        for (var row = 0; row < 3; row++)
            await batcher.AddAsync($"p{row}", "o");
        await connection.Vault.DamageAsync(key => key.Contains($"/waiting/{1:D19}"));

        await batcher.FlushAsync();

        (await batcher.GetProofAsync(2)).Proof.Prompt.ShouldBe("p2");
        (await Should.ThrowAsync<VaultException>(batcher.GetProofAsync(1))).Message.ShouldContain("not sealed");
        (await connection.Vault.ListAsync(new VaultRange(""))).ShouldContain(entry => entry.Key.Contains("/damaged/"));
    }

    [Test]
    public async Task ADamagedBatcher_HidesNoOther()
    {
        var connection = await ConnectAsync(Alice);
        foreach (var model in new[] { "a", "b" })
        {
            var options = Patient with { ModelVersion = model };
            await using var batcher = await DecisionBatcher.StartAsync(connection, options);
            await batcher.AddAsync("p", "o");
        }

        await connection.Vault.DamageAsync(
            key => key.Contains("/batchers/") && key.Contains($"{Primitives.Keccak256.HashText("a")}"));

        (await new BatcherRegistry(connection).ListBacklogsAsync(default)).Single().Batcher.ModelVersion.ShouldBe("b");
        await using var repaired = await DecisionBatcher.StartAsync(connection, Patient with { ModelVersion = "a" });
        repaired.WaitingCount.ShouldBe(1);
    }

    [Test]
    public async Task Add_RefusesWhatWouldHoldUpItsBatch()
    {
        await using var batcher = await DecisionBatcher.StartAsync(await ConnectAsync(Alice), Patient);

        foreach (var output in new[] { Alice.PrivateKey, "\ud800", new string('a', BatchManifest.MaxRowBytes), null! })
            await Should.ThrowAsync<ArgumentException>(() => batcher.AddAsync("p", output));

        batcher.WaitingCount.ShouldBe(0);
        await Should.ThrowAsync<ArgumentOutOfRangeException>(() => batcher.GetProofAsync(0));
    }

    [Test]
    public async Task ASecondBatcherForTheSameModel_IsRefused()
    {
        await using var first = await DecisionBatcher.StartAsync(await ConnectAsync(Alice), Patient);
        var connection = await ConnectAsync(Alice);

        var error = await Should.ThrowAsync<WaxsealException>(() => DecisionBatcher.StartAsync(connection, Patient));

        error.Message.ShouldContain("already running");
        await using var otherModel = await DecisionBatcher.StartAsync(
            connection, Patient with { ModelVersion = "other" });
    }

    [Test]
    public async Task Dispose_ReleasesThoseWhoWait()
    {
        var batcher = await DecisionBatcher.StartAsync(await ConnectAsync(Alice), Patient);
        var waiting = batcher.GetProofAsync(await batcher.AddAsync("p", "o"));

        await batcher.DisposeAsync();
        await batcher.DisposeAsync();

        await Should.ThrowAsync<ObjectDisposedException>(() => waiting.WaitAsync(Patience));
        await Should.ThrowAsync<ObjectDisposedException>(() => batcher.AddAsync("p", "o"));
    }

    private sealed class StoppedTimers : TimeProvider
    {
        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
            base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }

    private sealed class TwoDaysOn : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => base.GetUtcNow().AddDays(2);
    }

    /// <summary>
    /// Stores nothing more from one write onwards, as if the process had died just before or after it.
    /// </summary>
    private sealed class DyingVault(IVault vault, int fatalWrite, bool writeLands) : IVault
    {
        private int _writes;

        public bool IsDead => _writes >= fatalWrite;

        public async Task<bool> TryWriteAsync(
            IReadOnlyList<VaultEntry> additions, IReadOnlyList<string> removals, CancellationToken cancellationToken)
        {
            var write = Interlocked.Increment(ref _writes);
            var written = (write < fatalWrite || (write == fatalWrite && writeLands))
                && await vault.TryWriteAsync(additions, removals, cancellationToken);
            return write < fatalWrite ? written : throw new VaultException("The process has died.");
        }

        public Task<string?> FindAsync(string key, CancellationToken cancellationToken) =>
            vault.FindAsync(key, cancellationToken);

        public Task<IReadOnlyList<VaultEntry>> ListAsync(VaultRange range, CancellationToken cancellationToken) =>
            vault.ListAsync(range, cancellationToken);

        public Task<IDisposable> LockAsync(string name, CancellationToken cancellationToken) =>
            vault.LockAsync(name, cancellationToken);
    }
}
