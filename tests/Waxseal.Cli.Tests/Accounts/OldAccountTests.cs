using System.Text.Json.Nodes;
using Waxseal.Cli.Tests.Common;
using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Harness;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Cli.Tests.Accounts;

/// <summary>The account contracts are those of release 1.0.0, from its frozen creation code.</summary>
internal sealed class OldAccountTests : AccountCliTest
{
    private DeploymentRecord _old = null!;

    protected override DeployOptions Deployment => new() { Only = ["Arcade"] };

    protected override async Task SetUpChainAsync()
    {
        await base.SetUpChainAsync();
        var (connection, contracts) = (await ConnectAsync(Deployer), Record.Contracts.ToDictionary());
        var arguments = "0x";
        foreach (var name in new[] { "AccountLinks", "PlayerAccount", "PlayerAccountFactory" })
        {
            var path = Repository.PathOf($"client/Waxseal.Client/Catalog/Versions/1.0.0/{name}.json");
            var code = $"{JsonNode.Parse(await File.ReadAllTextAsync(path))!["creationCode"]}{arguments[2..]}";
            var receipt = await connection.SendAsync(new TransactionRequest(null, Hex.Decode(code)), default);
            var address = Address.Parse(receipt.ContractAddress);
            contracts[name] = new(address, (long)receipt.BlockNumber.Value, receipt.Hash(), arguments);
            arguments = $"0x{address.ToLowerHex()[2..].PadLeft(64, '0')}";
        }

        _old = Record with { Contracts = contracts };
        await CloseConnectionsAsync();
    }

    protected override CliUser User(TestAccount account)
    {
        var user = base.User(account);
        _old.Save(RecordOf(user));
        return user;
    }

    [Test]
    public async Task Deploy_KeepsWhatIsThere_AndAnUpgradeAddsToIt()
    {
        var user = User(Deployer);

        var kept = (await RunAsync(user, "deploy --only PlayerAccount")).ShouldSucceed();
        var before = DeploymentRecord.Load(RecordOf(user)).Contracts;
        var planned = await DoAsync(user, "deploy --only PlayerAccount --upgrade --dry-run");
        DeploymentRecord.Load(RecordOf(user)).Contracts.ShouldBe(before);
        await UpgradeAsync(user);
        var sent = await Node.GetNonceAsync(Deployer);
        await UpgradeAsync(user);

        kept.Stderr.ShouldContain("PlayerAccount 1.0.0 is kept");
        var after = DeploymentRecord.Load(RecordOf(user)).Contracts;
        $"{planned["contracts"]!["PlayerAccount"]!["address"]}".ShouldBe($"{after["PlayerAccount"].Address}");
        var connection = await ConnectAsync(null);
        foreach (var (name, contract) in _old.Contracts)
        {
            before[name].ShouldBe(contract);
            after[name.Contains("Account", StringComparison.Ordinal) ? $"{name}-1.0.0" : name].ShouldBe(contract);
            (await connection.IdentifyAsync(after[name].Address)).ShouldBe(ContractCatalog.Current(name));
        }

        (await Node.GetNonceAsync(Deployer)).ShouldBe(sent);
    }

    [Test]
    public async Task ADeploymentThatStoppedAfterTheOldLinks_GetsNewOnes()
    {
        var user = User(Alice);
        var stopped = _old.Contracts.Where(each => !each.Key.StartsWith("Player", StringComparison.Ordinal));
        (_old with { Contracts = stopped.ToDictionary() }).Save(RecordOf(user));

        await DoAsync(user, "deploy --only PlayerAccount");
        await DoAsync(user, "account delegate");

        $"{(await DoAsync(user, "account show"))["version"]}".ShouldBe("1.1.0");
    }

    [Test]
    public async Task UnsafeGrants_AreRefusedOnEveryPath_AndSafeOnesAreMade()
    {
        var alice = User(Alice);
        var account = await CreateAsync(alice);
        var hooked = "--allow GamePiece.safeTransferFrom --daily-limit GamePiece=1";
        var grant = $"account session grant --key {Bob.Address}";
        string[] commands =
        [
            $"{grant} --as {account} {hooked}",
            $"{grant} --as {account} --allow {Payee}.0xf242432a --out grant.json",
            $"{grant} --as {account} --allow {Payee}.0xb390c0ab", // burn(uint256,uint256)
            $"{grant} --allow TicketToken.burn --delegate --out first.json",
            $"account create --index 1 --session-key {Bob.Address} {hooked}",
        ];

        foreach (var command in commands)
            (await RunAsync(alice, command)).ShouldFail(1, "runs PlayerAccount 1.0.0, which cannot hold");
        (await RunAsync(alice, "account create --index 1 --fund 1")).ShouldFail(1, "deploy --upgrade");
        await DoAsync(alice, $"{grant} --as {account} --allow GamePiece.transferFrom --daily-limit GamePiece=1");
    }

    [Test]
    public async Task AnOldClone_AndWhatWasSignedForIt_WorkAfterAnUpgrade()
    {
        var (app, wallet, bob) = (User(Alice), User(Carol), User(Bob));
        var account = await CreateAsync(app, $"--session-key {Bob.Address} --allow {Payee} --daily-limit ETH=1");
        var promised = $"{(await DoAsync(app, "account create --index 1 --address-only"))["account"]}";
        var (batch, consent, tuple) = (app.PathOf("pay.json"), app.PathOf("consent.json"), app.PathOf("tuple.json"));
        await DoAsync(app, $"account send --as {account} --call {Payee},0.25 --out", batch);
        await DoAsync(wallet, $"account link consent --child {account} --out", consent);
        await DoAsync(User(Dave), "account authorize --out", tuple);

        await UpgradeAsync(app, wallet, bob);

        await DoAsync(bob, $"account relay --allow {Payee}", batch);
        await DoAsync(bob, $"account send --as {account} --call {Payee},0.75");
        await DoAsync(bob, "account pool", tuple);
        await DoAsync(app, $"account link submit --as {account} --all", consent);
        var newer = await CreateAsync(app);
        await DoAsync(app, $"account link offer --as {newer} --parent {Carol.Address} --all");
        await DoAsync(wallet, $"account link claim --child {newer}");
        (await DoAsync(wallet, "account children"))["children"]!.AsArray().Select(child => $"{child!["account"]}")
            .ShouldBe([newer, account]);
        await DoAsync(wallet, $"account take --child {account} --ether 1");
        await DoAsync(app, $"account hand-over --as {account} --to {Carol.Address}");
        await DoAsync(wallet, $"account accept --as {account}");
        var factory = _old.Contracts["PlayerAccountFactory"].Address;
        (await CreateAsync(app, $"--index 1 --factory {factory}")).ShouldBe(promised);
        (await Node.GetBalanceAsync(Payee)).ShouldBe(Ether(1));
        (await Node.GetBalanceAsync(account)).ShouldBe(0);
    }

    [Test]
    public async Task AnOldClone_SaysItsRisks_AndMovesAsItIsTold()
    {
        var alice = User(Alice);
        var old = await CreateAsync(alice, "--piece");
        var shown = (await RunAsync(alice, $"account show --as {old}")).Stdout;

        await UpgradeAsync(alice);
        var newer = $"{(await DoAsync(alice, "account create"))["account"]}";
        (await RunAsync(alice, $"account move --as {old} --to {Payee}")).ShouldFail(1, "not a Waxseal account");
        await DoAsync(alice, $"account move --as {old} --to {newer}");

        shown.ShouldContain("AT RISK: A session key");
        shown.ShouldContain($"waxseal account move --as {old}");
        (await Node.GetBalanceAsync(newer)).ShouldBe(Ether(2));
        (await RunAsync(alice, $"arcade holdings --as {newer}")).Stdout.ShouldContain("Monsters: 1");
        (await DoAsync(alice, $"account show --as {newer}"))["risks"]!.AsArray().ShouldBeEmpty();
        (await RunAsync(alice, $"account move --as {old} --to {newer}")).Stdout.ShouldContain("Nothing to move");
    }

    [Test]
    public async Task Move_RefusesADestinationOnTheOldCode([Values("", " --out move.json")] string options)
    {
        var alice = User(Alice);
        var (old, asOld) = (await CreateAsync(alice), await CreateAsync(alice, "--index 1"));

        var result = await RunAsync(alice, $"account move --as {old} --to {asOld}{options}");

        result.ShouldFail(1, "runs PlayerAccount 1.0.0, so nothing was moved");
        (await Node.GetBalanceAsync(old)).ShouldBe(Ether(2));
    }

    [Test]
    public async Task TheCurrentAccount_OnTheOldLinks_IsRefused_AndDeployReplacesIt()
    {
        var alice = User(Alice);
        var miswired = await Contracts.PlayerAccount.PlayerAccountService.DeployContractAndWaitForReceiptAsync(
            Deployer.Web3, new() { AccountLinks = _old.Contracts["AccountLinks"].Address });
        var contracts = _old.Contracts.Where(each => each.Key != "PlayerAccountFactory").ToDictionary();
        contracts["PlayerAccount"] = contracts["PlayerAccount"] with
        {
            Address = Address.Parse(miswired.ContractAddress),
            Block = (long)miswired.BlockNumber.Value,
            TxHash = miswired.Hash(),
        };
        (_old with { Contracts = contracts }).Save(RecordOf(alice));

        (await RunAsync(alice, "account delegate")).ShouldFail(1, "version 1.0.0 is too old");
        (await Node.GetNonceAsync(Alice)).ShouldBe(0UL);

        await UpgradeAsync(alice);
        await DoAsync(alice, "account delegate");
        $"{(await DoAsync(alice, "account show"))["version"]}".ShouldBe("1.1.0");
    }

    [Test]
    public async Task AnOldKey_Moves_AndNothingThatItSignedRunsAgain([Values] bool sponsored)
    {
        var (alice, bob) = (User(Alice), User(Bob));
        if (sponsored)
            alice.Environment["WAXSEAL_SPONSOR_KEY"] = Deployer.PrivateKey;
        var batch = alice.PathOf("pay.json");
        await DoAsync(alice, $"account send --delegate --call {Payee},1 --out", batch);
        await DoAsync(bob, $"account relay --allow {Payee}", batch);
        await DoAsync(alice, "account revoke-all");
        await DoAsync(alice, $"account session grant --key {Bob.Address} --allow {Payee} --daily-limit ETH=1");
        (await RunAsync(alice, "account show")).Stdout.ShouldContain("planted");

        await UpgradeAsync(alice, bob);
        await DoAsync(alice, "account delegate");

        var shown = await DoAsync(alice, "account show");
        $"{shown["version"]} {shown["epoch"]}".ShouldBe("1.1.0 2");
        (await RunAsync(bob, $"account relay --allow {Payee}", batch)).ShouldFail(1, "revoked everything");
        (await RunAsync(bob, $"account send --as {Alice.Address} --call {Payee},1")).ShouldFail(1, "no session");
        (await Node.GetBalanceAsync(Payee)).ShouldBe(Ether(1));
    }

    private static string RecordOf(CliUser user) =>
        Directory.GetFiles(Path.Combine(user.Home, "deployments"), "*.json").MinBy(path => path.Length)!;

    private static async Task UpgradeAsync(CliUser deployer, params CliUser[] others)
    {
        await DoAsync(deployer, "deploy --only PlayerAccount --upgrade");
        foreach (var other in others)
            File.Copy(RecordOf(deployer), RecordOf(other), overwrite: true);
    }
}
