using Waxseal.Contracts.Mocks.SampleBank.ContractDefinition;
using Waxseal.Harness.NUnit;

namespace Waxseal.Harness.Tests;

public class IsolationTests : BankTest
{
    private int setUps;
    private ulong preparedAt;

    protected override async Task SetUpChainAsync()
    {
        await base.SetUpChainAsync();
        setUps++;
        preparedAt = await Node.GetTimeAsync();
    }

    [Test]
    public async Task EachTest_StartsFromTheCachedSetUp([Range(1, 3)] int run)
    {
        setUps.ShouldBe(1);
        (await Bank.DepositsQueryAsync(Alice)).ShouldBe(0);
        (await Node.GetTimeAsync(await DepositAsync(Alice, run))).ShouldBe(preparedAt + 1);

        await Node.AdvanceTimeAsync(TimeSpan.FromDays(run));
        await Node.SetNextBlockTimestampAsync(preparedAt + 1_000_000);
        await Node.SetAutomineAsync(false);
        await Bank.As(Alice).DepositRequestAsync(new DepositFunction { AmountToSend = 100 });
    }

    [Test]
    public async Task Restore_PutsBackStateNonceAndClock_AnyNumberOfTimes()
    {
        var snapshot = await Node.SnapshotAsync();

        for (var round = 0; round < 25; round++)
        {
            await DepositAsync(Alice, 1);
            await Node.AdvanceTimeAsync(TimeSpan.FromHours(1));
            await DepositAsync(Alice, 2);
            await snapshot.RestoreAsync();

            (await Node.GetNonceAsync(Alice)).ShouldBe(0UL);
            (await Node.GetTimeAsync()).ShouldBe(preparedAt);
            (await Bank.DepositsQueryAsync(Alice)).ShouldBe(0);
        }
    }

    [Test]
    public async Task Restore_KeepsAnExactTimestampThatWasNotUsedYet()
    {
        await Node.SetNextBlockTimestampAsync(preparedAt + 500);
        var snapshot = await Node.SnapshotAsync();
        await Node.MineAsync(2);

        await snapshot.RestoreAsync();

        (await Node.GetTimeAsync(await DepositAsync(Alice, 1))).ShouldBe(preparedAt + 500);
    }

    [Test]
    public async Task StaleSnapshot_Throws_AndLeavesTheChainAlone()
    {
        var older = await Node.SnapshotAsync();
        await DepositAsync(Alice, 1);
        var newer = await Node.SnapshotAsync();
        await older.RestoreAsync();
        await DepositAsync(Alice, 7);
        await Node.SnapshotAsync();

        (await Should.ThrowAsync<InvalidOperationException>(newer.RestoreAsync)).Message.ShouldContain("stale");

        (await Bank.DepositsQueryAsync(Alice)).ShouldBe(7);
    }

    [Test]
    public async Task LoadFixture_RunsOnce_AndAgainAfterAnOlderRestore()
    {
        var runs = 0;
        Func<DevNode, Task<int>> fixture = async _ =>
        {
            await DepositAsync(Alice, 5);
            return ++runs;
        };
        var before = await Node.SnapshotAsync();

        (await Node.LoadFixtureAsync(fixture)).ShouldBe(1);
        await DepositAsync(Alice, 100);
        (await Node.LoadFixtureAsync(fixture)).ShouldBe(1);
        (await Bank.DepositsQueryAsync(Alice)).ShouldBe(5);

        await before.RestoreAsync();
        (await Node.LoadFixtureAsync(fixture)).ShouldBe(2);
    }

    [Test]
    public async Task Deadline_CanBeCheckedOneSecondEitherSide()
    {
        var opening = preparedAt + 600;
        var bank = (await DeployBankAsync(opening)).As(Alice);

        await Node.SetNextBlockTimestampAsync(opening - 1);
        await bank.WithdrawRequestAndWaitForReceiptAsync(0).ShouldRevertWith(new NotOpenError { OpensAt = opening });

        await Node.SetNextBlockTimestampAsync(opening);
        // At the latest block the error would still be NotOpen.
        await bank.WithdrawRequestAndWaitForReceiptAsync(1).ShouldRevertWith<TooLittleError>();
        (await Node.GetTimeAsync(await bank.WithdrawRequestAndWaitForReceiptAsync(0))).ShouldBe(opening);
    }

    [Test]
    public async Task AdvanceTime_MinesOneBlock_ExactlyThatMuchLater()
    {
        var block = await Node.GetBlockNumberAsync();

        await Node.AdvanceTimeAsync(TimeSpan.FromMinutes(10));

        (await Node.GetTimeAsync()).ShouldBe(preparedAt + 600);
        (await Node.GetBlockNumberAsync()).ShouldBe(block + 1);
        (await Node.GetTimeAsync(await DepositAsync(Alice, 1))).ShouldBe(preparedAt + 601);
    }

    [Test]
    public async Task Time_CannotStandStillOrGoBack()
    {
        await Should.ThrowAsync<ArgumentOutOfRangeException>(() => Node.SetNextBlockTimestampAsync(preparedAt));
        await Should.ThrowAsync<ArgumentOutOfRangeException>(() => Node.AdvanceTimeAsync(TimeSpan.FromSeconds(-1)));
    }

    [Test]
    public async Task BalanceChange_IgnoresABalanceThatWasSetJustBefore()
    {
        await Node.SetBalanceAsync(Alice, Ether(3));

        await DepositAsync(Alice, 1).ShouldChangeBalance(Alice, -1);
    }
}
