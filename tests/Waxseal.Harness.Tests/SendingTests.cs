using System.Numerics;
using Nethereum.JsonRpc.Client;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Signer;
using Nethereum.Web3;
using Nethereum.Web3.Accounts;
using Waxseal.Contracts.Mocks.SampleBank;
using Waxseal.Contracts.Mocks.SampleBank.ContractDefinition;
using Waxseal.Harness.NUnit;
using Waxseal.Harness.Rpc;

namespace Waxseal.Harness.Tests;

public class SendingTests : BankTest
{
    [Test]
    public async Task Accounts_AreTheOnesThatTheNodeFunds()
    {
        var unlocked = await Node.Web3.Eth.Accounts.SendRequestAsync();

        Node.Accounts.Select(account => account.Address.ToLowerInvariant())
            .ShouldBe(unlocked.Select(address => address.ToLowerInvariant()));
        Deployer.Address.ShouldBe("0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266");
        new EthECKey(Bob.PrivateKey).GetPublicAddress().ShouldBe(Bob.Address);
        (await Alice.GetBalanceAsync()).ShouldBe(BigInteger.Parse("10000000000000000000000", null));
    }

    [Test]
    public async Task CreatedAccount_IsFundedAndFollowsFromItsName()
    {
        var first = await Node.CreateAccountAsync("player 1", Ether(2));
        var second = await Node.CreateAccountAsync("player 2");

        await DepositAsync(first, Ether(1)).ShouldChangeBalance(first, -Ether(1));

        second.Address.ShouldNotBe(first.Address);
        (await Node.CreateAccountAsync("player 1")).Address.ShouldBe(first.Address);
    }

    [Test]
    public async Task ManyTransactions_AreEachMinedOneSecondApart()
    {
        var start = await Node.GetTimeAsync();

        for (var sent = 0; sent < 300; sent++)
            await DepositAsync(Alice, 1);

        (await Bank.DepositsQueryAsync(Alice)).ShouldBe(300);
        (await Node.GetTimeAsync()).ShouldBe(start + 300);
    }

    [Test]
    public async Task ConcurrentSends_FromOneAccount_AllArrive()
    {
        await DepositAsync(Alice, 1);

        await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => Task.Run(() => DepositAsync(Alice, 1))));

        (await Bank.DepositsQueryAsync(Alice)).ShouldBe(21);
    }

    [Test]
    public async Task RefusedSend_DoesNotSkipANonce()
    {
        var poor = await Node.CreateAccountAsync("poor", Ether(1));
        var tooMuch = new DepositFunction { AmountToSend = Ether(2), Gas = 100_000 };
        await Should.ThrowAsync<RpcResponseException>(Bank.As(poor).DepositRequestAndWaitForReceiptAsync(tooMuch));

        await DepositAsync(poor, 1).ShouldSucceed();

        (await Node.GetNonceAsync(poor)).ShouldBe(1UL);
    }

    [Test]
    public async Task StockNethereum_SkipsANonceAfterARefusedSend()
    {
        var poor = await Node.CreateAccountAsync("poor", Ether(1));
        var account = new Account(poor.PrivateKey, Node.ChainId);
        var bank = new SampleBankService(new Web3(account, Node.Url.ToString()), Bank.ContractAddress);

        await Should.ThrowAsync<RpcResponseException>(
            bank.DepositRequestAsync(new DepositFunction { AmountToSend = Ether(2), Gas = 100_000 }));

        (await account.NonceService.GetNextNonceAsync()).Value.ShouldBe(1);
        (await Node.GetNonceAsync(poor)).ShouldBe(0UL);
    }

    [Test]
    public async Task StockNethereum_SkipsANonceAfterARestore()
    {
        var account = new Account(Alice.PrivateKey, Node.ChainId);
        var bank = new SampleBankService(new Web3(account, Node.Url.ToString()), Bank.ContractAddress);
        var snapshot = await Node.SnapshotAsync();
        await bank.DepositRequestAndWaitForReceiptAsync();

        await snapshot.RestoreAsync();

        (await account.NonceService.GetNextNonceAsync()).Value.ShouldBe(1);
        (await Node.GetNonceAsync(Alice)).ShouldBe(0UL);
    }

    [Test]
    public async Task StockNethereum_EstimatesADelegateAndCallTooLow()
    {
        var stock = new Web3(new Account(Alice.PrivateKey, Node.ChainId), Node.Url.ToString());
        var call = new DepositFunction { AuthorisationList = [new() { Address = Bank.ContractAddress }] };

        var hash = await new SampleBankService(stock, Alice).DepositRequestAsync(call);

        await Node.WaitForReceiptAsync(hash).ShouldRunOutOfGas();
    }

    [Test]
    public async Task AnotherClientWithTheSameKey_DoesNotUpsetTheNonce()
    {
        await DepositAsync(Alice, 1);
        var stock = new Web3(new Account(Alice.PrivateKey, Node.ChainId), Node.Url.ToString());
        var hash = await new SampleBankService(stock, Bank.ContractAddress)
            .DepositRequestAsync(new DepositFunction { AmountToSend = 2 });

        await Node.WaitForReceiptAsync(hash).ShouldChangeBalance(Alice, -2);
        await DepositAsync(Alice, 4);

        (await Bank.DepositsQueryAsync(Alice)).ShouldBe(7);
    }

    [Test]
    public async Task WaitingForAReceipt_GivesUpAndNamesTheTransaction()
    {
        await Node.SetAutomineAsync(false);
        var hash = await Bank.DepositRequestAsync();
        var waiter = new ReceiptWaiter(Node, Node.Web3.TransactionManager) { Deadline = TimeSpan.FromMilliseconds(20) };

        var error = await Should.ThrowAsync<TimeoutException>(() => waiter.PollForReceiptAsync(hash));

        error.Message.ShouldContain(hash);
        await Should.ThrowAsync<OperationCanceledException>(() => Node.WaitForReceiptAsync(hash, new(canceled: true)));
    }

    [Test]
    public async Task HeavyCall_ThatNeedsMoreGasThanItUses_IsEstimated()
    {
        // PUSH3 0x1d0000, MLOAD, STOP: about 7 million gas of memory.
        await Node.SetCodeAsync(Carol, Convert.FromHexString("621d00005100"));
        // CALL(gas, carol, 0, 0, 0, 0, 0), and an invalid instruction unless that worked.
        await Node.SetCodeAsync(Dave, Convert.FromHexString($"5f5f5f5f5f73{Carol.Address[2..]}5af1602057fe5b"));

        (await Alice.SendAsync(Dave, 0)).GasUsed.Value.ShouldBeGreaterThan(6_000_000);
    }

    [Test]
    public async Task GasPrice_IsWhatTheSenderPays()
    {
        var receipt = await Bank.DepositRequestAndWaitForReceiptAsync(new DepositFunction { GasPrice = 7_000_000_000 });

        receipt.EffectiveGasPrice.Value.ShouldBe(7_000_000_000);
    }

    [Test]
    public async Task Impersonation_SendsAsAnyAddress()
    {
        var other = await DeployBankAsync();
        foreach (var address in new[] { "0x000000000000000000000000000000000000dEaD", other.ContractAddress })
        {
            await Node.SetBalanceAsync(address, Ether(5));

            await DepositAsync(Node.Impersonate(address), Ether(1))
                .ShouldEmit(new DepositedEventDTO { Account = address, Amount = Ether(1) })
                .ShouldChangeBalance(address, -Ether(1));
        }
    }

    [Test]
    public async Task Delegation_MakesAnAccountRunAContract_UntilItIsCleared()
    {
        await Alice.DelegateToAsync(Bank.ContractAddress);

        Convert.ToHexString(await Node.GetCodeAsync(Alice))
            .ShouldBe($"EF0100{Bank.ContractAddress[2..]}", StringCompareShould.IgnoreCase);
        await new SampleBankService(Bob.Web3, Alice).DepositRequestAndWaitForReceiptAsync()
            .ShouldEmit<DepositedEventDTO>(emitter: Alice);

        await Alice.DelegateToAsync("0x0000000000000000000000000000000000000000");
        (await Node.GetCodeAsync(Alice)).ShouldBeEmpty();
    }

    [Test]
    public async Task SponsoredDelegation_AndACall_FitInOneTransaction()
    {
        var authorisation = await Alice.Web3.TransactionManager
            .SignAuthorisationAsync(new Authorisation { Address = Bank.ContractAddress });

        await new SampleBankService(Bob.Web3, Alice)
            .DepositRequestAndWaitForReceiptAsync(
                new DepositFunction { AmountToSend = 5, AuthorisationList = [authorisation] })
            .ShouldEmit(new DepositedEventDTO { Account = Bob, Amount = 5 }, emitter: Alice);
    }

    [Test]
    public void SignDigest_IsRecoveredByNethereum()
    {
        var digest = System.Security.Cryptography.SHA256.HashData("digest"u8);

        var signature = EthECDSASignatureFactory.ExtractECDSASignature(Convert.ToHexString(Alice.SignDigest(digest)));

        EthECKey.RecoverFromSignature(signature, digest).GetPublicAddress().ShouldBe(Alice.Address);
    }
}
