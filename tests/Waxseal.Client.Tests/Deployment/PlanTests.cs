using System.Numerics;
using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Contracts.Mocks.PlanToken.ContractDefinition;
using Waxseal.Primitives;
using Waxseal.Tests.Support;
using Shop = Waxseal.Contracts.Mocks.PlanShop.ContractDefinition;

namespace Waxseal.Client.Tests.Deployment;

internal sealed class PlanTests : PlanTest
{
    [Test]
    public async Task APlan_LinksAndWires_AndOnAnotherMachineDoesNothing()
    {
        var first = await RunAsync(ShopAsync);
        using var elsewhere = new TempFolder();
        var chain = await OpenAsync(Alice, each => each with { Home = elsewhere.Path });
        var second = await RunAsync(ShopAsync, chain: chain);

        await ShouldBeWiredAsync(second);
        (await SentByAliceAsync()).ShouldBe(Transactions);
        second.Steps.ShouldAllBe(step => step.Action == PlanAction.Keep);
        first.Contracts.Keys.ShouldBe(["PlanMath", "PlanPrices", "PlanShop", "PlanToken"]);
        DeploymentRecord.Load(RecordFile).Contracts.ShouldBe(first.Contracts);
    }

    [Test]
    public async Task APlan_StoppedAtAnyTransaction_RepeatsNone([Values] bool salted)
    {
        Hash32? salt = salted ? Keccak256.HashText("one") : null;
        for (var step = 1; step <= Transactions; step++)
        {
            var proxy = StartProxy();
            using var stop = new CancellationTokenSource();
            var (sent, isMined) = (step, step % 2 == 0);
            _ = proxy.On(call => call.IsSend, StopAsync, times: 99);
            var chain = await OpenAsync(Alice, via: proxy);
            await Should.ThrowAsync<OperationCanceledException>(DeploymentPlan.RunAsync(
                chain, new(RecordFile), plan => ShopAsync(plan, plan.Deployer, salt), stop.Token));

            async Task<ProxyReply?> StopAsync(ProxiedCall call)
            {
                if (await SentByAliceAsync() < sent - 1)
                    return await call.ForwardAsync();
                if (isMined)
                    await call.ForwardAsync();
                await stop.CancelAsync();
                return null;
            }
        }

        var result = await RunAsync(plan => ShopAsync(plan, plan.Deployer, salt));

        await ShouldBeWiredAsync(result);
        (await SentByAliceAsync()).ShouldBe(Transactions);
        result.Contracts.Values.ShouldAllBe(contract => contract.TxHash != null);
    }

    [Test]
    public async Task AChangedArgument_ReplacesWhatDependsOnIt_AndKeepsOneCopyOfTheRecord()
    {
        await RunAsync(plan => ShopAsync(plan, Address.Parse(Bob.Address)));
        var before = await File.ReadAllTextAsync(RecordFile);

        var result = await RunAsync(ShopAsync);

        result.Steps.Select(step => $"{step.Action} {step.Name}").ShouldBe(
            [
                "Replace PlanToken", "Keep PlanMath", "Keep PlanPrices", "Replace PlanShop", "Call PlanToken.mint",
                "Call PlanToken.setMinter",
            ],
            ignoreOrder: true);
        await ShouldBeWiredAsync(result);
        File.ReadAllText(Directory.GetFiles(Path.GetDirectoryName(RecordFile)!, "record.*.json").ShouldHaveSingleItem())
            .ShouldBe(before);
    }

    [Test]
    public async Task ChangedCode_IsDeployedAgain_UnlessThePlanKeepsIt()
    {
        // The last byte is the length of the metadata, which never runs.
        var changed = new PlanTokenDeployment(PlanTokenDeployment.BYTECODE[..^2] + "ff") { Owner = Alice.Address };
        await RunAsync(plan => plan.DeployAsync(new PlanTokenDeployment { Owner = Alice.Address }));

        var kept = await RunAsync(plan => plan.DeployAsync(changed, new() { KeepIf = _ => Task.FromResult(true) }));
        var replaced = await RunAsync(plan => plan.DeployAsync(changed));

        kept.Steps.ShouldHaveSingleItem().Action.ShouldBe(PlanAction.Keep);
        kept.Sources.ShouldBeEmpty();
        replaced.Steps.ShouldHaveSingleItem().Action.ShouldBe(PlanAction.Replace);
    }

    [Test]
    public async Task Calls_FollowThePlan_AsItIsEdited()
    {
        Task<DeploymentResult> WithAsync(string minter, params int[] amounts) => RunAsync(async plan =>
        {
            var token = (await plan.DeployAsync(new PlanTokenDeployment { Owner = plan.Deployer })).Address;
            await plan.CallAsync(token, new SetMinterFunction { NewMinter = minter }, setting: "minter");
            foreach (var amount in amounts)
                await plan.CallAsync(token, new MintFunction { Amount = amount });
        });

        await WithAsync(Bob.Address, 1, 1);
        await WithAsync(Carol.Address, 10);
        var token = TokenOf(await WithAsync(Bob.Address, 10, 1, 1));

        (await token.SupplyQueryAsync()).ShouldBe(12);
        (await token.MinterQueryAsync()).ShouldBe(Bob.Address, StringCompareShould.IgnoreCase);
    }

    [Test]
    public async Task AChainThatWasRolledBack_GetsEverythingAgain()
    {
        var snapshot = await Node.SnapshotAsync();
        await RunAsync(ShopAsync);
        await snapshot.RestoreAsync();

        await ShouldBeWiredAsync(await RunAsync(ShopAsync));
    }

    [Test]
    public async Task ANodeThatIsBehindTheRecord_IsRefused()
    {
        var proxy = StartProxy().PassForSepolia();
        var chain = await OpenAsync(Alice, via: proxy);
        new DeploymentRecord(
            chain.Network.ChainId,
            new Dictionary<string, DeployedContract> { ["PlanToken"] = new(Address.Parse(Bob.Address), 5000) })
            .Save(RecordFile);

        (await Should.ThrowAsync<WaxsealException>(RunAsync(ShopAsync, chain: chain))).Message.ShouldContain("in sync");

        proxy.RawTransactions.ShouldBeEmpty();
    }

    [Test]
    public async Task ADryRun_HasTheRealRunsAddressesAndGas_AndReadsPlannedState([Values] bool salted)
    {
        BigInteger supply = 0;
        async Task StepsAsync(DeploymentPlan plan)
        {
            await ShopAsync(plan, plan.Deployer, salted ? Hash32.Zero : null);
            supply = await plan.QueryAsync<SupplyFunction, BigInteger>(plan.Contracts["PlanToken"].Address, new());
        }

        await Node.SetBalanceAsync(Alice.Address, 0);
        var planned = await RunAsync(StepsAsync, dryRun: true);

        supply.ShouldBe(5);
        (await SentByAliceAsync()).ShouldBe(0);
        File.Exists(RecordFile).ShouldBeFalse();
        await Node.SetBalanceAsync(Alice.Address, Ether(1));
        var real = await RunAsync(StepsAsync);
        planned.Steps.Select(step => step.Address).ShouldBe(real.Steps.Select(step => step.Address));
        foreach (var (expected, used) in planned.Steps.Zip(real.Steps))
            ((double)expected.Gas!.Value / used.Gas!.Value).ShouldBe(1, tolerance: 0.01);
        real.Cost.ShouldBe(Ether(1) - await Node.GetBalanceAsync(Alice.Address));
        planned.Cost.ShouldBeGreaterThan(real.Cost);
    }

    [Test]
    public async Task ADryRun_OnANodeThatCannotReplay_SaysWhatItDoesNotKnow()
    {
        var planned = await RunAsync(ShopAsync, dryRun: true, await WithoutReplayAsync());

        planned.Steps.Where(step => step.Gas is null).Select(step => step.Name)
            .ShouldBe(["PlanShop", "PlanToken.mint", "PlanToken.setMinter"]);
        planned.Describe()[^1].ShouldContain("without the gas of 3");
        planned.Steps.Select(step => step.Address)
            .ShouldBe((await RunAsync(ShopAsync)).Steps.Select(step => step.Address));
    }

    [Test]
    public async Task ARevert_IsNamedFromThePlansOwnContracts([Values] bool dryRun)
    {
        var revert = await Should.ThrowAsync<ContractRefusedException>(RunAsync(
            async plan =>
            {
                var token = await plan.DeployAsync(new PlanTokenDeployment { Owner = Bob.Address });
                await plan.CallAsync(token.Address, new SetMinterFunction { NewMinter = Bob.Address });
            },
            dryRun));

        revert.ErrorName.ShouldBe("NotOwner");
    }

    [Test]
    public async Task Mistakes_AreRefusedByName()
    {
        var owner = Alice.Address;
        var token = new PlanTokenDeployment { Owner = owner };
        await RefusedAsync<ArgumentException>(plan => plan.DeployAsync(token, new() { Name = "../x" }), "is up to");
        await RefusedAsync<ArgumentException>(plan => plan.DeployAsync(new PlanTokenDeployment("0x")), "no bytecode");
        await RefusedAsync<ArgumentException>(plan => plan.DeployAsync(new PlanTokenDeployment()), "is missing");
        await RefusedAsync<ArgumentException>(
            plan => plan.DeployAsync(new PlanTokenDeployment($"0x73__${new string('1', 34)}$__") { Owner = owner }),
            "no generated class");
        await RefusedAsync<WaxsealException>(
            plan => plan.CallAsync(Address.Parse(Bob.Address), new MintFunction()), "there is no contract");
        await File.WriteAllTextAsync(RecordFile, """{"formatVersion":1,"chainId":313""");
        await RefusedAsync<InvalidDataException>(ShopAsync, "not a deployment record");
        (await SentByAliceAsync()).ShouldBe(0);

        File.Delete(RecordFile);
        await RefusedAsync<ArgumentException>(
            plan => plan.CallAsync(Bank.Address, new MintFunction(), setting: "a/b"), "is up to");
        await RefusedAsync<ArgumentException>(
            async plan =>
            {
                var address = (await plan.DeployAsync(token)).Address;
                foreach (var minter in new[] { Bob, Carol })
                    await plan.CallAsync(address, new SetMinterFunction { NewMinter = minter.Address }, "minter");
            },
            "sets minter");
        await RefusedAsync<ArgumentException>(
            async plan => _ = (await plan.DeployAsync(token), await plan.DeployAsync(token)), "its own Name");

        async Task RefusedAsync<TError>(Func<DeploymentPlan, Task> steps, string cause)
            where TError : Exception => (await Should.ThrowAsync<TError>(RunAsync(steps))).Message.ShouldContain(cause);
    }

    [Test]
    public async Task AConnection_DeploysEachLibraryOnce()
    {
        var chain = await OpenAsync(Alice);
        var token = await chain.DeployAsync(new PlanTokenDeployment { Owner = Alice.Address });

        await chain.DeployAsync(new Shop.PlanShopDeployment { Token = token.Address }, "shop");
        var shop = await chain.DeployAsync(new Shop.PlanShopDeployment { Token = token.Address }, "shop");

        (await chain.QueryAsync<Shop.PriceFunction, BigInteger>(shop.Address, new() { Amount = 7 })).ShouldBe(42);
        (await SentByAliceAsync()).ShouldBe(4);
    }

    private Task<ChainConnection> WithoutReplayAsync()
    {
        var proxy = StartProxy();
        _ = proxy.On("eth_simulateV1", Faults.Error(-32601, "the method does not exist/is not available"), 99);
        return OpenAsync(Alice, via: proxy);
    }
}
