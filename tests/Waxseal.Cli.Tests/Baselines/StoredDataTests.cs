using Waxseal.Cli.Tests.Common;
using Waxseal.Client;
using Waxseal.Client.Channels;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Client.Games;
using Waxseal.Harness;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Cli.Tests.Baselines;

/// <summary>
/// What release 1.0.0 of the tool stored, with the transactions that rebuild its chain. Bob was cut off with paper
/// sealed against a revealed rock in each kind of game, and Carol while winning every turn of a channel. Alice's
/// batcher stopped with two decisions anchored and one waiting.
/// </summary>
internal sealed class StoredDataTests : RecordedChainTest
{
    protected override string Genesis => "0x584c7d2ac99d3914d5e4a8c7f21a8bf8762d89750ad8300a29f5d952736c09cd";

    protected override string Transactions => Fixture("transactions.txt.gz");

    protected override NodeOptions Options => NodeOptions.ForTests with { ChainId = 97 };

    [Test]
    public async Task OpenGames_AreFinishedWithTheStoredSalts([Values] bool fromExport)
    {
        using var bob = await UserAsync(Bob, fromExport);

        var resumed = await bob.JsonAsync("resume");

        resumed["games"]!.AsArray().Select(game => $"{game!["kind"]} {game["outcome"]}")
            .ShouldBe(["arcade won", "duel won", "game won", "match won"], ignoreOrder: true);
    }

    [Test]
    public async Task AnOpenChannel_IsWonWithTheStoredTurn()
    {
        using var carol = await UserAsync(Carol);
        using var key = PrivateKey.Parse(Carol.PrivateKey);
        await using var connection = await WaxsealConnection.OpenAsync(Proxy.Url, key, new() { Home = carol.Home });
        var before = await Node.GetBlockNumberAsync();

        // The tool would wait two minutes for the guest to come back.
        var channels = new ChannelClient(connection) { Patience = TimeSpan.FromMilliseconds(1) };
        var resume = channels.PlayToEndAsync(1, transport: null, Move.Paper);
        while (!resume.IsCompleted)
        {
            // Lets the deadline pass once she has disputed and then made her own move on chain.
            if (await Node.GetBlockNumberAsync() == before + 2)
                await Node.AdvanceTimeAsync(TimeSpan.FromHours(1));
            await Task.WhenAny(resume, Task.Delay(50));
        }

        (await resume).Outcome.ShouldBe(GameOutcome.Won);
    }

    [Test]
    public async Task ASealedDecision_IsOpenedFromTheVault()
    {
        using var bob = await UserAsync(Bob);

        var reveal = await bob.JsonAsync("decision", "reveal", "--commit-id", "0");

        (await bob.RunAsync("decision", "replay", "--tx", $"{reveal["txHash"]}")).ShouldSucceed();
        (await bob.RunAsync("decision", "show", "--commit-id", "0")).Stdout.ShouldContain("Ship 4.2? é🙂");
    }

    [Test]
    public async Task AManifestAndAProof_StillMatchTheirBatch()
    {
        using var bob = await UserAsync(Bob);

        var replay = await bob.JsonAsync("batch", "replay", "--manifest", Fixture("manifest.json"), "--batch-id", "0");
        var proof = await bob.JsonAsync("batch", "verify", "--proof", Fixture("proof.json"), "--batch-id", "0");

        ((bool?)replay["verified"], (bool?)proof["verified"]).ShouldBe((true, true));
    }

    [Test]
    public async Task AStoppedBatcher_StillProvesWhatItAnchored_AndAnchorsWhatWasWaiting()
    {
        using var alice = await UserAsync(Alice, vault: "batcher/vault.db");
        var manifests = Directory.CreateDirectory(alice.PathOf("manifests")).FullName;
        var manifest = Directory.GetFiles(Fixture("batcher"), "*.json").Single();
        File.Copy(manifest, Path.Combine(manifests, Path.GetFileName(manifest)));
        await ReplayAsync(File.ReadAllText(Fixture("batcher/transaction.txt")).Trim());
        var backlog = (await alice.JsonAsync("status"))["batchers"]!.AsArray().ShouldHaveSingleItem()!;

        using var key = PrivateKey.Parse(Alice.PrivateKey);
        await using var connection = await WaxsealConnection.OpenAsync(Proxy.Url, key, new() { Home = alice.Home });
        await using var batcher = await DecisionBatcher.StartAsync(
            connection, new() { ModelVersion = "model-v1", ManifestFolder = manifests });
        await batcher.FlushAsync();

        ((string?)backlog["modelVersion"], (int?)backlog["waiting"]).ShouldBe(("model-v1", 1));
        (await batcher.GetProofAsync(1)).Proof.Prompt.ShouldBe("Refund order 2?");
        (await batcher.GetProofAsync(2)).Proof.Prompt.ShouldBe("Refund order 3? é🙂");
        Proxy.RawTransactions.ShouldHaveSingleItem();
    }

    private static string Fixture(string name) =>
        Repository.PathOf($"tests/Waxseal.Cli.Tests/Baselines/Fixtures/1.0.0/{name}");

    private async Task<CliUser> UserAsync(TestAccount player, bool fromExport = false, string vault = "vault.db")
    {
        var user = new CliUser().On(Proxy.Url, player.PrivateKey);
        var records = Directory.CreateDirectory(Path.Combine(user.Home, "deployments")).FullName;
        File.Copy(Fixture("deployment.json"), Path.Combine(records, $"97-{Genesis[2..14]}.json"));
        if (fromExport)
            await user.JsonAsync("vault", "import", "--in", Fixture("export.json"));
        else
            File.Copy(Fixture(vault), Path.Combine(user.Home, "vault.db"));
        return user;
    }
}
