using Waxseal.Client.Chain;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Contracts.BatchCommitment.ContractDefinition;
using Waxseal.Contracts.Mocks.LegacyDecisions;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Decisions.Batches;

internal sealed class BatchCommitTests : BatchChainTest
{
    [Test]
    public async Task Example_BuildCommitProveAndReveal()
    {
        var connection = await ConnectAsync(Alice);
        var manifestPath = Path.Combine(Home, "manifest.json");

        #region docs:batch-client
        BatchEntry[] decisions = [new("Ship release 4.2?", "APPROVE"), new("Raise the limit?", "REJECT")];
        await BatchManifest.BuildAsync(decisions, manifestPath, "model-v1");

        var batches = new BatchClient(connection);
        var receipt = await batches.CommitAsync(manifestPath);

        // Show one decision to an auditor, who needs no key to check it.
        var proofs = await BatchManifest.ProveAsync(manifestPath, [1]);
        var verdict = await batches.VerifyAsync(receipt.BatchId, proofs[0]);

        // Or publish it for everyone.
        await batches.RevealAsync(receipt.BatchId, manifestPath, [1]);
        #endregion

        verdict.Verified.ShouldBeTrue();
        (await Direct().GetRevealedLeafQueryAsync(receipt.BatchId, 1)).Leaf.Output.ShouldBe("REJECT");
    }

    [Test]
    public async Task Commit_StoresTheVectorsBatch_WhichAnyoneCanReplay([Values] bool legacy)
    {
        var (vector, contract) = (BatchVector.Five, legacy ? Legacy : Ours);
        var manifest = Path.Combine(Home, "manifest.json");
        File.WriteAllText(manifest, vector.ManifestFile);
        var client = new BatchClient(await ConnectAsync(Alice), contract);

        (await client.CommitAsync(manifest)).BatchId.ShouldBe(0);
        (await client.CommitAsync(manifest)).BatchId.ShouldBe(1);

        var verdict = await new BatchClient(await ConnectAsync(null), contract).ReplayAsync(1, manifest);
        verdict.Reason.ShouldBeNull();
        var batch = verdict.OnChain;
        (batch.Root, batch.ManifestHash, batch.LeafCount, batch.ModelVersion)
            .ShouldBe((vector.Root, vector.ManifestHash, 5, Model));
        (batch.Committer.ToString(), batch.Contract, batch.IsKnownCode).ShouldBe((Alice.Address, contract, !legacy));
        ((ulong)batch.CommittedAt.ToUnixTimeSeconds()).ShouldBe(await Node.GetTimeAsync());
    }

    [Test]
    public async Task EveryLeafOfEveryTreeUpToThirtyThree_VerifiesOnChain()
    {
        var client = new BatchClient(await ConnectAsync(Alice));
        for (var count = 1; count <= 33; count++)
        {
            var manifest = await BuildAsync(count);
            var id = (await client.CommitAsync(manifest)).BatchId;
            var proofs = await BatchManifest.ProveAsync(manifest, Enumerable.Range(0, count));

            var reveal = await client.RevealAsync(id, proofs);

            var receipt = await Node.WaitForReceiptAsync(reveal.Transactions.ShouldHaveSingleItem().TxHash.ToString());
            receipt.EventsOf<BatchLeafRevealedEventDTO>(Ours).Select(leaf => ((int)leaf.LeafIndex, leaf.Output))
                .ShouldBe(Enumerable.Range(0, count).Select(row => (row, $"o{row}")));
        }
    }

    [Test]
    public async Task Commit_AfterAnInterruption_FinishesTheFirstTransaction()
    {
        var manifest = await BuildAsync(3);
        var proxy = StartProxy();
        using var stop = new CancellationTokenSource();
        _ = proxy.On(call => call.IsSend, async call =>
        {
            await call.ForwardAsync();
            await stop.CancelAsync();
            return null;
        });
        var interrupted = new BatchClient(await ConnectAsync(Alice, via: proxy));
        await Should.ThrowAsync<OperationCanceledException>(() => interrupted.CommitAsync(manifest, null, stop.Token));

        var receipt = await new BatchClient(await ConnectAsync(Alice)).CommitAsync(manifest);

        receipt.BatchId.ShouldBe(0);
        (await Direct().BatchCountQueryAsync()).ShouldBe(1);
    }

    [Test]
    public async Task Commit_RefusesTheSigningKeyInAnyField([Values(0, 1, 2)] int field)
    {
        string[] texts = ["p", "o", "n"];
        texts[field] = $"see {Alice.PrivateKey.ToUpperInvariant()}";
        var manifest = await BuildAsync(new BatchEntry("p", "o"), new BatchEntry(texts[0], texts[1], texts[2]));
        var client = new BatchClient(await ConnectAsync(Alice));

        var error = await Should.ThrowAsync<ArgumentException>(() => client.CommitAsync(manifest));

        error.Message.ShouldStartWith("Leaf 1 contains the signing key");
        (await Direct().BatchCountQueryAsync()).ShouldBe(0);
    }

    [Test]
    public async Task Commit_RefusesAnEditedManifest()
    {
        var manifest = await BuildAsync(3);
        File.WriteAllText(manifest, File.ReadAllText(manifest).Replace("\"o2\"", "\"o9\""));
        var client = new BatchClient(await ConnectAsync(Alice));

        await Should.ThrowAsync<BatchMismatchException>(() => client.CommitAsync(manifest));

        (await Direct().BatchCountQueryAsync()).ShouldBe(0);
    }

    [TestCase("root")]
    [TestCase("model version")]
    [TestCase("leaf count")]
    [TestCase("manifest hash")]
    public async Task ReplayAndVerify_NameTheFieldThatDiffersOnChain(string field)
    {
        var vector = BatchVector.Five;
        var manifest = Path.Combine(Home, "manifest.json");
        File.WriteAllText(manifest, vector.ManifestFile);
        await Direct(Legacy).CommitBatchRequestAndWaitForReceiptAsync(
            field == "root" ? vector.ManifestHash : vector.Root,
            field == "leaf count" ? 6u : 5u,
            field == "model version" ? "other" : Model,
            field == "manifest hash" ? Hash32.Zero : vector.ManifestHash);
        var auditor = new BatchClient(await ConnectAsync(null), Legacy);

        var replay = await auditor.ReplayAsync(0, manifest);
        var verify = await auditor.VerifyAsync(0, (await BatchManifest.ProveAsync(manifest, [4]))[0]);

        replay.Reason.ShouldNotBeNull().ShouldContain($"has the {field}");
        verify.Reason.ShouldNotBeNull().ShouldContain(field == "leaf count" ? "another size" : $"has the {field}");
    }

    [Test]
    public async Task Verify_RefusesALeafHiddenPastTheCommittedCount()
    {
        var manifest = await BuildAsync(4);
        var hidden = (await BatchManifest.ProveAsync(manifest, [3]))[0];
        await Direct(Legacy).CommitBatchRequestAndWaitForReceiptAsync(hidden.Root, 3, Model, hidden.ManifestHash);

        var verdict = await new BatchClient(await ConnectAsync(null), Legacy).VerifyAsync(0, hidden);

        verdict.Reason.ShouldNotBeNull().ShouldContain("committed with 3 leaves");
    }

    [Test]
    public async Task Get_RefusesAnUnknownBatchAndAnotherKindOfContract()
    {
        var connection = await ConnectAsync(null);
        var other = await LegacyDecisionsService.DeployContractAndGetServiceAsync(Alice.Web3, new());
        var misdirected = new BatchClient(connection, Address.Parse(other.ContractAddress));

        (await Should.ThrowAsync<WaxsealException>(() => new BatchClient(connection).GetAsync(0)))
            .Message.ShouldContain("has no batch 0");
        (await Should.ThrowAsync<WaxsealException>(() => misdirected.GetAsync(0)))
            .Message.ShouldContain("neither a BatchCommitment nor");
    }
}
