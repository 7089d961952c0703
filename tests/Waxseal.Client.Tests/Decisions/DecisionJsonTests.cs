using System.Numerics;
using System.Text.Json;
using Waxseal.Client.Decisions;
using Waxseal.Client.Decisions.Attestations;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Client.Decisions.Chat;
using Waxseal.Client.Decisions.Gemini;
using Waxseal.Client.Decisions.OpenClaw;
using Waxseal.Client.Deployment;

namespace Waxseal.Client.Tests.Decisions;

/// <summary>The public results come back whole from System.Text.Json, with its default options.</summary>
internal sealed class DecisionJsonTests : DecisionTest
{
    protected override DeployOptions Deployment => new() { Only = ["DecisionCommitment", "BatchCommitment"] };

    [Test]
    public async Task ResultsOfADecision()
    {
        var client = await ClientAsync(Alice);
        var envelope = new GeminiEnvelope("p", "gemini", GeminiSettings.Read(default, "gemini", GeminiTemplate.V2));
        var cycle = await client.CycleAsync(envelope.ToDecision("o", Sample.Nonce));
        var check = await client.VerifyAsync(0);

        var copy = Copy(cycle);

        (copy.Commit, copy.Record, copy.Verdict.Anchored).ShouldBe((cycle.Commit, cycle.Record, true));
        copy.Replay!.Reveals[0].Findings[0].Details.Keys.ShouldBe(["Expanded Hash", "Config Digest"]);
        Copy(check).Commitment.ShouldBe(check.Commitment);
        Copy(envelope).Text.ShouldBe(envelope.Text);
        Copy(new ChatSeal { Receipt = cycle.Commit, DecisionId = 3 }).Receipt.ShouldBe(cycle.Commit);
        Copy(await new DecisionReplayer(await ConnectAsync(null)).ReplayAsync(cycle.Commit.TxHash))
            .Verified.ShouldBeFalse();
    }

    [Test]
    public async Task ResultsOfABatch()
    {
        var client = new BatchClient(await ConnectAsync(Alice));
        var batch = await client.SealAsync([new("p", "o"), new("q", "o")], "m");
        var proof = (await BatchManifest.ProveAsync(batch.ManifestPath, [1]))[0];
        var verdict = await client.VerifyAsync(0, proof);

        Copy(batch).ShouldBe(batch);
        Copy(new AnchoredDecision(batch.Receipt, proof, batch.ManifestPath)).Proof.ShouldBe(proof);
        Copy(verdict).OnChain.ShouldBe(verdict.OnChain);
        Copy(await client.RevealAsync(0, [proof])).Transactions[0].LeafIndexes.ShouldBe([1]);
        client.FindManifest(verdict.OnChain).ShouldBe(batch.ManifestPath);
    }

    [Test]
    public void InputsOfTheIntegrations()
    {
        var run = new OpenClawPayload("m", new("checks", "example/widgets"), [new("tests", false, Details: "a\nb")]);
        var request = new AttestationRequest(Ours, [1, 2], Value: BigInteger.Pow(10, 30));

        (Copy(run).Prompt, Copy(run).Output).ShouldBe((run.Prompt, "OPENCLAW_REJECT"));
        Copy(request).Value.ShouldBe(request.Value);
        Should.Throw<JsonException>(() => JsonSerializer.Deserialize<Verdict>("{}"));
    }

    private static T Copy<T>(T value)
    {
        var json = JsonSerializer.Serialize(value);
        var copy = JsonSerializer.Deserialize<T>(json)!;
        JsonSerializer.Serialize(copy).ShouldBe(json);
        return copy;
    }
}
