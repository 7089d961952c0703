using System.Numerics;
using System.Text.Json;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Chain;
using Waxseal.Contracts.Mocks.DecisionRelay.ContractDefinition;
using Waxseal.Contracts.Mocks.SampleBank;
using Waxseal.Contracts.Mocks.SampleBank.ContractDefinition;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Chain;

internal sealed class OwnContractTests : BankTest
{
    [Test]
    public async Task DeploySendAndRead_NeedOnlyTheGeneratedTypes()
    {
        var (keyInHex, rpcUrl, options) = (Alice.PrivateKey, Node.Url, new ChainOptions { Home = Home });

        #region docs:chain-start
        using var key = PrivateKey.Parse(keyInHex);
        await using var chain = await ChainConnection.OpenAsync(rpcUrl, key, options);
        var bank = await chain.DeployAsync(new SampleBankDeployment { Opening = 7 });
        var receipt = await chain.SendAsync(bank.Address, new DepositFunction { AmountToSend = 100 });
        var deposited = receipt.EventsOf<DepositedEventDTO>(bank.Address).Single();
        var held = await chain.QueryAsync<DepositsFunction, BigInteger>(bank.Address, new() { Account = chain.Player });
        #endregion

        (deposited.Amount, held).ShouldBe((100, 100));
        bank.ConstructorArguments.ShouldBe($"0x{7:x64}");
        (await chain.Node.GetBalanceAsync(bank.Address)).ShouldBe(100);
        (await chain.Node.GetCodeAsync(bank.Address, bank.Block - 1)).ShouldBeEmpty();
        (await chain.Node.GetCodeAsync(bank.Address, bank.Block)).ShouldNotBeEmpty();
        (await chain.Node.GetBlockAsync(bank.Block + 1)).Hash.ToString().ShouldBe(receipt.BlockHash);
        (await chain.Node.FindBlockAsync(bank.Block + 2)).ShouldBeNull();
        (await chain.Node.RequestAsync<BigInteger>("eth_getStorageAt", [$"{bank.Address}", "0x1", "latest"]))
            .ShouldBe(7);
        (await new SampleBankService(chain.Web3, bank.Address).OpensAtQueryAsync()).ShouldBe(7);
    }

    [Test]
    public async Task Key_SendsOnce_EvenIfTheFirstProgramNeverHeardBack()
    {
        var (proxy, bank) = (StartProxy(), Bank);
        using var crash = new CancellationTokenSource();
        var sent = proxy.On(call => call.IsSend, async call =>
        {
            await call.ForwardAsync();
            await crash.CancelAsync();
            return null;
        });
        var first = await OpenAsync(Alice, via: proxy);
        var deposit = TransactionRequest.Of(bank.Address, new DepositFunction { AmountToSend = 100 });
        await Should.ThrowAsync<OperationCanceledException>(
            first.SendAsync(deposit with { Key = "order/42" }, crash.Token));
        await sent;
        var chain = await OpenAsync(Alice);

        #region docs:chain-key
        var request = TransactionRequest.Of(bank.Address, new DepositFunction { AmountToSend = 100 }) with
        {
            Key = "order/42",
            Deadline = (await chain.GetTimeAsync()).AddMinutes(5),
        };
        var receipt = await chain.SendAsync(request);
        #endregion

        first.ListAbandonedTransactions().Single().Hash.ShouldBe(receipt.Hash());
        (await chain.FindSentAsync("order/42"))!.Hash().ShouldBe(receipt.Hash());
        (await chain.WithSigner(PrivateKey.Parse(Bob.PrivateKey)).HasSentAsync("order/42")).ShouldBeFalse();
        (await DepositsOfAsync(Alice.Address)).ShouldBe(100);

        // Where release 1.0.0 filed it.
        (await chain.Vault.ListAsync(new($"{chain.ChainKey}/sent/{chain.Player}%2Forder%2F42/"))).ShouldNotBeEmpty();

        await chain.ForgetSentAsync("order/42");
        (await chain.FindSentAsync("order/42")).ShouldBeNull();
        await chain.SendAsync(request);
        (await DepositsOfAsync(Alice.Address)).ShouldBe(200);
    }

    [Test]
    public async Task Deploy_WithOneKey_MakesOneContract()
    {
        var first = await (await OpenAsync(Alice)).DeployAsync(new SampleBankDeployment(), "bank");

        (await (await OpenAsync(Alice)).DeployAsync(new SampleBankDeployment(), "bank")).ShouldBe(first);
    }

    [Test]
    public async Task Revert_DecodesToTheGeneratedType_WithNothingRegistered()
    {
        var (chain, bank, missing) = (await OpenAsync(Alice), Bank, BigInteger.Zero);
        await DepositAsync(100);

        #region docs:chain-revert
        try
        {
            await chain.SendAsync(bank.Address, new WithdrawFunction { Amount = 130 });
        }
        catch (ContractRefusedException revert) when (revert.As<TooLittleError>() is { } error)
        {
            missing = error.Wanted - error.Held;
        }
        #endregion

        missing.ShouldBe(30);
        var opening = (BigInteger.One << 256) - 1;
        var refused = await Should.ThrowAsync<ContractRefusedException>(
            chain.DeployAsync(new SampleBankDeployment { Opening = opening }));
        refused.As<NotOpenError>()!.OpensAt.ShouldBe(opening);
        refused.As<TooLittleError>().ShouldBeNull();

        var cutShort = new FailWithBytesFunction { Payload = refused.RevertData[..20].ToArray() };
        (await Should.ThrowAsync<ContractRefusedException>(chain.SendAsync(bank.Address, cutShort)))
            .As<NotOpenError>().ShouldBeNull();
    }

    [Test]
    public async Task QueryMany_SharesRequests()
    {
        await DepositAsync(5, Bob);
        var proxy = StartProxy();
        var chain = await OpenAsync(null, via: proxy);
        var accounts = Enumerable.Range(0, 200).Select(i => i % 2 == 0 ? Bob.Address : Carol.Address);
        var bank = Bank;

        #region docs:chain-views
        var amounts = await chain.QueryManyAsync<DepositsFunction, BigInteger>(
            bank.Address, accounts.Select(account => new DepositsFunction { Account = account }));
        #endregion

        amounts.ShouldBe(Enumerable.Range(0, 200).Select(i => new BigInteger(i % 2 == 0 ? 5 : 0)));
        proxy.Calls.Count(call => call.Method == "eth_call").ShouldBeLessThanOrEqualTo(3);
    }

    [Test]
    public async Task PayableCall_ToAnAddressWithNoCode_IsRefused()
    {
        var (chain, nowhere) = (await OpenAsync(Alice), Address.Parse("0x00000000000000000000000000000000000abcde"));

        var error = await Should.ThrowAsync<WaxsealException>(
            chain.SendAsync(nowhere, new DepositFunction { AmountToSend = 100 }));

        error.Message.ShouldContain("no contract");
        (await chain.Node.GetBalanceAsync(nowhere)).ShouldBe(0);
    }

    [Test]
    public async Task Key_SendsOnce_ThoughSeveralPayForOnePlayer()
    {
        ChainConnection[] payers = [await OpenAsync(Alice), await OpenAsync(Bob), await OpenAsync(Carol)];
        var relay = await payers[0].DeployAsync(new DecisionRelayDeployment());
        var request = TransactionRequest.Of(Bank.Address, new DepositFunction()) with { Key = "once" };

        var receipts = await Task.WhenAll(payers.Select(
            payer => Task.Run(() => payer.Through(new RelayRoute(relay.Address, payer.Sender)).SendAsync(request))));

        receipts.DistinctBy(receipt => receipt.Hash()).ShouldHaveSingleItem();
    }

    [Test]
    public async Task Route_CallsAsAContract_AndKeepsItsKeysApartFromThePayers()
    {
        var payer = await OpenAsync(Alice);
        var relay = await payer.DeployAsync(new DecisionRelayDeployment());
        var chain = payer.Through(new RelayRoute(relay.Address, payer.Sender));
        var request = TransactionRequest.Of(Bank.Address, new DepositFunction()) with { Key = "once" };

        var receipt = await chain.SendAsync(request);

        Address.Parse(receipt.EventsOf<DepositedEventDTO>(Bank.Address).Single().Account).ShouldBe(relay.Address);
        (await chain.SendAsync(request)).Hash().ShouldBe(receipt.Hash());
        (await chain.HasSentAsync("once"), await payer.HasSentAsync("once")).ShouldBe((true, false));
    }

    [Test]
    public async Task HttpClient_CarriesEveryRequest_AndOutlivesTheConnection()
    {
        using var handler = new CountingHandler();
        using var http = new HttpClient(handler);
        var proxy = StartProxy();
        var url = new UriBuilder(proxy.Url) { UserName = "user", Password = "password" }.Uri;

        for (var i = 0; i < 2; i++)
        {
            await using var chain = await ChainConnection.OpenAsync(url, null, new() { HttpClient = http });
            await chain.Node.GetBlockNumberAsync();
        }

        handler.Credentials.ShouldBe(Enumerable.Repeat("dXNlcjpwYXNzd29yZA==", proxy.Calls.Count));
        http.DefaultRequestHeaders.ShouldBeEmpty();
    }

    [Test]
    public async Task BadRequests_AreRefusedBeforeAnythingIsSent()
    {
        var (chain, call) = (await OpenAsync(Alice), new TransactionRequest(Bank.Address, []));

        await Should.ThrowAsync<ArgumentException>(() => chain.SendAsync(call with { Key = "" }));
        await Should.ThrowAsync<ArgumentOutOfRangeException>(() => chain.SendAsync(call with { Value = -1 }));
        await Should.ThrowAsync<InvalidOperationException>(async () => await (await OpenAsync(null)).SendAsync(call));
        (await chain.Node.GetNonceAsync(chain.Player)).ShouldBe(0);
    }

    [Test]
    public async Task PublicRecords_SurviveJson()
    {
        var (chain, wei) = (await OpenAsync(Alice), BigInteger.Pow(10, 30));
        var unfinished = new UnfinishedTransaction { From = chain.Player, Nonce = 3, To = Bank.Address, Value = wei };

        Survives(Bank);
        Survives(await chain.GetHeadAsync());
        Survives(await chain.GetGasScheduleAsync());
        Survives(await chain.Sender.GetLimitsAsync());
        Survives(new TransactionOutcome(unfinished, TransactionOutcomeKind.Succeeded, Bank.TxHash));
        var request = new TransactionRequest(Bank.Address, [1], wei) { Key = "k", ExtraState = new(NewSlots: 2) };
        (Copy(request) with { Data = request.Data }).ShouldBe(request);
        var failed = new TransactionOutcome(unfinished, TransactionOutcomeKind.Failed, error: new("No funds."));
        Copy(failed).Error!.Message.ShouldBe("No funds.");
        var bsc = Copy(Network.FromName("bsc"));
        (bsc.ChainId, bsc.Explorer?.Host, bsc.Aliases.Single()).ShouldBe((56, "bscscan.com", "bscMainnet"));

        static T Copy<T>(T value) => JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value))!;

        static void Survives<T>(T value) => Copy(value).ShouldBe(value);
    }

    #region docs:chain-route
    private sealed class RelayRoute(Address relay, TransactionSender sender) : ICallRoute
    {
        public Address Player => relay;

        public TransactionSender Sender => sender;

        public Task<TransactionReceipt> SendAsync(TransactionRequest request, CancellationToken cancellationToken)
        {
            var call = new RelayFunction { Target = request.To!.Value, Calls = [request.Data] };
            return sender.SendAsync(request with { To = relay, Data = call.GetCallData() }, cancellationToken);
        }
    }
    #endregion

    private sealed class CountingHandler() : DelegatingHandler(new SocketsHttpHandler { UseProxy = false })
    {
        public List<string?> Credentials { get; } = [];

        protected override Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request, CancellationToken cancellationToken)
        {
            lock (Credentials)
                Credentials.Add(request.Headers.Authorization?.Parameter);
            return base.SendAsync(request, cancellationToken);
        }
    }
}
