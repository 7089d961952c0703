using Waxseal.Client.Decisions.Batches;
using Waxseal.Client.Deployment;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Decisions.Batches;

/// <summary>A batcher whose key, model, home or lock changes.</summary>
internal sealed class BatcherChangeTests : DeployedChainTest
{
    private static readonly DecisionBatcherOptions ModelA = new() { ModelVersion = "a" };

    protected override DeployOptions Deployment => new() { Only = ["BatchCommitment"] };

    [Test]
    public async Task AnotherKeyOrModel_GivesOtherIds_AndRefusesTheOldOnes()
    {
        var (alice, bob) = (await ConnectAsync(Alice), await ConnectAsync(Bob));
        var ids = new List<long>();
        foreach (var (connection, model) in new[] { (alice, "a"), (alice, "b"), (bob, "a"), (alice, "b") })
        {
            await using var batcher = await DecisionBatcher.StartAsync(connection, new() { ModelVersion = model });
            ids.Add(await batcher.AddAsync($"p{ids.Count}", "YES"));
            await batcher.FlushAsync();

            (await batcher.GetProofAsync(ids[^1])).Proof.Prompt.ShouldBe($"p{ids.Count - 1}");
            if (ids.Count > 1)
                await batcher.FindProofAsync(ids[0]).ShouldThrowAsync<ArgumentOutOfRangeException>();
        }

        ids.ShouldBe([0, 1_000_000_000_000, 2_000_000_000_000, 1_000_000_000_001]);
    }

    [Test]
    public async Task EachModel_IsSealedAsItself_AfterARestartToo()
    {
        var connection = await ConnectAsync(Alice);
        string[] models = [.. Enumerable.Repeat("a", 65), "b", "b", "a"];
        await using (var first = await DecisionBatcher.StartAsync(connection, ModelA))
            await Task.WhenAll(models.Select(model => first.AddFromModelAsync("Ship?", model, model)));

        await using var batcher = await DecisionBatcher.StartAsync(connection, ModelA);
        await batcher.FlushAsync();

        var proofs = await Task.WhenAll(models.Select((_, id) => batcher.GetProofAsync(id)));
        proofs.Select(each => each.Proof.ModelVersion).ShouldBe(models);
        proofs[^1].Receipt.BatchId.ShouldBe(2);
    }

    [Test]
    public async Task VaultInANewHome_KeepsItsManifestsThere([Values] bool recordedAsAFullPath)
    {
        using var other = new TempFolder();
        var old = await ConnectAsync(Alice);
        await using (var batcher = await DecisionBatcher.StartAsync(old, ModelA))
            await batcher.AddAsync("Ship?", "YES");
        if (recordedAsAFullPath)
        {
            var roster = old.Folder("batchers", old.Player);
            var (name, settings) = (await roster.ListAsync<BatcherSettings>(CancellationToken.None)).Single();
            await roster.TryReplaceAsync(name, settings with { ManifestFolder = Path.Combine(Home, "batches") });
        }

        var moved = await ConnectAsync(Alice, options => options with { Home = other.Path, Vault = old.Vault });
        (await new BatcherRegistry(moved).ResumeAsync()).Single().Error.ShouldBeNull();

        Directory.GetFiles(other.PathOf("batches")).Length.ShouldBe(1);
        Directory.GetFiles(Path.Combine(Home, "batches")).ShouldBeEmpty();

        await using var restarted = await DecisionBatcher.StartAsync(old, ModelA);
        (await restarted.GetProofAsync(0)).Proof.Prompt.ShouldBe("Ship?");
        Directory.Delete(other.PathOf("batches"), recursive: true);
        var missing = await restarted.GetProofAsync(0).ShouldThrowAsync<FileNotFoundException>();
        missing.Message.ShouldContain(other.PathOf("batches"));
        missing.Message.ShouldContain(Path.Combine(Home, "batches"));
    }

    [Test]
    public async Task LostLease_StopsIt_AndTheNextOneTakesOver()
    {
        var plain = await ConnectAsync(Alice);
        var vault = new RevokingVault(plain.Vault);
        var connection = await ConnectAsync(Alice, options => options with { Vault = vault });
        await using (var batcher = await DecisionBatcher.StartAsync(connection, ModelA))
        {
            var waiting = batcher.GetProofAsync(await batcher.AddAsync("Ship?", "YES"));

            vault.RevokeAll();

            await waiting.ShouldThrowAsync<LeaseLostException>();
            await batcher.AddAsync("Late?", "YES").ShouldThrowAsync<LeaseLostException>();
            await batcher.FlushAsync().ShouldThrowAsync<LeaseLostException>();
            batcher.LastFailure.ShouldBeOfType<LeaseLostException>();
        }

        (await new BatcherRegistry(plain).ResumeAsync()).Single().Backlog.Waiting.ShouldBe(1);
    }
}
