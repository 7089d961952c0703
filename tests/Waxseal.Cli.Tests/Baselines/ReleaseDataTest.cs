using System.Text.Json.Nodes;
using Waxseal.Cli.Tests.Common;
using Waxseal.Client;
using Waxseal.Client.Channels;
using Waxseal.Client.Games;
using Waxseal.Harness;
using Waxseal.Primitives;

namespace Waxseal.Cli.Tests.Baselines;

/// <summary>
/// Opens what a release's own tool stored. scripts/lib/recording/scenes.mjs tells the story of each file. These are the
/// formats that every release has.
/// </summary>
internal abstract class ReleaseDataTest(string release) : RecordedChainTest
{
    protected TestAccount Erin => Node.Accounts[5];

    protected TestAccount Frank => Node.Accounts[6];

    /// <summary>The games in which Bob has a winning move sealed.</summary>
    protected abstract string[] BobsGames { get; }

    protected override string Genesis => Fact("genesis");

    protected override string Transactions => Fixture("blocks.txt.gz");

    private TestAccount Stranger => Node.Accounts[9];

    [Test]
    public async Task OpenGames_AreWonWithTheStoredSalts([Values] bool fromExport)
    {
        using var bob = fromExport ? await ImportingAsync(Bob, "export.json") : AtHome(Bob);

        await ShouldWinAsync(bob, BobsGames);
    }

    [Test]
    public async Task AnAccountsOpenDuel_IsWonByItsSessionKey()
    {
        using var erin = AtHome(Erin);

        await ShouldWinAsync(erin, ["duel"], "--as", Fact("account"));
    }

    [Test]
    public async Task AnOpenChannel_IsWonWithTheStoredTurn()
    {
        using var carol = AtHome(Carol);
        using var key = PrivateKey.Parse(Carol.PrivateKey);
        await using var connection = await WaxsealConnection.OpenAsync(Proxy.Url, key, new() { Home = carol.Home });

        // The tool would wait two minutes for the guest to come back.
        var channels = new ChannelClient(connection) { Patience = TimeSpan.FromMilliseconds(1) };
        await using var reader = await WaxsealConnection.OpenAsync(Proxy.Url, null, new() { Home = carol.Home });
        var onChain = new ChannelClient(reader);
        var game = await onChain.GetAsync(1);
        (game.Verdict, game.Creator.Score).ShouldBe((null, 0));
        var resume = channels.PlayToEndAsync(1, transport: null, Move.Paper);

        // Lets the deadline pass once she has disputed and made her own move on chain.
        do
        {
            await Task.WhenAny(resume, Task.Delay(50));
            game = await onChain.GetAsync(1);
        }
        while (!resume.IsCompleted && !(game.Awaits(game.Opponent) && !game.Awaits(game.Creator) && game.Turn > 1));
        await Node.AdvanceTimeAsync(TimeSpan.FromHours(1));

        var result = await resume;
        (result.Outcome, result.State.Creator.Score > 0).ShouldBe((GameOutcome.Won, true));
    }

    [Test]
    public async Task ATransactionThatWasSignedAndNotSent_IsSentAsItWas()
    {
        using var dave = AtHome(Dave);

        await dave.JsonAsync("resume");

        Proxy.RawTransactions.ShouldHaveSingleItem();
        await dave.JsonAsync("decision", "reveal", "--commit-id", "1");
        (await dave.RunAsync("decision", "show", "--commit-id", "1")).Stdout.ShouldContain("Unsent?");
    }

    [Test]
    public async Task ADecision_AManifest_AndAProof_StillVerify()
    {
        using var bob = AtHome(Bob);

        var reveal = await bob.JsonAsync("decision", "reveal", "--commit-id", "0");
        JsonNode[] checks =
        [
            await bob.JsonAsync("decision", "replay", "--tx", $"{reveal["txHash"]}"),
            await bob.JsonAsync("batch", "replay", "--manifest", Fixture("manifest.json"), "--batch-id", "0"),
            await bob.JsonAsync("batch", "verify", "--proof", Fixture("proof.json"), "--batch-id", "0"),
        ];

        checks.Select(check => (bool?)check["verified"]).ShouldBe([true, true, true]);
        (await bob.RunAsync("decision", "show", "--commit-id", "0")).Stdout.ShouldContain("Ship?é🙂");
    }

    [Test]
    public async Task ASignedBatch_IsRelayed_AndADelegatedKeyStillPays()
    {
        using var frank = AtHome(Frank);
        var before = await Node.GetBalanceAsync(Stranger);

        await frank.JsonAsync("account", "relay", Fixture("batch.json"), "--allow", $"{Stranger.Address}");
        await frank.JsonAsync("account", "send", "--as", $"{Frank.Address}", "--call", $"{Stranger.Address},0.5");

        (await Node.GetBalanceAsync(Stranger) - before).ShouldBe(Ether(0.75m));
    }

    [Test]
    public async Task AConsent_LinksItsWallet()
    {
        using CliUser dave = AtHome(Dave), frank = AtHome(Frank);

        await dave.JsonAsync("account", "link", "submit", Fixture("consent.json"), "--all", "--as", Fact("account"));

        (await frank.RunAsync("account", "children")).ShouldSucceed().Stdout.ShouldContain(Fact("account"));
    }

    [Test]
    public async Task ASignedRecovery_GivesTheAccountItsNewOwner()
    {
        using var carol = AtHome(Carol);

        await carol.JsonAsync("account", "recovery", "start", Fixture("recovery.json"));
        await Node.AdvanceTimeAsync(TimeSpan.FromHours(2));
        await carol.JsonAsync("account", "recovery", "complete", "--of", Fact("account"));

        var shown = (await carol.RunAsync("account", "show", "--as", Fact("account"))).ShouldSucceed().Stdout;
        shown.ShouldContain($"{Stranger.Address}");
        shown.ShouldNotContain($"{Dave.Address}");
    }

    protected static async Task ShouldWinAsync(CliUser player, string[] kinds, params string[] options)
    {
        var resumed = await player.JsonAsync(["resume", .. options]);

        resumed.AsObject().Where(list => list.Key is "games" or "wagers")
            .SelectMany(list => list.Value!.AsArray())
            .Select(game => $"{game!["kind"] ?? "wager"} {game["outcome"]}")
            .ShouldBe(kinds.Select(kind => $"{kind} won"), ignoreOrder: true);
    }

    protected string Fixture(string name) => Repository.PathOf($"tests/compatibility/{release}/Fixtures/{name}");

    protected string Fact(string name) => $"{JsonNode.Parse(File.ReadAllText(Fixture("facts.json")))![name]}";

    /// <summary>A player with a copy of a stored home.</summary>
    protected CliUser AtHome(TestAccount player, string home = "home", string files = "*")
    {
        var user = new CliUser().On(Proxy.Url, player.PrivateKey);
        foreach (var file in Directory.EnumerateFiles(Fixture(home), files, SearchOption.AllDirectories))
        {
            var copy = new FileInfo(Path.Combine(user.Home, Path.GetRelativePath(Fixture(home), file)));
            copy.Directory!.Create();
            File.Copy(file, copy.FullName);
        }

        return user;
    }

    /// <summary>A player with nothing but the deployment record and an export.</summary>
    protected async Task<CliUser> ImportingAsync(TestAccount player, string export, string? vaultKey = null)
    {
        var user = AtHome(player, files: "*.json");
        user.Environment["WAXSEAL_VAULT_KEY"] = vaultKey ?? "";
        await user.JsonAsync("vault", "import", "--in", Fixture(export));
        return user;
    }
}
