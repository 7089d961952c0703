using Waxseal.Cli.Tests.Common;
using Waxseal.Client.Deployment;
using Waxseal.Contracts.BatchCommitment;
using Waxseal.Contracts.Mocks.LegacyBatches;
using Waxseal.Tests.Support;
using static Waxseal.Cli.Tests.Batches.BatchSample;

namespace Waxseal.Cli.Tests.Batches;

internal sealed class BatchChainCommandTests : DeployedChainTest
{
    private const string Reveal = "reveal --batch-id 0 --manifest manifest.json";

    protected override DeployOptions Deployment => new() { Only = ["BatchCommitment"] };

    [Test]
    public async Task Commit_ThenAnAuditorShowsVerifiesAndReplays()
    {
        using var alice = NewUser().On(Node.Url, Alice.PrivateKey, this);
        using var auditor = NewUser().On(Node.Url, null, this);

        var commit = (await alice.BatchAsync("commit --manifest manifest.json")).ShouldSucceed();

        commit.Stdout.ShouldMatch("Commit Tx: 0x[0-9a-f]{64}\nBatch ID: 0\n");
        var shown = (await auditor.BatchAsync("show --batch-id 0 --json")).ShouldSucceed().Json;
        ((int)shown["batchId"]!, (string?)shown["root"], (string?)shown["committer"])
            .ShouldBe((0, Root, Alice.Address));
        var strictly = $"--committer {Alice.Address} --require-known-code";
        (await auditor.BatchAsync($"verify --proof proof.json --batch-id 0 {strictly}"))
            .ShouldSucceed().Stdout.ShouldEndWith("✓ PROOF VERIFIED ON CHAIN\n");
        (await auditor.BatchAsync("replay --manifest manifest.json --batch-id 0"))
            .ShouldSucceed().Stdout.ShouldEndWith("✓ DETERMINISTIC BATCH REPLAY VERIFIED\n");
        (await auditor.BatchAsync($"replay --manifest manifest.json --batch-id 0 --committer {Bob.Address}"))
            .ShouldFail(1, $"committed by {Alice.Address}");
        (await auditor.BatchAsync("show --batch-id 1")).ShouldFail(1, "no batch 1");
    }

    [Test]
    public async Task Replay_OfAnotherManifest_ExitsOneWithTheReason()
    {
        using var alice = await CommittedAsync();
        await alice.BatchAsync("build --in rows.ndjson --out other.json --model-version other");

        var result = await alice.BatchAsync("replay --manifest other.json --batch-id 0 --json");

        result.ShouldFail(1, $"has the root {Root}");
        result.Json["verified"]!.GetValue<bool>().ShouldBeFalse();
    }

    [Test]
    public async Task Reveal_TakesIndexesRangesAndAll_AndPassesOverWhatIsOpen()
    {
        using var alice = await CommittedAsync();

        var one = (await alice.BatchAsync($"{Reveal} --leaf-index 0")).ShouldSucceed();
        var some = (await alice.BatchAsync($"{Reveal} --leaf-indexes 4,0-1 --to-log --json")).ShouldSucceed().Json;
        var rest = (await alice.BatchAsync($"{Reveal} --leaf-indexes all --json")).ShouldSucceed().Json;

        one.Stdout.ShouldMatch("Reveal Tx: 0x[0-9a-f]{64}\n");
        (some["revealed"]!.ToJsonString(), some["alreadyRevealed"]!.ToJsonString()).ShouldBe(("[4,1]", "[0]"));
        rest["revealed"]!.ToJsonString().ShouldBe("[2,3]");
        var contract = new BatchCommitmentService(Bob.Web3, AddressOf("BatchCommitment"));
        (await contract.GetRevealedLeafQueryAsync(0, 3)).Leaf.Prompt.ShouldBe("Deploy 🚀 👩‍💻?");
        (await contract.GetRevealedLeafQueryAsync(0, 4)).Leaf.Prompt.ShouldBeEmpty();
    }

    [TestCase("--leaf-indexes 1,1", "repeated")]
    [TestCase("--leaf-indexes 0,5", "out of range")]
    [TestCase("--leaf-indexes 0,,1", "not a leaf index")]
    [TestCase("--leaf-indexes=-1", "not a leaf index")]
    [TestCase("--leaf-indexes 3-1", "backwards")]
    [TestCase("--leaf-indexes 0-2147483647", "at most 100000")]
    [TestCase("--leaf-indexes 1 --leaf-index 2", "either")]
    [TestCase("--to-log", "either")]
    public async Task Reveal_RefusesABadChoiceOfLeaves(string choice, string cause)
    {
        using var alice = NewUser().On(Node.Url, Alice.PrivateKey, this);

        (await alice.BatchAsync($"{Reveal} {choice}")).ShouldFail(2, cause);
    }

    [Test]
    public async Task Commit_WarnsOfWeakNoncesAndOfRowsTooLargeToReveal()
    {
        using var alice = NewUser().On(Node.Url, Alice.PrivateKey, this);
        await alice.Typing($$"""{"prompt":"{{new string('p', 130_000)}}","output":"o","nonce":"1"}""")
            .BatchAsync("build --in - --out m.json --model-version m");

        var result = (await alice.BatchAsync("commit --manifest m.json")).ShouldSucceed();

        result.Stderr.ShouldContain("guessable in 1 of 1");
        result.Stderr.ShouldContain("too much to reveal on this chain");
    }

    [Test]
    public async Task EveryCommand_WorksOnAClawCommitDeployment()
    {
        var legacy = await LegacyBatchesService.DeployContractAndGetServiceAsync(Deployer.Web3, new());
        using var alice = NewUser().On(Node.Url, Alice.PrivateKey);
        var on = $"--contract {legacy.ContractAddress}";

        (await alice.BatchAsync($"commit --manifest manifest.json {on} --allow-mainnet-writes false")).ShouldSucceed();
        (await alice.BatchAsync($"{Reveal} --leaf-indexes 0,2 {on}")).ShouldSucceed();

        (await legacy.GetRevealedLeafQueryAsync(0, 2)).ReturnValue1.Output.ShouldBe("Да");
        (await alice.BatchAsync($"show --batch-id 0 {on}")).ShouldSucceed().Stdout.ShouldContain("(unknown code)");
        (await alice.BatchAsync($"verify --proof proof.json --batch-id 0 {on}")).ShouldSucceed();
        (await alice.BatchAsync($"replay --manifest manifest.json --batch-id 0 {on}")).ShouldSucceed();
        (await alice.BatchAsync($"replay --manifest manifest.json --batch-id 0 {on} --require-known-code"))
            .ShouldFail(1, "is not Waxseal's");
    }

    private async Task<CliUser> CommittedAsync()
    {
        var alice = NewUser().On(Node.Url, Alice.PrivateKey, this);
        (await alice.BatchAsync("commit --manifest manifest.json")).ShouldSucceed();
        return alice;
    }
}
