using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Contracts.Mocks.SampleBank;
using Waxseal.Contracts.Mocks.SampleBank.ContractDefinition;
using Waxseal.Harness.NUnit;

namespace Waxseal.Harness.Tests;

public class ChainControlTests : BankTest
{
    [Test]
    public async Task MineTogether_KeepsTheGivenOrder_WhateverTheFees()
    {
        var receipts = await Node.MineTogetherAsync(
            () => SendDepositAsync(Bob, tip: 1),
            () => SendDepositAsync(Bob, tip: 1),
            () => SendDepositAsync(Carol, tip: 5_000_000_000),
            () => SendDepositAsync(Bob, tip: 2_000_000_000),
            () => SendDepositAsync(Alice, tip: 9_000_000_000));

        receipts.Select(receipt => (int)receipt.TransactionIndex.Value).ShouldBe([0, 1, 2, 3, 4]);
        receipts.Select(receipt => receipt.BlockHash).Distinct().ShouldHaveSingleItem();
        (await Bank.LastCallerQueryAsync()).ShouldBe(Alice.Address);
        await DepositAsync(Dave, 1).ShouldSucceed();
    }

    [Test]
    public async Task MineTogether_LetsATransactionDependOnAnEarlierOne_OrLoseARace()
    {
        var bank = Bank.As(Alice);

        var receipts = await Node.MineTogetherAsync(
            () => SendDepositAsync(Alice),
            () => bank.WithdrawRequestAsync(1),
            () => bank.WithdrawRequestAsync(new WithdrawFunction { Amount = 1, Gas = 100_000 }));

        await Task.FromResult(receipts[1]).ShouldSucceed();
        await Task.FromResult(receipts[2]).ShouldRevertWith<TooLittleError>();
    }

    [Test]
    public async Task MineTogether_LeavesNothingPending_WhenASendFails()
    {
        await Node.MineTogetherAsync(() => SendDepositAsync(Alice), () => Bank.WithdrawRequestAsync(1)).ShouldRevert();

        await DepositAsync(Bob, 1).ShouldChangeBalance(Bob, -1);
        (await Node.GetNonceAsync(Alice)).ShouldBe(0UL);
    }

    [Test]
    public async Task DroppedTransaction_IsNeverMined_AndItsNonceIsUsedAgain()
    {
        await Node.SetAutomineAsync(false);
        var kept = await SendDepositAsync(Bob);
        var dropped = await SendDepositAsync(Alice);
        (await Bank.DepositsQueryAsync(Bob)).ShouldBe(0);

        (await Node.DropTransactionAsync(dropped)).ShouldBeTrue();
        await Bank.As(Alice).DepositRequestAsync(new DepositFunction { AmountToSend = 50 });
        await Node.MineAsync();

        (await Bank.DepositsQueryAsync(Alice)).ShouldBe(50);
        (await Bank.DepositsQueryAsync(Bob)).ShouldBe(1);
        (await Node.DropTransactionAsync(dropped)).ShouldBeFalse();
        (await Node.DropTransactionAsync(kept)).ShouldBeFalse();
    }

    [Test]
    public async Task Mine_AddsBlocksOneSecondApart()
    {
        var (block, time) = (await Node.GetBlockNumberAsync(), await Node.GetTimeAsync());

        await Node.MineAsync(300);

        (await Node.GetBlockNumberAsync(), await Node.GetTimeAsync()).ShouldBe((block + 300, time + 300));
    }

    [Test]
    public async Task Reorganisation_ReplacesBlocks_WithALongerChain()
    {
        var forkPoint = await Node.SnapshotAsync();
        var lost = await DepositAsync(Alice, 1);
        await Node.MineAsync(2);
        var (oldHead, oldTime) = (await Node.GetBlockNumberAsync(), await Node.GetTimeAsync());

        await Node.ReorganizeAsync(forkPoint, () => DepositAsync(Bob, 2));

        (await Node.GetBlockNumberAsync()).ShouldBe(oldHead + 1);
        (await Node.GetTimeAsync()).ShouldBeGreaterThan(oldTime);
        (await Node.Web3.Eth.Transactions.GetTransactionReceipt.SendRequestAsync(lost.TransactionHash)).ShouldBeNull();
        var block = await Node.Web3.Eth.Blocks.GetBlockWithTransactionsHashesByNumber
            .SendRequestAsync(lost.BlockNumber);
        block.BlockHash.ShouldNotBe(lost.BlockHash);
        var deposits = Bank.ContractHandler.GetEvent<DepositedEventDTO>();
        var logs = await deposits.GetAllChangesAsync(
            deposits.CreateFilterInput(new BlockParameter(0), BlockParameter.CreateLatest()));
        logs.ShouldHaveSingleItem().Event.Account.ShouldBe(Bob.Address);
    }

    [Test]
    public async Task StateThatIsSet_IsSeenByContracts_AndUndoneByARestore()
    {
        var snapshot = await Node.SnapshotAsync();
        var largest = (BigInteger.One << 256) - 1;

        await Node.SetStorageAsync(Bank.ContractAddress, slot: 1, largest);
        await Node.SetCodeAsync(Carol, await Node.GetCodeAsync(Bank.ContractAddress));
        await Node.SetBalanceAsync(Bob, 0);
        await Node.SetNonceAsync(Alice, 41);
        await DepositAsync(Alice, 1);

        (await Bank.OpensAtQueryAsync()).ShouldBe(largest);
        (await Node.GetStorageAsync(Bank.ContractAddress, 1)).ShouldBe(largest);
        (await new SampleBankService(Node.Web3, Carol).DivideQueryAsync(8, 2)).ShouldBe(4);
        (await Bob.GetBalanceAsync()).ShouldBe(0);
        (await Node.GetNonceAsync(Alice)).ShouldBe(42UL);

        await snapshot.RestoreAsync();
        (await Bank.OpensAtQueryAsync()).ShouldBe(0);
        (await Node.GetCodeAsync(Carol)).ShouldBeEmpty();
        (await Bob.GetBalanceAsync()).ShouldBe(Ether(10_000));
    }

    [Test]
    public async Task BadArguments_AreRefusedByName()
    {
        (await Should.ThrowAsync<ArgumentException>(() => Node.SetBalanceAsync("alice", 1)))
            .Message.ShouldContain("not an address");
        await Should.ThrowAsync<ArgumentOutOfRangeException>(() => Node.SetBalanceAsync(Alice, -1));
        await Should.ThrowAsync<ArgumentOutOfRangeException>(
            () => Node.SetStorageAsync(Alice, 0, BigInteger.One << 256));
        await Should.ThrowAsync<ArgumentOutOfRangeException>(() => Node.SetNonceAsync(Deployer, 0));
        await Should.ThrowAsync<ArgumentOutOfRangeException>(() => Node.MineAsync(0));
    }

    private Task<string> SendDepositAsync(Actor actor, long tip = 1) =>
        Bank.As(actor).DepositRequestAsync(new DepositFunction { AmountToSend = 1, MaxPriorityFeePerGas = tip });
}
