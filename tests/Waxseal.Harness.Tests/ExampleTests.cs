using Waxseal.Contracts.Mocks.SampleBank;
using Waxseal.Contracts.Mocks.SampleBank.ContractDefinition;
using Waxseal.Harness.NUnit;

namespace Waxseal.Harness.Tests;

#region docs:harness-first-test
public class DepositTests : ChainTest
{
    private SampleBankService bank = null!;

    // Runs once. Every test starts from the chain as this leaves it.
    protected override async Task SetUpChainAsync() =>
        bank = await SampleBankService.DeployContractAndGetServiceAsync(Deployer.Web3, new());

    [Test]
    public async Task Deposit_IsBooked() =>
        await bank.As(Alice).DepositRequestAndWaitForReceiptAsync(new DepositFunction { AmountToSend = Ether(1) })
            .ShouldEmit(new DepositedEventDTO { Account = Alice, Amount = Ether(1) })
            .ShouldChangeBalance(Alice, -Ether(1))
            .ShouldUseGasAtMost(80_000);

    [Test]
    public async Task Overdraft_IsRefused() =>
        await bank.As(Bob).WithdrawRequestAndWaitForReceiptAsync(5)
            .ShouldRevertWith(new TooLittleError { Account = Bob, Held = 0, Wanted = 5 });
}
#endregion

public class ExampleTests : BankTest
{
    [Test]
    public async Task Bank_OpensOnTheSecond()
    {
        var opensAt = await Node.GetTimeAsync() + 600;
        var bank = await DeployBankAsync(opensAt);

        #region docs:harness-deadline
        await Node.SetNextBlockTimestampAsync(opensAt - 1);
        await bank.WithdrawRequestAndWaitForReceiptAsync(0).ShouldRevertWith<NotOpenError>();

        await Node.SetNextBlockTimestampAsync(opensAt);
        await bank.WithdrawRequestAndWaitForReceiptAsync(0).ShouldSucceed();
        #endregion
    }

    [Test]
    public async Task Reentry_RobsACarelessContract()
    {
        var bank = Bank;
        await DepositAsync(Alice, Ether(5));

        #region docs:harness-hostile
        var thief = await HostileReceiver.DeployAsync(Node);
        await bank.As(thief).DepositRequestAndWaitForReceiptAsync(new DepositFunction { AmountToSend = Ether(1) });
        await thief.ReenterWithAsync(bank.ContractAddress, new WithdrawFunction { Amount = Ether(1) });

        // This bank pays before it books the payment, so it pays twice.
        await bank.As(thief).WithdrawRequestAndWaitForReceiptAsync(Ether(1)).ShouldChangeBalance(thief, Ether(2));
        (await thief.GetReentriesAsync()).ShouldBe((Attempts: 1, Successes: 1));
        #endregion
    }
}
