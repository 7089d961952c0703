using Waxseal.Cli.Tests.Common;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Client.Deployment;
using Waxseal.Contracts.BatchCommitment;
using Waxseal.Tests.Support;

namespace Waxseal.Cli.Tests.Batches;

/// <summary>A service's batcher and the tool share a vault and a key.</summary>
internal sealed class BacklogTests : DeployedChainTest
{
    private CliUser _alice = null!;

    protected override DeployOptions Deployment => new() { Only = ["BatchCommitment"] };

    private BatchCommitmentService Contract => new(Bob.Web3, AddressOf("BatchCommitment"));

    [SetUp]
    public void CreateUser() => _alice = new CliUser().On(Node.Url, Alice.PrivateKey, this);

    [TearDown]
    public void RemoveUser() => _alice.Dispose();

    [Test]
    public async Task Resume_AnchorsWhatAStoppedBatcherLeft_AndTheNextOneHandsOutItsProofs()
    {
        await (await StartBatcherAsync("p0", "p1", "p2")).DisposeAsync();

        var status = (await _alice.RunAsync("status")).ShouldSucceed().Stdout;
        var resumed = await _alice.JsonAsync("resume");

        status.ShouldContain("Batcher for model-v1: 3 decisions not on chain yet.");
        ((int)resumed["batchers"]![0]!["anchored"]!).ShouldBe(3);
        (await Contract.GetBatchQueryAsync(0)).ReturnValue1.LeafCount.ShouldBe(3u);
        (await _alice.JsonAsync("status"))["batchers"]!.AsArray().ShouldBeEmpty();
        await using var next = await StartBatcherAsync();
        (await next.FindProofAsync(2))!.Proof.Prompt.ShouldBe("p2");
        (await Contract.BatchCountQueryAsync()).ShouldBe(1);
    }

    [Test]
    public async Task Resume_LeavesARunningBatcherAlone()
    {
        await using var batcher = await StartBatcherAsync("p0");

        (await _alice.RunAsync("resume")).ShouldSucceed().Stdout.ShouldContain("Nothing to resume.");

        ((int)(await _alice.JsonAsync("status"))["batchers"]![0]!["waiting"]!).ShouldBe(1);
        (await Contract.BatchCountQueryAsync()).ShouldBe(0);
    }

    [Test]
    public async Task Resume_KilledAtItsTransaction_AnchorsOnceWhenRunAgain([Values] bool nodeGotIt)
    {
        await (await StartBatcherAsync("p0", "p1")).DisposeAsync();
        var (proxy, sending) = (StartProxy(), new TaskCompletionSource());
        _ = proxy.On(
            call => call.IsSend,
            async call =>
            {
                if (nodeGotIt)
                    await call.ForwardAsync();
                sending.SetResult();
                await Task.Delay(Timeout.Infinite, call.Stopping);
                return null;
            });
        var killed = _alice.On(proxy.Url).StartProcess("resume");
        (await Task.WhenAny(sending.Task, killed.Completion)).ShouldBe(sending.Task);
        killed.Stop();
        await killed.Completion;

        (await _alice.On(Node.Url).RunAsync("resume")).ShouldSucceed().Stdout.ShouldContain("anchored 2 decisions");

        (await Contract.BatchCountQueryAsync()).ShouldBe(1);
        var manifest = Directory.GetFiles(_alice.PathOf("manifests")).ShouldHaveSingleItem();
        (await _alice.RunAsync("batch", "replay", "--manifest", manifest, "--batch-id", "0")).ShouldSucceed();
    }

    [Test]
    public async Task Resume_WithoutGasMoney_SaysSoAndKeepsTheDecisions()
    {
        await (await StartBatcherAsync("p0")).DisposeAsync();
        await Node.SetBalanceAsync(Alice.Address, 0);

        (await _alice.RunAsync("resume")).ShouldFail(1, "Batcher for model-v1");

        ((int)(await _alice.JsonAsync("status"))["batchers"]![0]!["waiting"]!).ShouldBe(1);
    }

    [Test]
    public async Task Status_UnderANewKey_ShowsWhatTheOldKeyLeft()
    {
        await (await StartBatcherAsync("p0")).DisposeAsync();

        var status = await _alice.On(Node.Url, Bob.PrivateKey).RunAsync("status");

        status.ShouldSucceed().Stdout.ShouldContain($"Run `waxseal resume` with the key of {Alice.Address}.");
        (await _alice.RunAsync("resume")).ShouldSucceed();
        (await Contract.BatchCountQueryAsync()).ShouldBe(0);
    }

    [Test]
    public async Task Batches_AreListed_AndTheirRevealsAreNotTakenForCommits()
    {
        await using var batcher = await StartBatcherAsync("p0");
        await batcher.AddFromModelAsync("p1", "DENY", "model-v2");
        await batcher.FlushAsync();
        var manifest = (await batcher.GetProofAsync(1)).ManifestPath;

        var listed = (await _alice.JsonAsync("batch", "list"))["batches"]!.AsArray();
        var older = (await _alice.RunAsync("batch", "list", "--before", "1")).ShouldSucceed().Stdout;
        var bobs = (await _alice.RunAsync("batch", "list", "--committer", Bob.Address)).ShouldSucceed().Stdout;
        var reveal = await _alice.RunAsync(
            "batch", "reveal", "--batch-id", "1", "--manifest", manifest, "--leaf-index", "0");
        var txHash = reveal.ShouldSucceed().Stdout.Split("Reveal Tx: ")[1][..66];
        var replay = await _alice.RunAsync("decision", "replay", "--tx", txHash);

        listed.Select(batch => $"{batch!["batchId"]} {batch["modelVersion"]}").ShouldBe(["1 model-v2", "0 model-v1"]);
        older.ShouldStartWith("Batch 0: 1 leaf");
        bobs.ShouldContain("No batches.");
        (replay.Stdout + replay.Stderr).ShouldContain("reveals leaves of batch 1");
    }

    private async Task<DecisionBatcher> StartBatcherAsync(params string[] prompts)
    {
        var batcher = await DecisionBatcher.StartAsync(
            await ConnectAsync(Alice, options => options with { Home = _alice.Home }),
            new() { ModelVersion = "model-v1", ManifestFolder = _alice.PathOf("manifests") });
        foreach (var prompt in prompts)
            await batcher.AddAsync(prompt, "APPROVE");
        return batcher;
    }
}
