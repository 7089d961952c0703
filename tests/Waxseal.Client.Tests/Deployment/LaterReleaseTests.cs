using System.Text.Json;
using Waxseal.Client.Accounts;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Client.Tests.Accounts;
using Waxseal.Harness;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Deployment;

/// <summary>A later release, in which every contract has other bytecode, meets what this one left on a chain.</summary>
internal sealed class LaterReleaseTests : AccountsTest
{
    private static readonly Version Later = new(99, 0, 0);
    private static readonly CatalogEntry[] LaterEntries = [.. ContractCatalog.Names.Select(LaterEntryOf)];

    protected override DeployOptions Deployment => new() { Only = ["Game", "PlayerAccount"] };

    [Test]
    public async Task AMoveSealedInTheOldCode_IsRevealed_ThoughTheRecordNamesTheNew()
    {
        var old = AddressOf("Game");
        var (alice, bob) = (new GameClient(await ConnectAsync(Alice)), new GameClient(await ConnectAsync(Bob)));
        var id = await alice.RegisterAsync(Ether(1));
        await bob.JoinAsync(id);
        await alice.CommitAsync(id, Move.Paper);
        await bob.CommitAsync(id, Move.Rock);
        await bob.RevealAsync(id);
        var record = await DeployLaterGameAsync();

        var forgetful = await ConnectLaterAsync(Alice, record, LaterEntries);
        await Should.ThrowAsync<UntrustedContractException>(new GameClient(forgetful, old).RevealAsync(id));
        var upgraded = await ConnectLaterAsync(Alice, record, [.. LaterEntries, .. ContractCatalog.Entries]);
        var resumed = await new PlayerGames(upgraded).ResumeAsync();

        resumed.ShouldHaveSingleItem().Result.ShouldNotBeNull().Outcome.ShouldBe(GameOutcome.Won);
        (await Node.GetBalanceAsync(old)).ShouldBe(0);
        (await upgraded.IdentifyAsync(old)).ShouldBe(ContractCatalog.Current("Game"));
        (await upgraded.IdentifyAsync(record.Contracts["Game"].Address))!.Version.ShouldBe(Later);

        // Each version passes the full check by its own creation code.
        await upgraded.VerifyAsync("Game", old);
        await new GameClient(upgraded).RegisterAsync(Ether(1));
        (await Node.GetBalanceAsync(record.Contracts["Game"].Address)).ShouldBe(Ether(1));
    }

    [Test]
    public async Task AnOldAccount_SaysItsVersion_AndStillPays()
    {
        var account = (await CreateAsync()).Address;
        await Bob.DelegateToAsync(AddressOf("PlayerAccount"));
        var upgraded = await ConnectLaterAsync(Alice, Record, [.. LaterEntries, .. ContractCatalog.Entries]);

        await new AccountClient(upgraded, account, AppKey).ExecuteAsync(Pay(7));

        (await PaidAsync()).ShouldBe(7);
        (await upgraded.IdentifyAsync(account)).ShouldBe(ContractCatalog.Current("PlayerAccount"));
        (await upgraded.IdentifyAsync(At(Bob))).ShouldBe(ContractCatalog.Current("PlayerAccount"));
        (await upgraded.IdentifyAsync(At(Alice))).ShouldBeNull();
    }

    // One more byte, which never runs, changes the size, the hash and the creation code.
    private static CatalogEntry LaterEntryOf(string name)
    {
        var artifact = VerificationFiles.ArtifactOf(name);
        byte[] code = [.. Hex.Decode(artifact.GetProperty("deployedBytecode").GetString()), 0];
        var file = JsonSerializer.SerializeToUtf8Bytes(new
        {
            codeHash = Keccak256.Hash(code),
            codeSize = code.Length,
            immutables = new { },
            abi = artifact.GetProperty("abi"),
            creationCode = Hex.Encode(Forgery.Returning(code)),
        });
        return new(name, Later, () => new MemoryStream(file));
    }

    private async Task<DeploymentRecord> DeployLaterGameAsync()
    {
        var receipt = await Payer.SendAsync(
            new(null, LaterEntries.Single(entry => entry.Name == "Game").CreationCode), default);
        DeployedContract game = new(Address.Parse(receipt.ContractAddress), 0, Hash32.Parse(receipt.TransactionHash));
        return new(Record.ChainId, new Dictionary<string, DeployedContract>(Record.Contracts) { ["Game"] = game });
    }

    private Task<WaxsealConnection> ConnectLaterAsync(
        TestAccount player, DeploymentRecord record, CatalogEntry[] catalog) =>
        ConnectAsync(player, options => options with { Deployment = record, Catalog = catalog });
}
