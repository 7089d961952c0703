using System.Numerics;
using Nethereum.Web3;
using Nethereum.Web3.Accounts;
using Nethereum.Web3.Accounts.Managed;
using Waxseal.Client.Chain;
using Waxseal.Contracts.Game.ContractDefinition;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Chain;

internal sealed class SenderTests : SendingTest
{
    [TestCase("lose the request")]
    [TestCase("lose the reply")]
    [TestCase("repeat the request")]
    [TestCase("fail after passing it on")]
    public async Task Send_WhateverBecomesOfTheRequest_PaysOnceWithOneSignature(string fault)
    {
        var proxy = StartProxy();
        var connection = await ConnectAsync(Alice, via: proxy);
        // More failures than one request's retries can absorb.
        _ = proxy.On(Send, times: 9, handle: fault switch
        {
            "lose the request" => Faults.LoseRequest,
            "lose the reply" => Faults.LoseReply,
            "repeat the request" => Faults.Repeat,
            _ => async call =>
            {
                await call.ForwardAsync();
                return call.Error(-32603, "upstream timed out");
            }
            ,
        });

        await connection.SendAsync(Pay(7), default);

        (await PaidAsync()).ShouldBe(7);
        proxy.RawTransactions.Count.ShouldBe(1);
    }

    [Test]
    public async Task Send_WhenTheReplyIsLate_PaysOnce()
    {
        var proxy = StartProxy();
        var patient = await ConnectAsync(
            Alice,
            options => options with { RequestTimeout = TimeSpan.FromSeconds(2) },
            proxy);
        _ = proxy.On(Send, Faults.HoldReply);

        await patient.SendAsync(Pay(7), default);

        (await PaidAsync()).ShouldBe(7);
        proxy.RawTransactions.Count.ShouldBe(1);
    }

    [Test]
    public async Task Send_AfterARefusalForLackOfFunds_UsesTheSameNonce()
    {
        var poor = await Node.CreateAccountAsync("poor", 1000);
        var connection = await ConnectAsync(poor);

        (await Should.ThrowAsync<NodeRefusedException>(connection.SendAsync(Pay(999), default)))
            .Message.ShouldContain("insufficient funds");
        await Node.SetBalanceAsync(poor.Address, Ether(1));
        await connection.SendAsync(Pay(5), default);

        (await PaidAsync()).ShouldBe(5);
        (await connection.Node.GetNonceAsync(connection.Player)).ShouldBe(1);
    }

    [Test]
    public async Task Send_AfterASnapshotIsRestored_GoesOnFromTheChainsNonce()
    {
        var connection = await ConnectAsync(Alice);
        var snapshot = await Node.SnapshotAsync();
        await connection.SendAsync(Pay(1), default);
        await connection.SendAsync(Pay(2), default);
        await snapshot.RestoreAsync();

        await connection.SendAsync(Pay(4), default);

        (await PaidAsync()).ShouldBe(4);
    }

    [Test]
    public async Task Send_FromManyTasksOnTwoVaultHandles_MinesEachOnce()
    {
        WaxsealConnection[] connections = [await ConnectAsync(Alice), await ConnectAsync(Alice)];

        var receipts = await Task.WhenAll(
            Enumerable.Range(0, 24).Select(i => connections[i % 2].SendAsync(Pay(1), default)));

        receipts.Select(receipt => receipt.TransactionHash).ShouldBeUnique();
        (await PaidAsync()).ShouldBe(24);
    }

    [Test]
    public async Task Send_WithAKey_IsNotRepeatedUntilTheKeyIsForgotten()
    {
        var (first, restarted) = (await ConnectAsync(Alice), await ConnectAsync(Alice));
        var call = Pay(3) with { Key = "rent" };

        var receipt = await first.SendAsync(call, default);
        (await restarted.SendAsync(call, default)).TransactionHash.ShouldBe(receipt.TransactionHash);
        (await restarted.FindSentAsync("rent", default))!.TransactionHash.ShouldBe(receipt.TransactionHash);
        (await PaidAsync()).ShouldBe(3);

        await restarted.ForgetSentAsync("rent", default);
        (await first.FindSentAsync("rent", default)).ShouldBeNull();
        await first.SendAsync(call, default);
        (await PaidAsync()).ShouldBe(6);
    }

    [Test]
    public async Task Send_WhenAnotherProgramTakesTheNonce_UsesTheNext()
    {
        var proxy = StartProxy();
        var connection = await ConnectAsync(Alice, via: proxy);
        _ = proxy.On(Send, async call =>
        {
            await Alice.SendAsync(Bob.Address, 1);
            return await call.ForwardAsync();
        });

        await connection.SendAsync(Pay(7), default);

        (await PaidAsync()).ShouldBe(7);
        proxy.RawTransactions.Count.ShouldBe(2);
    }

    [Test]
    public async Task Send_WhenTheProviderHidesTheReceiptForAWhile_DoesNotPayAgain()
    {
        var proxy = StartProxy();
        var connection = await ConnectAsync(Alice, via: proxy);
        _ = proxy.On("eth_getTransactionReceipt", call => Task.FromResult<ProxyReply?>(call.Result(null)), times: 20);

        await connection.SendAsync(Pay(7), default);

        (await PaidAsync()).ShouldBe(7);
    }

    [Test]
    public async Task Send_ThatIsNeverMined_BacksOffAndNamesItsHash()
    {
        var proxy = StartProxy();
        var connection = await ConnectAsync(
            Alice,
            options => options with { PollInterval = null, TransactionTimeout = TimeSpan.FromSeconds(1) },
            proxy);
        await Node.SetAutomineAsync(false);

        var error = await Should.ThrowAsync<TransactionPendingException>(connection.SendAsync(Pay(1), default));

        var hash = Keccak256.HashHex(proxy.RawTransactions.Single());
        error.TransactionHash.ShouldBe(hash);
        error.Message.ShouldContain(hash.ToString());
        proxy.Calls.Count(call => call.Method == "eth_getTransactionReceipt").ShouldBeLessThan(20);
    }

    [Test]
    public async Task Send_StuckAsItsDeadlineNears_IsReplacedAtAHigherFee()
    {
        var proxy = StartProxy();
        var connection = await ConnectAsync(Alice, via: proxy);
        // The node takes the first version and never mines it.
        _ = proxy.On(
            call => call.IsSend && proxy.RawTransactions.Count == 1,
            call => Task.FromResult<ProxyReply?>(call.Result($"{Keccak256.HashHex((string)call.Params[0]!)}")),
            times: int.MaxValue);
        var waiting = proxy.On("eth_getTransactionByHash", Faults.Pass);
        var deadline = await connection.GetTimeAsync() + TimeSpan.FromMinutes(10);

        var sending = connection.SendAsync(Pay(7) with { Deadline = deadline }, default);
        await waiting;
        proxy.RawTransactions.Count.ShouldBe(1);
        await Node.AdvanceTimeAsync(TimeSpan.FromMinutes(5));
        await sending;

        var versions = proxy.RawTransactions
            .Select(raw => (Nethereum.Model.Transaction1559)Nethereum.Model.TransactionFactory.CreateTransaction(raw))
            .ToList();
        versions.Count.ShouldBe(2);
        versions[1].Nonce.ShouldBe(versions[0].Nonce);
        (versions[1].MaxFeePerGas!.Value * 10).ShouldBeGreaterThan(versions[0].MaxFeePerGas!.Value * 11);
        (await PaidAsync()).ShouldBe(7);
    }

    [Test]
    public async Task Send_DroppedByAReorganisation_IsSentAgainAndWaitsForItsConfirmations()
    {
        var proxy = StartProxy();
        var connection = await ConnectAsync(Alice, options => options with { Confirmations = 3 }, proxy);
        var before = await Node.SnapshotAsync();
        var sent = proxy.On(Send, Faults.Pass);

        var sending = connection.SendAsync(Pay(7), default);
        await sent;
        await Node.WaitForReceiptAsync(Keccak256.HashHex(proxy.RawTransactions[0]).ToString());
        var sentAgain = proxy.On(Send, Faults.Pass);
        await before.RestoreAsync();
        await sentAgain;
        await Node.WaitForReceiptAsync(Keccak256.HashHex(proxy.RawTransactions[0]).ToString());
        sending.IsCompleted.ShouldBeFalse();
        await Node.MineAsync(2);
        await sending;

        (await PaidAsync()).ShouldBe(7);
        proxy.RawTransactions.Count.ShouldBe(1);
    }

    [Test]
    public async Task Send_ThatWouldRevert_IsRefusedForNothing()
    {
        var proxy = StartProxy();
        var connection = await ConnectAsync(Alice, via: proxy);

        var refusal = await Should.ThrowAsync<ContractRefusedException>(
            connection.SendAsync(
                TransactionRequest.Of(AddressOf("Game"), new RegisterFunction { AmountToSend = 5 }),
                default));

        refusal.ErrorName.ShouldBe("StakeOutOfRange");
        refusal.Arguments["stake"].ShouldBe(new BigInteger(5));
        refusal.As<StakeOutOfRangeError>()!.Min.ShouldBe(Ether(0.01m));
        refusal.As<NotInGameError>().ShouldBeNull();
        refusal.TransactionHash.ShouldBeNull();
        proxy.RawTransactions.ShouldBeEmpty();
    }

    [Test]
    public async Task Send_ThatRevertsOnlyOnceMined_GivesTheReasonAndTheHash()
    {
        var proxy = StartProxy();
        var (alice, bob) = (await ConnectAsync(Alice), await ConnectAsync(Bob, via: proxy));
        TransactionRequest Register(int id) =>
            TransactionRequest.Of(AddressOf("Game"), new RegisterFunction { GameId = id, AmountToSend = Ether(1) });
        await alice.SendAsync(Register(0), default);
        _ = proxy.On(Send, async call =>
        {
            await alice.SendAsync(TransactionRequest.Of(AddressOf("Game"), new CancelFunction()), default);
            return await call.ForwardAsync();
        });

        var refusal = await Should.ThrowAsync<ContractRefusedException>(bob.SendAsync(Register(1), default));

        refusal.ErrorName.ShouldBe("WrongPhase");
        refusal.TransactionHash.ShouldBe(Keccak256.HashHex(proxy.RawTransactions.Single()));
    }

    [Test]
    public async Task Send_KeepsToItsMostGas()
    {
        var connection = await ConnectAsync(Alice);

        await Should.ThrowAsync<WaxsealException>(connection.SendAsync(Pay(1) with { MaxGas = 20_000 }, default));
        var receipt = await connection.SendAsync(Pay(2) with { MaxGas = 22_000, ExtraGas = 50_000 }, default);

        (await connection.Chain.Node.GetTransactionAsync(receipt.Hash(), default))!.Gas.Value
            .ShouldBeInRange(21_000, 22_000);
        (await PaidAsync()).ShouldBe(2);
    }

    [Test]
    public async Task Send_WithAnAuthorization_DelegatesTheAccount()
    {
        var connection = await ConnectAsync(Alice);
        var key = PrivateKey.Parse(Alice.PrivateKey);
        var target = AddressOf("Game");

        await connection.SendAsync(
            Pay(1) with
            {
                Authorizations = (nonce, _) => Task.FromResult<IReadOnlyList<SignedAuthorization>>(
                    [new Authorization(Node.ChainId, target, (ulong)nonce + 1).Sign(key)]),
            },
            default);
        await connection.SendAsync(Pay(2), default);

        Hex.Encode(await connection.Node.GetCodeAsync(key.Address, default))
            .ShouldBe($"0xef0100{target.ToLowerHex()[2..]}");
        (await PaidAsync()).ShouldBe(3);
    }

    [Test]
    public async Task Send_OnAChainWithoutABaseFee_UsesALegacyTransaction()
    {
        var proxy = StartProxy();
        _ = proxy.On("eth_getBlockByNumber", times: int.MaxValue, handle: async call => new ProxyReply(
            (await call.ForwardAsync()).Body.Replace("baseFeePerGas", "other", StringComparison.Ordinal)));

        var receipt = await (await ConnectAsync(Alice, via: proxy)).SendAsync(Pay(7), default);

        receipt.Type.Value.ShouldBe(0);
        (await PaidAsync()).ShouldBe(7);
    }

    [TestCase("key")]
    [TestCase("key without a chain id")]
    [TestCase("node")]
    public async Task Send_ThroughANethereumAccount_PaysOnceDespiteALostReply(string signer)
    {
        var proxy = StartProxy();
        Nethereum.RPC.Accounts.IAccount account = signer switch
        {
            "key" => new Account(Alice.PrivateKey, Node.ChainId),
            "node" => new ManagedAccount(Alice.Address, ""),
            _ => new Account(Alice.PrivateKey),
        };
        var connection = Own(await WaxsealConnection.OpenAsync(new Web3(account, proxy.Url.ToString()), TestOptions()));
        _ = proxy.On(call => call.Method.StartsWith("eth_send", StringComparison.Ordinal), Faults.LoseReply);

        await connection.SendAsync(Pay(7), default);

        (await PaidAsync()).ShouldBe(7);
        (await Should.ThrowAsync<ContractRefusedException>(
            connection.SendAsync(TransactionRequest.Of(AddressOf("Game"), new CancelFunction()), default)))
            .ErrorName.ShouldBe("NotInGame");
    }
}
