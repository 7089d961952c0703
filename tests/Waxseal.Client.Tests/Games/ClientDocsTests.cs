using Nethereum.Web3;
using Nethereum.Web3.Accounts;
using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Client.Vault;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Games;

/// <summary>The examples in the manual.</summary>
internal sealed class ClientDocsTests : GamesTest
{
    [Test]
    public async Task PlayAGame()
    {
        var bob = ((GameClient)await ClientAsync("game", Bob)).PlayAsync(Ether(0.01m), Move.Scissors);

        var result = await Examples.PlayAsync(Node.Url, Alice.PrivateKey, TestOptions());

        (result.Outcome, (await bob).Outcome).ShouldBe((GameOutcome.Won, GameOutcome.Lost));
    }

    [Test]
    public async Task PlayAMatchWithAStrategy()
    {
        var bob = (MatchClient)await ClientAsync("match", Bob);
        var playing = Examples.PlayMatchAsync(await ConnectAsync(Alice));
        var id = (await bob.WatchAsync().FirstAsync()).GameId;

        await bob.JoinAndPlayAsync(id, Move.Scissors);

        (await playing).Outcome.ShouldBe(GameOutcome.Won);
    }

    [Test]
    public async Task ExplainARefusal_ThroughNethereum()
    {
        await using var connection = await Examples.ConnectAsync(Node.Url, Alice.PrivateKey, TestOptions());

        (await Examples.RefusalAsync(connection)).ShouldBe("The stake must be at least 0.01 ETH, not 0.001 ETH.");
    }

    [Test]
    public async Task ResumeAndBackUp()
    {
        var (alice, _, _) = await SeatAsync("duel");
        await Node.AdvanceTimeAsync(TimeSpan.FromMinutes(11));

        var resumed = await Examples.ResumeAsync(alice.Connection);
        var imported = await Examples.BackUpAsync(
            alice.Connection,
            Path.Combine(Home, "backup.json"),
            Path.Combine(Home, "b.db"));

        resumed.Single().Result!.Outcome.ShouldBe(GameOutcome.Refunded);
        imported.Added.ShouldBeGreaterThan(0);
    }

    [Test]
    public async Task Deploy()
    {
        var path = Path.Combine(Home, "shared.json");

        await Examples.DeployAsync(await ConnectAsync(Carol, options => options with { Deployment = null }), path);

        DeploymentRecord.Load(path).Contracts.Keys.ShouldBe(["RockPaperScissors", "WinningToken"]);
    }
}

file static class Examples
{
    public static async Task<GameResult> PlayAsync(Uri rpcUrl, string keyInHex, ConnectionOptions options)
    {
        #region docs:play-a-game
        using var key = PrivateKey.Parse(keyInHex);
        await using var connection = await WaxsealConnection.OpenAsync(rpcUrl, key, options);
        var result = await new GameClient(connection).PlayAsync(Ether.Parse("0.01"), Move.Rock);
        Console.WriteLine($"Game {result.Id}: {result.Outcome}");
        #endregion
        return result;
    }

    public static async Task<GameResult> PlayMatchAsync(WaxsealConnection connection)
    {
        #region docs:match-strategy
        var beatTheirLast = Strategy.From((game, cancellationToken) => Task.FromResult(game.LastTurn?.Opponent switch
        {
            Move.Rock => Move.Paper,
            Move.Scissors => Move.Rock,
            _ => Move.Scissors,
        }));
        var terms = new MatchTerms(Turns: 5, Stake: Ether.Parse("0.01"));
        var result = await new MatchClient(connection).CreateAndPlayAsync(terms, beatTheirLast);
        #endregion
        return result;
    }

    public static async Task<WaxsealConnection> ConnectAsync(Uri rpcUrl, string keyInHex, ConnectionOptions options)
    {
        #region docs:connect-web3
        var web3 = new Web3(new Account(keyInHex), rpcUrl.ToString());
        var connection = await WaxsealConnection.OpenAsync(web3, options);
        #endregion
        return connection;
    }

    public static async Task<string?> RefusalAsync(WaxsealConnection connection)
    {
        string? message = null;
        #region docs:client-revert
        try
        {
            await new GameClient(connection).RegisterAsync(Ether.Parse("0.001"));
        }
        catch (ContractRefusedException revert) when (revert.ErrorName == "StakeOutOfRange")
        {
            message = revert.Message; // The stake must be at least 0.01 ETH, not 0.001 ETH.
        }
        #endregion
        return message;
    }

    public static async Task<IReadOnlyList<ResumedGame>> ResumeAsync(WaxsealConnection connection)
    {
        #region docs:resume
        var resumed = await new PlayerGames(connection).ResumeAsync();
        foreach (var game in resumed)
            Console.WriteLine($"{game.Kind} {game.Id}: {game.Error?.Message ?? game.Result!.Outcome.ToString()}");
        #endregion
        return resumed;
    }

    public static async Task<VaultImport> BackUpAsync(WaxsealConnection connection, string backupFile, string otherFile)
    {
        #region docs:vault-export
        await connection.Vault.ExportAsync(backupFile);

        using var other = new SqliteVault(otherFile);
        var imported = await other.ImportAsync(backupFile);
        #endregion
        return imported;
    }

    public static async Task DeployAsync(WaxsealConnection connection, string recordFile)
    {
        #region docs:deploy
        var options = new DeployOptions { Only = ["RockPaperScissors"], FeePercent = 2 };
        var record = await new Deployer(connection).DeployAsync(options);
        record.Save(recordFile);
        #endregion
    }
}
