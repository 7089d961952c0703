using Waxseal.Contracts.GamePiece;
using Waxseal.Contracts.Mocks.SampleCollectible;
using Waxseal.Contracts.Mocks.SampleToken;
using Waxseal.Harness;

namespace Waxseal.Cli.Tests.Accounts;

internal sealed partial class AccountCommandTests
{
    [Test]
    public async Task Create_FundsTheAccountFromTheSigner_AndMintsTheChosenMonster_InOneTransaction()
    {
        var alice = User(Alice);
        alice.Environment["WAXSEAL_SPONSOR_KEY"] = Bob.PrivateKey;

        var created = await DoAsync(alice, "account create --fund 0.5 --parts 3,14,1,5");

        (await Node.GetBalanceAsync($"{created["account"]}")).ShouldBe(Ether(0.5m));
        (await Node.GetNonceAsync(Alice), await Node.GetNonceAsync(Bob)).ShouldBe((1UL, 0UL));
        var monsters = new GamePieceService(Deployer.Web3, AddressOf("GamePiece"));
        var parts = (await monsters.PartsOfQueryAsync(1)).ReturnValue1;
        new[] { parts.Background, parts.Head, parts.Torso, parts.Legs }.ShouldBe([3, 14, 1, 5]);
        (await RunAsync(alice, "account create --fund 0.5")).ShouldFail(1, "another --index");
        var shown = (await RunAsync(alice, $"account show --as {created["account"]}")).Stdout;
        shown.ShouldContain($"Owners: {Alice.Address} (1 of 1 must sign)");
        shown.ShouldContain("account session list");
    }

    [Test]
    public async Task AWallet_ListsAndTakes_AnyTokenAndDucks()
    {
        var (app, wallet) = (User(Alice), User(Carol));
        var child = await CreateAsync(app);
        await DoAsync(app, $"account link offer --as {child} --parent {Carol.Address} --all");
        await DoAsync(wallet, $"account link claim --child {child}");
        var coin = await SampleTokenService.DeployContractAndGetServiceAsync(Deployer.Web3, new());
        var cards = await SampleCollectibleService.DeployContractAndGetServiceAsync(Deployer.Web3, new());
        var prizes = new Contracts.ArcadePrize.ArcadePrizeService(Deployer.Web3, AddressOf("ArcadePrize"));
        await coin.TransferRequestAndWaitForReceiptAsync(child, 100);
        foreach (var holder in new[] { child, Bob.Address, child, child })
            await cards.MintRequestAndWaitForReceiptAsync(holder);
        await prizes.SetPriceRequestAndWaitForReceiptAsync(0);
        await prizes.RedeemRequestAndWaitForReceiptAsync(child, 0);
        var (take, tokens) = ($"account take --child {child}", $"{coin.ContractAddress},{cards.ContractAddress}");

        await DoAsync(wallet, $"{take} --token {coin.ContractAddress} --units 30 --prizes 1");
        await DoAsync(wallet, $"{take} --token {cards.ContractAddress} --ids 3");
        var listed = (await RunAsync(wallet, $"account children --tokens {tokens}")).Stdout;
        (await RunAsync(wallet, $"{take} --token {cards.ContractAddress} --units 1")).ShouldFail(2, "by id");
        (await RunAsync(wallet, $"{take} --token {coin.ContractAddress} --ids 1")).ShouldFail(2, "an amount");
        (await RunAsync(wallet, $"{take} --token {Payee}")).ShouldFail(2, "not an ERC-20 or ERC-721");
        foreach (var token in tokens.Split(','))
            await DoAsync(wallet, $"{take} --token {token}");

        listed.ShouldContain(": 70 units\n");
        listed.ShouldContain(": pieces [1, 4]\n");
        (await coin.BalanceOfQueryAsync(Carol)).ShouldBe(100);
        (await cards.BalanceOfQueryAsync(Carol)).ShouldBe(3);
        (await prizes.BalanceOfQueryAsync(Carol)).ShouldBe(1);
    }

    [Test]
    public async Task ATokenThatAnswersFalse_FailsAMoveOrATake_WhichCanBeRunAgain()
    {
        var (app, wallet) = (User(Alice), User(Carol));
        var (child, successor) = (await CreateAsync(app), await CreateAsync(app, "--index 1"));
        await DoAsync(app, $"account link offer --as {child} --parent {Carol.Address} --all");
        await DoAsync(wallet, $"account link claim --child {child}");
        var coin = await HostileToken.DeployAsync(Node);
        await coin.MintAsync(child, 100);
        await coin.SetBehaviorAsync(TokenBehavior.ReturnFalse);
        var move = $"account move --as {child} --to {successor} --tokens {coin.Address}";

        (await RunAsync(wallet, $"account take --child {child} --token {coin.Address}")).ShouldFail(1, "no transfer");
        (await RunAsync(app, move)).ShouldFail(1, "no transfer");
        (await Node.GetBalanceAsync(successor)).ShouldBe(Ether(4));

        await coin.SetBehaviorAsync(TokenBehavior.ReturnNothing);
        await DoAsync(app, move);
        (await coin.BalanceOfAsync(successor)).ShouldBe(100);
    }

    [Test]
    public async Task AFirstPayment_IsSponsored_ForItsPayeeAlone([Values] bool keyWasUsed, [Values] bool withAnother)
    {
        var (alice, sponsor) = (User(Alice), User(Bob));
        if (keyWasUsed)
            await Alice.SendAsync(Bob, 1);
        var (first, second, stray) = (alice.PathOf("a.json"), alice.PathOf("b.json"), alice.PathOf("c.json"));
        await DoAsync(alice, $"account send --delegate --call {Payee},1 --out", first);
        await DoAsync(User(Carol), $"account send --delegate --call {Payee},1 --out", second);
        await DoAsync(alice, $"account send --delegate --call {Dave.Address},1 --out", stray);

        (await RunAsync(sponsor, $"account relay --allow {Payee}", stray)).ShouldFail(1, Dave.Address);
        await DoAsync(sponsor, $"account relay --allow {Payee}", withAnother ? [first, second] : [first]);

        (await Node.GetBalanceAsync(Payee)).ShouldBe(Ether(withAnother ? 2 : 1));
    }
}
