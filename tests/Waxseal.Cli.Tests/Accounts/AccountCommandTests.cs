using System.Text.Json.Nodes;
using Waxseal.Cli.Tests.Common;
using Waxseal.Client.Deployment;
using Waxseal.Harness;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Cli.Tests.Accounts;

internal sealed partial class AccountCommandTests : AccountCliTest
{
    protected override DeployOptions Deployment =>
        new() { Only = ["PlayerAccount", "Arcade", "DecisionCommitment", "Game"] };

    [Test]
    public async Task SponsoredPlayer_PlaysWithASessionKey_AndAWalletTakesTheWinnings()
    {
        var sessionKey = await Node.CreateAccountAsync("session", 0);
        var (app, player, wallet, bob) = (User(Alice), User(sessionKey), User(Carol), User(Bob));
        player.Environment["WAXSEAL_SPONSOR_KEY"] = Deployer.PrivateKey;
        var address = $"{(await DoAsync(app, "account create --address-only"))["account"]}";
        var consent = app.PathOf("consent.json");
        await DoAsync(wallet, $"account link consent --child {address} --out", consent);

        var created = await DoAsync(
            app,
            $"account create --piece --session-key {sessionKey.Address} --allow arcade,decision=2 --all --consent",
            consent);
        await DoAsync(bob, "arcade mint");
        var challenge = player.Start("arcade", "challenge", "--piece", "1", "--move", "paper", "--as", address);
        await challenge.WaitForAsync("waiting for");
        await DoAsync(bob, "arcade join --id 1 --piece 2 --move rock");
        (await challenge.Completion).ShouldSucceed();
        await DoAsync(player, $"decision commit --prompt p --output o --model-version v --as {address}");

        $"{created["account"]} {created["tokenId"]}".ShouldBe($"{address} 1");
        (await RunAsync(player, $"arcade mint --as {address}")).ShouldFail(1, "session key may not call");
        (await RunAsync(bob, $"account session list --as {address}")).Stdout.ShouldContain(
            "commitDecision(bytes32): 1 of 2 calls left");
        (await RunAsync(wallet, "account children")).Stdout.ShouldContain("10 tickets, pieces [1]");
        (await RunAsync(wallet, $"account redeem --child {address} --max-price 9")).ShouldFail(1, "9");
        await DoAsync(wallet, $"account redeem --child {address}");
        await DoAsync(wallet, $"account take --child {address} --pieces 1");
        (await RunAsync(wallet, "arcade holdings")).Stdout.ShouldBe("Tickets:  0\nMonsters: 1\nDucks:    1\n");
        (await Node.GetNonceAsync(sessionKey)).ShouldBe(0UL);
    }

    [Test]
    public async Task Key_Delegates_GrantsASession_AndClears()
    {
        var (alice, bob) = (User(Alice), User(Bob));
        (await RunAsync(alice, "account show")).ShouldFail(1, "Check the address. Make one with `waxseal account");

        await DoAsync(alice, "account delegate");
        await DoAsync(alice, $"account session grant --key {Bob.Address} --allow {Payee} --daily-limit ETH=1");
        await DoAsync(bob, $"account send --as {Alice.Address} --call {Payee},0.75");

        (await RunAsync(bob, $"account send --as {Alice.Address} --call {Payee},0.5")).ShouldFail(1, "0.25 ETH left");
        (await RunAsync(alice, $"account hand-over --to {Bob.Address}")).ShouldFail(1, "keeps full power");
        await DoAsync(alice, $"account session revoke --key {Bob.Address}");
        (await RunAsync(alice, "account session list")).Stdout.ShouldBe("No sessions.\n");
        await DoAsync(alice, "account clear");
        (await Node.GetCodeAsync(Alice)).ShouldBeEmpty();
        (await Node.GetBalanceAsync(Payee)).ShouldBe(Ether(0.75m));
    }

    [Test]
    public async Task Game_EnteredByASessionThatIsEnding_IsResumedByTheOwner()
    {
        var user = User(Alice);
        var account = await CreateAsync(user);
        var terms = "--allow game --daily-limit ETH=1 --expires-in 38m";
        await DoAsync(user, $"account session grant --as {account} --key {Bob.Address} {terms}");
        var playing = user.Start($"game play --stake 1 --move paper --account 2 --as {account}".Split(' '));
        await playing.WaitForAsync("too soon to play an opponent");
        await playing.WaitForAsync("waiting for");
        await DoAsync(user, $"account session revoke --as {account} --key {Bob.Address}");
        var opponent = User(Carol).Start("game", "play", "--stake", "1", "--move", "rock");
        (await playing.Completion).ShouldFail(1, "has no session");

        await DoAsync(user, $"resume --as {account}");

        (await opponent.Completion).ShouldSucceed();
        (await Node.GetBalanceAsync(account)).ShouldBe(Ether(3));
    }

    [Test]
    public async Task Pool_SendsTheAuthorizationsThatStillHold()
    {
        var sponsor = User(Deployer);
        await DoAsync(User(Alice), "account authorize --out", sponsor.PathOf("a.json"));
        await DoAsync(User(Bob), "account authorize --out", sponsor.PathOf("b.json"));
        await Bob.SendAsync(Payee, 1);

        (await RunAsync(sponsor, "account pool a.json b.json --estimate")).Stdout.ShouldContain("Gas: 25000");
        var sent = await RunAsync(sponsor, "account pool a.json b.json");

        sent.ExitCode.ShouldBe(1);
        sent.Stdout.ShouldContain($"{Bob.Address}  skipped");
        (await Node.GetCodeAsync(Alice)).Length.ShouldBe(23);
    }

    [Test]
    public async Task TwoOwners_SignAFile_WhichASponsorRelaysWithinItsPolicy()
    {
        var (alice, sponsor) = (User(Alice), User(Deployer));
        var account = await CreateAsync(alice);
        var (batch, spare) = (sponsor.PathOf("batch.json"), sponsor.PathOf("spare.json"));
        await DoAsync(alice, $"account send --as {account} --call {Payee},0.1 --out", spare);
        await DoAsync(alice, $"account cancel --as {account}", spare);
        await DoAsync(alice, $"account owners --as {account} --set {Alice.Address},{Bob.Address} --threshold 2");

        (await RunAsync(alice, $"account send --as {account} --call {Payee},1"))
            .ShouldFail(1, "needs 2 owners to sign, and the key of only 1 is here. Write the batch to a file");
        await DoAsync(alice, $"account send --as {account} --call {Payee},1 --out", batch);
        await DoAsync(alice, $"account guardians --as {account} --set {Dave.Address} --out guard.json");
        (await RunAsync(alice, "account sign guard.json --show-only")).Stdout.ShouldContain(Dave.Address);
        (await RunAsync(alice, $"account send --as {account} --call {Payee},3 --out x")).ShouldFail(1, "holds 2 ETH");
        (await RunAsync(User(Carol), "account sign", batch)).ShouldFail(1, "not one of the owners");
        (await RunAsync(User(Bob), "account sign", batch)).ShouldSucceed().Stdout.ShouldContain($"1 ETH to {Payee}");
        (await RunAsync(sponsor, "account relay batch.json")).ShouldFail(1, "does not pay");
        var relayed = await RunAsync(sponsor, $"account relay spare.json batch.json --allow {Payee} --json");

        relayed.ExitCode.ShouldBe(1);
        relayed.Json["results"]!.AsArray().Select(each => each!["error"] is null).ShouldBe([false, true]);
        (await Node.GetBalanceAsync(Payee)).ShouldBe(Ether(1));
    }

    [Test]
    public async Task Wallet_IsLinkedEitherWay_AndTakesTheAccountOver()
    {
        var (app, wallet) = (User(Alice), User(Bob));
        var (account, consent) = (await CreateAsync(app), app.PathOf("consent.json"));
        await DoAsync(app, $"account link offer --as {account} --parent {Bob.Address} --only ETH,TicketToken");
        await DoAsync(wallet, $"account link claim --child {account}");
        await DoAsync(wallet, $"account take --child {account} --ether 0.5");
        (await RunAsync(wallet, $"account act --child {account} --call {Payee},0.5")).ShouldFail(1, $"reach {Payee}");
        await DoAsync(wallet, $"account link leave --child {account}");

        await DoAsync(wallet, $"account link consent --child {account} --out", consent);
        await DoAsync(app, $"account link submit consent.json --as {account} --all-except GamePiece");
        await DoAsync(wallet, $"account act --child {account} --call {Payee},0.5");
        await DoAsync(app, $"account link remove --as {account} --parent {Bob.Address}");
        (await RunAsync(wallet, "account children")).Stdout.ShouldBe("No account is linked.\n");

        await DoAsync(app, $"account hand-over --as {account} --to {Bob.Address}");
        await DoAsync(wallet, $"account accept --as {account}");
        (await RunAsync(app, $"account revoke-all --as {account}")).ShouldFail(1, "not an owner");
        var shown = await DoAsync(app, $"account show --as {account}");
        $"{shown["owners"]!["members"]![0]} {shown["balance"]}".ShouldBe($"{Bob.Address} {Ether(1)}");
    }

    [Test]
    public async Task Guardians_RecoverAClone()
    {
        var (alice, bob, carol, dave) = (User(Alice), User(Bob), User(Carol), User(Dave));
        var (account, file) = (await CreateAsync(alice), dave.PathOf("recovery.json"));
        await DoAsync(
            alice, $"account guardians --as {account} --set {Bob.Address},{Carol.Address} --threshold 2 --delay 2h");

        await DoAsync(bob, $"account recovery propose --of {account} --new-owner {Dave.Address} --out", file);
        (await RunAsync(carol, $"account recovery sign --new-owner {Payee}", file)).ShouldFail(1, "Nothing was signed");
        await DoAsync(carol, $"account recovery sign --new-owner {Dave.Address}", file);
        await DoAsync(dave, "account recovery start", file);

        (await RunAsync(alice, $"account show --as {account}")).Stdout.ShouldContain($"RECOVERY: {Dave.Address}");
        (await RunAsync(dave, $"account recovery complete --of {account}")).ShouldFail(1, "cannot be completed before");
        await Node.AdvanceTimeAsync(TimeSpan.FromHours(2));
        await DoAsync(dave, $"account recovery complete --of {account}");
        await DoAsync(dave, $"account recovery cancel --as {account}");
        (await RunAsync(dave, $"account revoke-approvals --as {account}")).Stdout.ShouldBe(
            "No token approval stands.\n");
    }

    [TestCase("account show --as 0x12", "--as")]
    [TestCase("account create --allow arcade", "needs --session-key")]
    [TestCase($"account create --session-key {Payee} --allow chess", "'chess'")]
    [TestCase($"account create --session-key {Payee} --allow arcade --expires-in 5", "not a time")]
    [TestCase($"account create --owners {Payee},{Payee}", "--threshold")]
    [TestCase($"account send --call {Payee},1,0x,4", "--call")]
    [TestCase($"account send --call {Payee} --lane 4", "needs --out")]
    [TestCase($"account take --child {Payee}", "Name some")]
    [TestCase($"account take --child {Payee} --units 1", "needs --token")]
    [TestCase("account create --parts 1,2,3,20", "--parts")]
    [TestCase("account relay junk.json", "junk.json")]
    [TestCase("account pool junk.json", "junk.json")]
    [TestCase("account recovery start junk.json", "junk.json")]
    public async Task BadInput_IsNamed(string command, string cause)
    {
        var user = User(Alice);
        await File.WriteAllTextAsync(user.PathOf("junk.json"), """{"formatVersion":1}""");

        (await RunAsync(user, command)).ShouldFail(2, cause);
    }
}
