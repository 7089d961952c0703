using System.Text.Json.Nodes;
using Waxseal.Cli.Tests.Common;
using Waxseal.Cli.Tests.Mcp;
using Waxseal.Client.Deployment;
using Waxseal.Tests.Support;
using static Waxseal.Cli.Tests.Batches.BatchSample;

namespace Waxseal.Cli.Tests.Batches;

/// <summary>A verdict says what it does not cover: keys that no hash seals, and a root that no node showed.</summary>
internal sealed class UnsealedKeyTests : DeployedChainTest
{
    protected override DeployOptions Deployment => new() { Only = ["BatchCommitment"] };

    [Test]
    public async Task KeysAddedAfterwards_AreNamed_AndOnlyANodeAnchors()
    {
        using var user = NewUser().On(Node.Url, Alice.PrivateKey, this);
        (await user.BatchAsync("commit --manifest manifest.json")).ShouldSucceed();
        (await user.BatchAsync("verify --proof proof.json --json")).Json
            .ShouldHave(new { verified = true, anchored = false, unsealedKeys = Array.Empty<string>() });
        var (proof, manifest) = (JsonNode.Parse(Proof)!, JsonNode.Parse(Manifest)!);
        (proof["audited"], proof["leaf"]!["approvedBy"], proof["proof"]!["note"]) = (true, "the board", 1);
        (manifest["audited"], manifest["leaves"]![3]!["modelVersion"]) = (true, "another");
        File.WriteAllText(user.PathOf("proof.json"), $"{proof}");
        File.WriteAllText(user.PathOf("manifest.json"), $"{manifest}");
        string[] inProof = ["audited", "leaf.approvedBy", "proof.note"];
        string[] inManifest = ["audited", "leaves[].modelVersion"];

        await ShouldBeVerifiedAsync("verify --proof proof.json", anchored: false, inProof);
        await ShouldBeVerifiedAsync("verify --proof proof.json --batch-id 0", anchored: true, inProof);
        await ShouldBeVerifiedAsync("replay --manifest manifest.json --local", anchored: false, inManifest);
        await ShouldBeVerifiedAsync("replay --manifest manifest.json --batch-id 0", anchored: true, inManifest);
        (await user.ToolAsync("batch_verify", new { batch_id = 0, proof = $"{proof}" }))
            .ShouldHave(new { verified = true, anchored = true, unsealedKeys = inProof });
        (await user.BatchAsync("verify --proof proof.json")).Stdout
            .ShouldContain("Not sealed, so not verified: \"audited\", \"leaf.approvedBy\", \"proof.note\"\n");
        (await user.BatchAsync($"verify --proof proof.json --batch-id 0 --committer {Bob.Address} --json")).Json
            .ShouldHave(new { verified = false, anchored = false });

        async Task ShouldBeVerifiedAsync(string line, bool anchored, string[] unsealedKeys) =>
            (await user.BatchAsync($"{line} --json")).ShouldSucceed().Json
                .ShouldHave(new { verified = true, anchored, unsealedKeys });
    }

    [Test]
    public async Task KeysThatABuildLeavesOut_AreWarnedOf_UpToTwenty()
    {
        using var user = NewUser().On(Node.Url, Alice.PrivateKey, this);
        File.WriteAllLines(
            user.PathOf("rows.ndjson"),
            Enumerable.Range(0, 5000).Select(row => $$"""{"prompt":"p","output":"o","k{{4999 - row:D4}}":"secret"}"""));

        var built = await user.BatchAsync("build --in rows.ndjson --out m --model-version m --generate-nonces --json");
        var decisions = new[] { new { prompt = "p", output = "o", modelVersion = "another" } };
        var sent = await user.ToolAsync("batch_commit", new { decisions, model_version = "m" });

        built.ShouldSucceed().Json.ShouldHave(new { unsealedKeys = Enumerable.Range(0, 20).Select(n => $"k{n:D4}") });
        built.Stderr.ShouldContain("Left out: \"k0000\", \"k0001\"");
        built.Stderr.ShouldNotContain("secret");
        sent["unsealedKeys"]!.AsArray().GetValues<string>().ShouldBe(["modelVersion"]);
    }
}
