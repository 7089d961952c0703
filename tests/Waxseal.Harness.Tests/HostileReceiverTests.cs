using Nethereum.RPC.Eth.DTOs;
using Waxseal.Contracts.Mocks.SampleBank.ContractDefinition;
using Waxseal.Contracts.Mocks.SampleCollectible;
using Waxseal.Contracts.Mocks.SampleCollectible.ContractDefinition;
using Waxseal.Harness.Contracts.HostileWallet;
using Waxseal.Harness.Contracts.HostileWallet.ContractDefinition;
using Waxseal.Harness.NUnit;

namespace Waxseal.Harness.Tests;

public class HostileReceiverTests : BankTest
{
    private HostileReceiver hostile = null!;
    private SampleCollectibleService collectible = null!;

    protected override async Task SetUpChainAsync()
    {
        await base.SetUpChainAsync();
        hostile = await HostileReceiver.DeployAsync(Node);
        collectible = await SampleCollectibleService.DeployContractAndGetServiceAsync(Deployer.Web3, new());
    }

    [Test]
    public async Task AService_ActsAsIt_WithItsOwnMoney()
    {
        await DepositAsync(hostile, Ether(1))
            .ShouldEmit(new DepositedEventDTO { Account = hostile, Amount = Ether(1) })
            .ShouldChangeBalance(hostile, -Ether(1));

        await Bank.As(hostile).WithdrawRequestAndWaitForReceiptAsync(Ether(2))
            .ShouldRevertWith(new TooLittleError { Account = hostile, Held = Ether(1), Wanted = Ether(2) });
        (await Bank.As(hostile).DepositsQueryAsync(hostile)).ShouldBe(Ether(1));
    }

    [TestCase(ReceiverBehavior.Accept, true, 0)]
    [TestCase(ReceiverBehavior.WriteStorage, true, 0)]
    [TestCase(ReceiverBehavior.Revert, false, 4)]
    [TestCase(ReceiverBehavior.BurnGas, false, 0)]
    [TestCase(ReceiverBehavior.ReturnHugeData, true, 100_000)]
    [TestCase(ReceiverBehavior.RevertWithHugeData, false, 100_000)]
    public async Task Payment_MeetsTheChosenBehavior(ReceiverBehavior behavior, bool accepted, int leastBytes)
    {
        await hostile.SetBehaviorAsync(behavior);

        await PayAsync(allowance: 100_000)
            .ShouldEmit<PaidEventDTO>(paid => paid.Success == accepted && paid.ReturnedBytes >= leastBytes)
            .ShouldChangeBalance(hostile, accepted ? 9 : 0);
    }

    [Test]
    public async Task BurnGas_UsesTheWholeAllowance()
    {
        await hostile.SetBehaviorAsync(ReceiverBehavior.BurnGas);

        (await PayAsync(allowance: 700_000)).GasUsed.Value.ShouldBeGreaterThan(700_000);
    }

    [Test]
    public async Task WriteStorage_NeedsMoreThanTheStipend()
    {
        await hostile.SetBehaviorAsync(ReceiverBehavior.WriteStorage);

        await PayAsync(allowance: 0).ShouldChangeBalance(hostile, 0);
        await PayAsync(allowance: 25_000).ShouldChangeBalance(hostile, 9);

        (await new HostileWalletService(Node.Web3, hostile).PaymentsRecordedQueryAsync()).ShouldBe(1);
    }

    [Test]
    public async Task RefusedReentry_IsRecorded_AndThePaymentAccepted()
    {
        await hostile.ReenterWithAsync(Bank.ContractAddress, new WithdrawFunction { Amount = 1 });

        var receipt = await PayAsync(allowance: 50_000).ShouldChangeBalance(hostile, 9);

        Convert.ToHexStringLower(hostile.ReentriesIn(receipt).Single().Data).ShouldStartWith("e4889ffe");
        (await hostile.GetReentriesAsync()).ShouldBe((1, 0));
    }

    [Test]
    public async Task TokenHook_MeetsTheSameBehaviors()
    {
        await collectible.MintRequestAndWaitForReceiptAsync(hostile)
            .ShouldChangeTokenBalance(collectible.ContractAddress, hostile, 1);

        await hostile.SetBehaviorAsync(ReceiverBehavior.Revert);
        await collectible.MintRequestAndWaitForReceiptAsync(hostile).ShouldRevertWith<PaymentRefusedError>();

        await hostile.ReenterWithAsync(collectible.ContractAddress, new MintFunction { To = hostile });
        await collectible.MintRequestAndWaitForReceiptAsync(hostile)
            .ShouldChangeTokenBalance(collectible.ContractAddress, hostile, 2);
    }

    private Task<TransactionReceipt> PayAsync(int allowance) => Bank.PayRequestAndWaitForReceiptAsync(
        new PayFunction { To = hostile, Allowance = allowance, AmountToSend = 9, Gas = 2_000_000 });
}
