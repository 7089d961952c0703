using System.Numerics;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Accounts;
using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Client.Tests.Accounts;
using Waxseal.Contracts.Game.ContractDefinition;
using Waxseal.Primitives;
using Waxseal.Tests.Support;
using AccountDeployment = Waxseal.Contracts.PlayerAccount.ContractDefinition.PlayerAccountDeployment;
using FactoryDeployment = Waxseal.Contracts.PlayerAccountFactory.ContractDefinition.PlayerAccountFactoryDeployment;

namespace Waxseal.Client.Tests.Deployment;

internal sealed class TrustTests : AccountsTest
{
    private RecordingLogger _log = null!;

    public enum Claim
    {
        Honest,
        NoTransaction,
        Nothing,
        AnotherTransaction,
        UnknownTransaction,
    }

    protected override DeployOptions Deployment => new() { FeePercent = 10 };

    private IEnumerable<string> Warnings => _log.Lines.Where(line => line.Contains("cannot be checked"));

    [SetUp]
    public void NewLog() => _log = new();

    [Test]
    public async Task OurOwnDeployment_PassesWithoutAWarning()
    {
        var connection = await ConnectAsync(null, options => options with { Logger = _log });

        foreach (var name in ContractCatalog.Names)
            await connection.VerifyAsync(name, AddressOf(name), default);

        Warnings.ShouldBeEmpty();
    }

    [Test]
    public async Task AnyOneCopyOfAnyImmutable_Changed_IsRefused()
    {
        foreach (var name in ContractCatalog.Names)
        {
            var (address, connection) = (AddressOf(name), await ConnectAsync(null));
            var code = await Node.GetCodeAsync(address);
            foreach (var offset in ImmutablesOf(name))
            {
                byte[] altered = [.. code];
                altered[offset + 31] ^= 1;
                await Node.SetCodeAsync(address, altered);
                (await connection.HoldsAsync(name, address, default)).ShouldBeFalse($"{name} at {offset}");
            }

            await Node.SetCodeAsync(address, code);
        }
    }

    [Test]
    public async Task AnAccountWithAStrangerAsItsLinks_GetsNoAuthorization_AndItsFactoryNoAddress()
    {
        var account = await DeployAsync(TransactionRequest.Deploy(new AccountDeployment { AccountLinks = Dave }).Data);
        var factory = await DeployAsync(
            TransactionRequest.Deploy(new FactoryDeployment { PlayerAccount = account.Address }).Data);
        var (delegating, creating) = (
            await TrustingAsync("PlayerAccount", account), await TrustingAsync("PlayerAccountFactory", factory));

        await ShouldFailAsync(new DelegationClient(delegating).DelegateAsync(KeyOf(Alice)), "as its links");
        await ShouldFailAsync(new DelegationClient(delegating).AuthorizeAsync(KeyOf(Alice)), "as its links");
        await ShouldFailAsync(
            new Onboarding(new(creating)).GetAddressAsync(new(Quorum.Of(AppKey.Address))), "as its links");
        (await Node.GetNonceAsync(Alice)).ShouldBe(0ul);
    }

    [Test]
    public async Task AKeyThatDelegatesToABackDoor_SignsNothing_ButCanMoveItsFundsAndClear()
    {
        var backDoor = await DeployAsync(TransactionRequest.Deploy(new AccountDeployment { AccountLinks = Dave }).Data);
        await Alice.DelegateToAsync(backDoor.Address);
        var own = await ConnectAsync(Alice);
        var account = new AccountClient(own, At(Alice), KeyOf(Alice));

        await ShouldFailAsync(account.SignAsync(Pay(1)), "as its links");
        await ShouldFailAsync(account.GrantSessionAsync(await GrantOfAsync()), "as its links");
        await ShouldFailAsync(new GameClient(account.Connect()).RegisterAsync(Ether(1)), "as its links");
        await ShouldFailAsync(new AccountClient(Patron, At(Alice), KeyOf(Alice)).ExecuteAsync(Pay(1)), "as its links");
        await account.ExecuteAsync(Pay(7));
        await new DelegationClient(own).ClearAsync(KeyOf(Alice));

        (await PaidAsync()).ShouldBe(7);
        (await Node.GetCodeAsync(Alice)).ShouldBeEmpty();
    }

    [Test]
    public async Task APlantedCredit_IsRefused_WhateverTheRecordSays([Values] Claim claim)
    {
        var planted = await DeployAsync(await PlantingAsync());
        (await Payer.QueryAsync<OwedFunction, BigInteger>(planted.Address, new() { Player = Dave }, default))
            .ShouldBe(Ether(1));
        var connection = await TrustingAsync("Game", Claiming(planted, claim));

        await ShouldFailAsync(new GameClient(connection).RegisterAsync(Ether(1)), "other creation code");
        (await Node.GetBalanceAsync(planted.Address)).ShouldBe(0);
    }

    [Test]
    public async Task AGameThatIsStaked_IsFinished_ThoughItsContractFailsTheCheck()
    {
        var planted = await DeployAsync(await PlantingAsync());
        var register = new RegisterFunction { AmountToSend = Ether(1) }.GetCallData();
        await Alice.SendAsync(planted.Address, Ether(1), register);
        await Bob.SendAsync(planted.Address, Ether(1), register);
        var mine = new GameClient(await TrustingAsync("Game", planted));
        var his = new GameClient(await ConnectAsync(Bob), planted.Address);
        var id = (await mine.FindOpenAsync(default)).ShouldHaveSingleItem().Id;

        var results = await Task.WhenAll(mine.PlayToEndAsync(id, Move.Paper), his.PlayToEndAsync(id, Move.Rock));

        results[0].Outcome.ShouldBe(GameOutcome.Won);
        (await Node.GetBalanceAsync(planted.Address)).ShouldBe(0);
    }

    [TestCase(Claim.Honest, "other creation code")]
    [TestCase(Claim.NoTransaction, "other creation code")]
    [TestCase(Claim.AnotherTransaction, "not made by the transaction")]
    [TestCase(Claim.Nothing, null)]
    [TestCase(Claim.UnknownTransaction, null)]
    public async Task APlantedCredit_OnANodeWithoutOldState_IsRefusedOrWarnedOfOnce(Claim claim, string? refusal)
    {
        var planted = await DeployAsync(await PlantingAsync());
        var proxy = StartProxy();
        _ = proxy.On(
            call => call.Method == "eth_getCode" && (string?)call.Params[1] != "latest",
            Faults.Error(-32000, "historical state is not available"),
            int.MaxValue);
        var games = new GameClient(await TrustingAsync("Game", Claiming(planted, claim), proxy));

        if (refusal is not null)
        {
            await ShouldFailAsync(games.RegisterAsync(Ether(1)), refusal);
            return;
        }

        await games.CancelAsync(await games.RegisterAsync(Ether(1)));
        await games.RegisterAsync(Ether(1));
        Warnings.ShouldHaveSingleItem().ShouldContain(planted.Address);
    }

    [Test]
    public async Task ACreationByAnotherContract_IsJudgedByItsCode([Values] bool planted, [Values] bool salted)
    {
        var code = planted ? await PlantingAsync() : TransactionRequest.Deploy(new GameDeployment()).Data;
        var factory = (await DeployAsync(salted ? Forgery.Create2Factory : Forgery.Factory)).Address;
        await Dave.SendAsync(factory, 0, salted ? [.. new byte[32], .. code] : code);
        var address = salted ? Address.FromCreate2(factory, Hash32.Zero, code) : Address.FromCreate(factory, 1);
        (await Node.GetCodeAsync(address)).ShouldNotBeEmpty();
        var connection = await TrustingAsync("Game", new(address));

        var holds = await connection.HoldsAsync("Game", address, default);

        // Hardhat has no call tracer.
        var canCheck = salted || Node.Kind == Harness.NodeKind.Anvil;
        (holds, Warnings.Any()).ShouldBe((!planted || !canCheck, !canCheck));
    }

    [Test]
    public async Task APass_DoesNotOutliveARollback()
    {
        var (before, planting) = (await Node.SnapshotAsync(), await PlantingAsync());
        var genuine = await DeployAsync(TransactionRequest.Deploy(new GameDeployment()).Data);
        var connection = await TrustingAsync("Game", genuine);
        await connection.VerifyAsync("Game", genuine.Address, default);

        await Node.ReorganizeAsync(before, async () => (await DeployAsync(planting)).Address.ShouldBe(genuine.Address));

        await ShouldFailAsync(connection.VerifyAsync("Game", genuine.Address, default), "other creation code");
    }

    [Test]
    public async Task ManyTasks_ShareOneCheck()
    {
        var proxy = StartProxy();
        var connection = await ConnectAsync(null, via: proxy);

        await Task.WhenAll(
            Enumerable.Range(0, 500).Select(_ => connection.VerifyAsync("Game", AddressOf("Game"), default)));
        await connection.VerifyAsync("Game", AddressOf("Game"), default);

        proxy.Calls.Count(call => call.Method is "eth_getCode" or "eth_getTransactionByHash").ShouldBe(2);
    }

    private static IEnumerable<int> ImmutablesOf(string name) =>
        VerificationFiles.ArtifactOf(name).GetProperty("immutables").EnumerateArray()
            .Select(each => each.GetProperty("start").GetInt32());

    private DeployedContract Claiming(DeployedContract truth, Claim claim) => claim switch
    {
        Claim.NoTransaction => truth with { TxHash = null },
        Claim.Nothing => new(truth.Address),
        Claim.AnotherTransaction => Record.Contracts["Game"] with { Address = truth.Address },
        Claim.UnknownTransaction => new(truth.Address, 1 << 30, Keccak256.HashText("never sent")),
        _ => truth,
    };

    // Game's own code, with Dave's credit in the mapping that is its first slot.
    private async Task<byte[]> PlantingAsync() => Forgery.Returning(
        await Node.GetCodeAsync(AddressOf("Game")),
        (Keccak256.Hash([.. new byte[12], .. At(Dave).AsSpan(), .. new byte[32]]), Ether(1)));

    private async Task<DeployedContract> DeployAsync(byte[] code)
    {
        TransactionReceipt receipt = await (await ConnectAsync(Dave)).SendAsync(new(null, code), default);
        return new(Address.Parse(receipt.ContractAddress), (long)receipt.BlockNumber.Value, receipt.Hash());
    }

    private Task<WaxsealConnection> TrustingAsync(string name, DeployedContract contract, FaultProxy? via = null)
    {
        var contracts = new Dictionary<string, DeployedContract>(Record.Contracts) { [name] = contract };
        return ConnectAsync(
            Alice, options => options with { Deployment = new(Record.ChainId, contracts), Logger = _log }, via);
    }
}
