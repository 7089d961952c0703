using System.Text.Json.Nodes;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Decisions.Batches;

internal sealed class BatchVectorTests
{
    [TestCaseSource(typeof(BatchVector), nameof(BatchVector.All))]
    public async Task Build_GivesTheVectorsFileHashesAndProofs(BatchVector vector)
    {
        using var files = new BatchFiles();
        using var input = new MemoryStream(BatchFiles.Utf8(vector.Ndjson));
        var expected = new BatchSummary(vector.ModelVersion, vector.LeafCount, vector.Root, vector.ManifestHash);

        var built = await BatchManifest.BuildAsync(input, files.Manifest, vector.ModelVersion);
        var proofs = await BatchManifest.ProveAsync(files.Manifest, Enumerable.Range(0, vector.LeafCount));

        built.Batch.ShouldBe(expected);
        (await BatchManifest.VerifyAsync(files.Manifest)).ShouldBe(expected);
        Keccak256.Hash(File.ReadAllBytes(files.Manifest)).ShouldBe(vector.ManifestFileKeccak);
        proofs.Select(proof => proof.LeafHash).ShouldBe(vector.LeafHashes);
        foreach (var steps in vector.Proofs)
        {
            proofs[steps.LeafIndex].Siblings.ShouldBe(steps.Siblings);
            proofs[steps.LeafIndex].Path.ShouldBe(steps.Path);
            proofs[steps.LeafIndex].Verify();
        }

        if (vector.ManifestFile is not null)
        {
            File.ReadAllText(files.Manifest).ShouldBe(vector.ManifestFile);
            proofs[^1].ToJson().ShouldBe(vector.LastLeafProofFile);
        }
    }

    [TestCaseSource(typeof(BatchVector), nameof(BatchVector.All))]
    public void CompactJson_IsTheVectorsCanonicalText(BatchVector vector) =>
        ClawJson.Compact(JsonNode.Parse(vector.CanonicalJson)!).ShouldBe(vector.CanonicalJson);

    [TestCaseSource(typeof(BatchVector), nameof(BatchVector.Rejected))]
    public async Task Build_RefusesTheRejectedInput(BatchVector.RejectedInput rejected)
    {
        using var files = new BatchFiles();

        (await Should.ThrowAsync<BatchInputException>(() => files.BuildAsync(rejected.Ndjson))).Line.ShouldBe(1);

        files.Names.ShouldBeEmpty();
    }

    // ClawCommit's own functions gave these two hashes for the same rows.
    [Test]
    public async Task Build_TwentyThousandRows_GivesClawCommitsHashes()
    {
        using var files = new BatchFiles();
        var entries = Enumerable.Range(0, 20_000).Select(row =>
            new BatchEntry(Digits($"p{row}", 200), Digits($"o{row}", 50), Keccak256.HashText($"n{row}").ToString()));

        var built = await BatchManifest.BuildAsync(entries, files.Manifest, "model-v1.0.0-abc");

        built.Batch.Root.ToString().ShouldBe("0x97f59cf82f80c343f637b5dc7b539761abcacabf1cedcc58e9f3e6c92af8a79a");
        built.Batch.ManifestHash.ToString()
            .ShouldBe("0xa98e010ebc1828d0c1e1e1f5a706399bad05eaa12cdc049aa4b0373918938269");
        int[] indexes = [19_999, 0, 511, 512, 2047, 2048, 16_383, 16_384, 19_968];
        var proofs = await BatchManifest.ProveAsync(files.Manifest, indexes);
        proofs.Select(proof => proof.LeafIndex).ShouldBe(indexes);
        foreach (var proof in proofs)
        {
            (proof.Root, proof.ManifestHash).ShouldBe((built.Batch.Root, built.Batch.ManifestHash));
            proof.Verify();
        }

        static string Digits(string seed, int count) => string.Concat(Enumerable.Range(0, 4)
            .Select(part => Keccak256.HashText($"{seed}:{part}").ToString()[2..]))[..count];
    }

    [Test]
    public void CompactJson_RefusesALoneSurrogate() =>
        Should.Throw<ArgumentException>(() => ClawJson.Compact(new JsonArray("a\ud83d!")));

    [Test]
    public void Trim_FollowsJavaScript() =>
        ClawText.Trim("\ufeff\u3000 \u0085a\u200b\u00a0\n").ShouldBe("\u0085a\u200b");
}
