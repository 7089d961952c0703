using CliWrap;
using CliWrap.Buffered;
using Waxseal.Client;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Client.Trails;
using Waxseal.Primitives;

namespace Waxseal.PostgreSql.Tests;

/// <summary>Programs and the CLI on one database, each with a home of its own.</summary>
public sealed class SharedUseTests : DeployedChainTest
{
    private static readonly string VaultKeyText = new('5', 64);

    private string _connectionString = "";

    protected override DeployOptions Deployment => new() { Only = ["DuelManager", "DecisionTrail"] };

    [SetUp]
    public async Task CreateDatabaseAsync() => _connectionString = await SharedCluster.NewDatabaseAsync();

    [Test]
    public async Task Add_WhoseCommitIsNotAnswered_IsStoredOnce()
    {
        using var wire = new Wire();
        var (connectionString, rpcUrl, options) = (wire.Through(_connectionString), Node.Url, TestOptions());
        var key = PrivateKey.Parse(Alice.PrivateKey);

        #region docs:postgresql
        await using var database = new PostgreSqlDatabase(connectionString);
        await using var connection = await WaxsealConnection.OpenAsync(
            rpcUrl, key, options with { Vault = database.Vault });
        await using var trails = new TrailClient(connection, database.Trails);
        #endregion

        var trail = await trails.CreateAsync("loans");
        var lost = wire.On("COMMIT", Mishap.AnswerLost);

        var first = await trail.AddAsync(Entry("first"));

        (first.Index, first.IsNew).ShouldBe((0, true));
        lost.IsCompleted.ShouldBeTrue();
        (await trail.AddAsync(Entry("second"))).Index.ShouldBe(1);
        (await trail.AnchorAsync()).Anchor!.Size.ShouldBe(2);
    }

    [Test]
    public async Task Amendments_InOneCommitThatIsNotAnswered_AreEachStoredOnce()
    {
        using var wire = new Wire();
        await using var database = new PostgreSqlDatabase(wire.Through(_connectionString));
        await using var trails = new TrailClient(await ConnectAsync(Alice), database.Trails);
        var trail = await trails.CreateAsync("loans");
        var lost = wire.On("REFER", Mishap.AnswerLost);
        Task<TrailAddResult>[] changes;

        // The amendments gather behind the entry, which waits for this transaction.
        await using (await (await database.Trails.OpenAsync(trail.Info)).BeginAsync())
        {
            var entry = trail.AddAsync(Entry("first"));
            await Task.Delay(200);
            changes = [entry, AmendAsync("DENY"), AmendAsync("REFER")];
        }

        (await Task.WhenAll(changes)).Select(each => each.Index).ShouldBe([0, 1, 2]);
        lost.IsCompleted.ShouldBeTrue();
        (await trail.GetHistoryAsync("first")).Count.ShouldBe(3);

        Task<TrailAddResult> AmendAsync(string output) =>
            trail.AmendAsync(new TrailEntry("first", new Dictionary<string, string> { ["output"] = output }));
    }

    [Test]
    public async Task Cli_RevealsWhatAProgramCommitted_AndErasesAndExportsTheSharedData()
    {
        var database = Own(new PostgreSqlDatabase(_connectionString));
        var alice = await ConnectAsync(
            Alice, options => options with { Vault = database.Vault, VaultKey = VaultKey.Parse(VaultKeyText) });
        var bob = new DuelClient(await ConnectAsync(Bob));
        var duel = await new DuelClient(alice).CreateAsync(bob.Connection.Player, 1000);
        await bob.AcceptAsync(duel);
        await new DuelClient(alice).CommitAsync(duel, Move.Paper);
        var trail = await Own(new TrailClient(alice, database.Trails)).CreateAsync("loans");
        await trail.AddAsync(Entry("a"));
        using var home = new TempFolder();
        CopyRecordTo(home.Path);
        var (backup, node) = (home.PathOf("backup.json"), $"--rpc-url={Node.Url}");

        (await RunAsync(home, _connectionString, "status", node)).ShouldContain("loans");
        await RunAsync(home, _connectionString, "trail", "erase", "--name=loans", "--id=a", node);
        var bobPlays = bob.PlayToEndAsync(duel, Move.Rock);
        await RunAsync(home, _connectionString, "resume", node);
        await RunAsync(home, _connectionString, "vault", "export", "--out", backup);
        var copy = await SharedCluster.NewDatabaseAsync();
        await RunAsync(home, copy, "vault", "import", "--in", backup);

        (await bobPlays).Outcome.ShouldBe(GameOutcome.Lost);
        (await trail.GetReceiptAsync("a", revision: 1)).ShouldNotBeNull();
        const string Contents = """
            SELECT count(*), count(content),
                (SELECT string_agg(encode(key, 'hex'), ' ' ORDER BY key) FROM waxseal.vault)
            FROM waxseal.trail_entries
            """;
        var original = await SharedCluster.Server.QueryAsync(_connectionString, Contents);
        original.ShouldStartWith("2|0|");
        (await SharedCluster.Server.QueryAsync(copy, Contents)).ShouldBe(original);
        Directory.GetFiles(home.Path, "*.db", SearchOption.AllDirectories).ShouldBeEmpty();
    }

    [Test]
    public async Task Cli_WithoutTheVariable_NeedsNeitherAssembly()
    {
        using var home = new TempFolder();
        CopyRecordTo(home.Path);
        var tool = Directory.CreateDirectory(home.PathOf("tool")).FullName;
        File.Copy(Path.Combine(AppContext.BaseDirectory, "waxseal.dll"), Path.Combine(tool, "waxseal.dll"));
        foreach (var file in new DirectoryInfo(AppContext.BaseDirectory).GetFileSystemInfos())
        {
            if (file.Name is not ("waxseal.dll" or "Npgsql.dll" or "Waxseal.PostgreSql.dll"))
                File.CreateSymbolicLink(Path.Combine(tool, file.Name), file.FullName);
        }

        var result = await Command(home, null, tool, ["trail", "create", "--name=loans", $"--rpc-url={Node.Url}"])
            .ExecuteBufferedAsync();

        result.ExitCode.ShouldBe(0, result.StandardError);
    }

    [TestCase("Password=hunter2", 1)]
    [TestCase("hunter2", 2)]
    public async Task Cli_WithABadSetting_FailsWithoutQuotingIt_OrFallingBackToSqlite(string setting, int exitCode)
    {
        using var home = new TempFolder();

        var result = await Command(
            home, $"{_connectionString};{setting}", AppContext.BaseDirectory, ["vault", "export", "--out=out.json"])
            .ExecuteBufferedAsync();

        result.ExitCode.ShouldBe(exitCode, result.StandardError);
        result.StandardError.ShouldContain("PostgreSQL");
        result.StandardError.ShouldNotContain("hunter2");
        Directory.GetFileSystemEntries(home.Path).ShouldBeEmpty();
    }

    private static TrailEntry Entry(string id) => new(id, new Dictionary<string, string> { ["output"] = "APPROVE" });

    private async Task<string> RunAsync(TempFolder home, string connectionString, params string[] arguments)
    {
        var result = await Command(home, connectionString, AppContext.BaseDirectory, arguments).ExecuteBufferedAsync();
        result.ExitCode.ShouldBe(0, result.StandardError);
        return result.StandardOutput;
    }

    private Command Command(TempFolder home, string? connectionString, string folder, string[] arguments) =>
        CliWrap.Cli.Wrap("dotnet")
            .WithArguments([Path.Combine(folder, "waxseal.dll"), .. arguments])
            .WithWorkingDirectory(home.Path)
            .WithValidation(CommandResultValidation.None)
            .WithEnvironmentVariables(variables => variables
                .Set("WAXSEAL_HOME", home.Path)
                .Set("WAXSEAL_POSTGRES", connectionString)
                .Set("WAXSEAL_VAULT_KEY", VaultKeyText)
                .Set("WAXSEAL_PRIVATE_KEY", Alice.PrivateKey));
}
