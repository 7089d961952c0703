using Waxseal.Contracts.Mocks.SampleBank.ContractDefinition;
using Waxseal.Contracts.Mocks.SampleCollectible;
using Waxseal.Contracts.Mocks.SampleToken;
using Waxseal.Harness.NUnit;
using CollectibleTransfer = Waxseal.Contracts.Mocks.SampleCollectible.ContractDefinition.TransferEventDTO;
using TokenTransfer = Waxseal.Contracts.Mocks.SampleToken.ContractDefinition.TransferEventDTO;

namespace Waxseal.Harness.Tests;

public class TransactionAssertionTests : BankTest
{
    [Test]
    public async Task EachAssertion_FailsWhenItShould_EvenEarlyInAChain()
    {
        var deposit = DepositAsync(Alice, 7);

        (await FailureOf(deposit.ShouldEmit<PaidEventDTO>().ShouldSucceed()))
            .ShouldContain("a Paid event, but there is none");
        (await FailureOf(deposit.ShouldEmit<DepositedEventDTO>(emitter: Bob))).ShouldContain("event from bob");
        (await FailureOf(deposit.ShouldEmit<DepositedEventDTO>(e => e.Amount == 8)))
            .ShouldContain("e => e.Amount == 8");
        (await FailureOf(deposit.ShouldNotEmit<DepositedEventDTO>())).ShouldContain("Expected no Deposited event");
        (await FailureOf(deposit.ShouldUseGasAtMost(21_000))).ShouldContain("at most 21000 gas");
        (await FailureOf(deposit.ShouldChangeBalance(Alice, -6)))
            .ShouldContain("alice to change by -6 wei, but it changed by -7 wei");
        (await FailureOf(deposit.ShouldRevert())).ShouldContain("but it succeeded");
    }

    [Test]
    public async Task WrongEvent_Fails_WithTheEventsAndTheTrace()
    {
        var hostile = await HostileReceiver.DeployAsync(Node, ReceiverBehavior.BurnGas);
        var payment = new PayFunction { To = hostile, Allowance = 9_000, AmountToSend = 3 };

        var message = await FailureOf(Bank.As(Alice).PayRequestAndWaitForReceiptAsync(payment)
            .ShouldEmit(new PaidEventDTO { To = hostile, Success = true }));

        message.ShouldBe("""
            Expected the event Paid(to: hostile, success: true, returnedBytes: 0).

            Events:
              SampleBank: Paid(to: hostile, success: false, returnedBytes: 0)

            Calls from alice:
              SampleBank.pay{value: 3}(to: hostile, allowance: 9000)
                hostile.receive{value: 3}() ran out of gas or reached an invalid instruction
            """);
    }

    [Test]
    public async Task Trace_ShowsNestedCallsResultsAndPaymentsToAccounts()
    {
        var hostile = await HostileReceiver.DeployAsync(Node);
        await hostile.ReenterWithAsync(Bank.ContractAddress, new DivideFunction { Dividend = 6, Divisor = 2 });

        var nested = await Bank.PayRequestAndWaitForReceiptAsync(
            new PayFunction { To = hostile, Allowance = 90_000, Gas = 200_000 });
        var plain = await Bank.PayRequestAndWaitForReceiptAsync(new PayFunction { To = Bob, AmountToSend = 1 });

        (await Node.TraceAsync(nested)).ShouldEndWith("""

                hostile.receive()
                  SampleBank.divide(dividend: 6, divisor: 2) returned 3
            """);
        (await Node.TraceAsync(plain)).ShouldEndWith("\n    bob.receive{value: 1}()");
    }

    [Test]
    public async Task ARevert_FailsAnyAssertionOnTheTransaction()
    {
        var message = await FailureOf(Bank.WithdrawRequestAndWaitForReceiptAsync(1).ShouldNotEmit<PaidEventDTO>());

        message.ShouldStartWith("Expected the transaction to succeed, but SampleBank.withdraw(amount: 1)");
    }

    [Test]
    public async Task EventArguments_AreComparedByValue_AndOnlyAddressesIgnoreCase()
    {
        await DepositAsync(Alice, 7)
            .ShouldEmit(new DepositedEventDTO { Account = Alice.Address.ToLowerInvariant(), Amount = 7 });

        var note = Bank.NoteRequestAndWaitForReceiptAsync("Text", [1, 2]);
        var topic = (await note).Event<NotedEventDTO>().Topic;

        await note.ShouldEmit(new NotedEventDTO { Topic = topic, Text = "Text", Numbers = [1, 2] });
        await FailureOf(note.ShouldEmit(new NotedEventDTO { Topic = topic, Text = "text", Numbers = [1, 2] }));
        (await FailureOf(note.ShouldEmit(new NotedEventDTO { Topic = topic, Text = "Text", Numbers = [1] })))
            .ShouldContain("text: \"Text\", numbers: [1, 2])");
    }

    [Test]
    public async Task TokenBalances_AreCompared_AndTheTwoTransferEventsKeptApart()
    {
        var token = await SampleTokenService.DeployContractAndGetServiceAsync(Deployer.Web3, new());
        var collectible = await SampleCollectibleService.DeployContractAndGetServiceAsync(Deployer.Web3, new());

        var transfer = token.TransferRequestAndWaitForReceiptAsync(Bob, 40)
            .ShouldChangeTokenBalance(token.ContractAddress, Bob, 40)
            .ShouldChangeTokenBalance(token.ContractAddress, Deployer, -40)
            .ShouldChangeBalance(Deployer, 0)
            .ShouldNotEmit<CollectibleTransfer>();

        (await FailureOf(transfer.ShouldChangeTokenBalance(token.ContractAddress, Bob, 41)))
            .ShouldContain("SampleToken balance of bob to change by 41, but it changed by 40");
        await collectible.MintRequestAndWaitForReceiptAsync(Bob)
            .ShouldEmit<CollectibleTransfer>().ShouldNotEmit<TokenTransfer>();
    }

    [Test]
    public async Task BalanceChange_IsRefusedForASharedBlock()
    {
        var receipts = await Node.MineTogetherAsync(
            Bank.As(Alice).DepositRequestAsync, Bank.As(Bob).DepositRequestAsync);

        (await FailureOf(Task.FromResult(receipts[0]).ShouldChangeBalance(Alice, 0)))
            .ShouldContain("alone in its block");
    }
}
