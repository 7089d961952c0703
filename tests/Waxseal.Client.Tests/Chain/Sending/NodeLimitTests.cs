using System.Numerics;
using Nethereum.Model;
using Waxseal.Client.Chain;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Chain;

internal sealed class NodeLimitTests : SendingTest
{
    [TestCase("transaction underpriced: tip needed 25000000000, tip permitted 1000000000", true)]
    [TestCase("transaction gas price below minimum: gas tip cap 1, minimum needed 25000000000", true)]
    [TestCase("Gas price below configured minimum gas price", false)]
    public async Task TipFloor_IsMet_AndRememberedIfStated(string words, bool isStated)
    {
        var proxy = Refusing(each => each.MaxPriorityFeePerGas < 25 * Gwei, words);
        _ = proxy.On("eth_getTransactionByHash", Faults.Error(-32000, "transaction indexing is in progress"), 99);

        await (await ConnectAsync(Alice, via: proxy)).SendAsync(Pay(1), default);
        var offers = proxy.RawTransactions.Count;
        await (await ConnectAsync(Alice, via: proxy)).SendAsync(Pay(2), default);

        (await PaidAsync()).ShouldBe(3);
        (offers == 2 && proxy.RawTransactions.Count == 3).ShouldBe(isStated);
    }

    [Test]
    public async Task TipFloor_AboveTheMaximumFee_IsRefusedWithBothNamed()
    {
        var proxy = Refusing(_ => true, "transaction underpriced: tip needed 25000000000, tip permitted 1");
        var connection = await ConnectAsync(Alice, options => options with { MaxFeePerGas = 9 * Gwei }, proxy);

        var error = await Should.ThrowAsync<NodeRefusedException>(connection.SendAsync(Pay(1), default));

        error.Message.ShouldMatch("25000000000.*maximum fee is set to 9 gwei");
        proxy.RawTransactions.ShouldAllBe(raw => Decode(raw).MaxFeePerGas <= 9 * Gwei);
        (await connection.Transactions.ListAsync()).ShouldBeEmpty();
    }

    [Test]
    public async Task LackOfFunds_CalledAnInternalError_IsReportedAtOnce()
    {
        var proxy = Refusing(_ => true, "INTERNAL_ERROR: insufficient funds");
        var connection = await ConnectAsync(Alice, via: proxy);

        (await Should.ThrowAsync<NodeRefusedException>(connection.SendAsync(Pay(1), default)))
            .Message.ShouldContain("insufficient funds");

        proxy.Calls.Count(call => call.IsSend).ShouldBe(1);
    }

    [Test]
    public async Task UrgentSend_ThatCannotAffordItsHeadroom_GoesOutLeaner()
    {
        var cost = await (await ConnectAsync(Alice)).Sender.GetCostAsync(21_000, 0, default);
        var poor = await ConnectAsync(await Node.CreateAccountAsync("poor", cost + 1));

        await Should.ThrowAsync<NodeRefusedException>(poor.SendAsync(Pay(1), default));
        await poor.SendAsync(Pay(1) with { IsUrgent = true }, default);

        (await PaidAsync()).ShouldBe(1);
    }

    [Test]
    public async Task FeeCap_TrimsWhatCanFit_AndBoundsTheGasOfWhatCannot()
    {
        var cap = BigInteger.Pow(10, 15);
        var proxy = Refusing(
            each => each.GasLimit * each.MaxFeePerGas > cap,
            "tx fee (1.00 ether) exceeds the configured cap (0.001 ether)");
        var connection = await ConnectAsync(Alice, via: proxy);

        await connection.SendAsync(Pay(1) with { ExtraGas = 5_000_000 }, default);
        var error = await Should.ThrowAsync<TransactionTooLargeException>(
            connection.SendAsync(Carrying(60_000), default));

        (await PaidAsync()).ShouldBe(1);
        error.Limits.MaxGas.ShouldBeInRange(21_000, 1_000_000);
    }

    [TestCase("oversized data", 70_000, 99_000)]
    [TestCase("oversized data: transaction size 100100, limit 95000", 94_800, 94_800)]
    public async Task SizeLimit_IsLearnedForLaterRuns(string words, int least, int most)
    {
        var connection = await ConnectAsync(Alice, via: Refusing(each => each.Data.Length > 190_000, words));

        await Should.ThrowAsync<TransactionTooLargeException>(connection.SendAsync(Carrying(100_000), default));

        (await (await ConnectAsync(Alice)).Sender.GetLimitsAsync(default)).MaxBytes.ShouldBeInRange(least, most);
    }

    [Test]
    public async Task GasCap_BelowTheHeadroom_IsKeptTo()
    {
        var proxy = Refusing(each => each.GasLimit > 90_000, "transaction gas limit too high (cap: 90000, tx: 1)");

        await (await ConnectAsync(Alice, via: proxy)).SendAsync(Pay(1) with { ExtraGas = 500_000 }, default);

        Decode(proxy.RawTransactions[^1]).GasLimit.ShouldBe(90_000);
    }

    [Test]
    public async Task Cost_OnARollup_HoldsItsDataAndOperatorFees()
    {
        var plain = await (await ConnectAsync(Alice)).Sender.GetCostAsync(50_000, 100, default);
        var connection = await ConnectAsync(Alice);

        // An oracle that answers 1,000,000 to everything.
        await connection.Node.RequestAsync<object?>(
            "hardhat_setCode", ["0x420000000000000000000000000000000000000F", "0x620f424060005260206000f3"], default);

        (await connection.Sender.GetCostAsync(50_000, 100, default)).ShouldBe(plain + 3_000_000);
    }

    [Test]
    public async Task GasSchedule_MatchesThePricesOfTheYellowPaperAndEip7623()
    {
        var schedule = await GasSchedule.OfAsync((await ConnectAsync(Alice)).Chain, default);

        schedule.Transaction.ShouldBeInRange(21_000, 21_001);
        schedule.NewSlot.ShouldBeInRange(22_100, 23_000);
        schedule.CodeByte.ShouldBeInRange(200, 210);
        schedule.CalldataByte.ShouldBeInRange(40, 42);
        schedule.HasSeparateStateGas.ShouldBeFalse();
    }

    private static TransactionRequest Carrying(int bytes) => new(Payee, [.. Enumerable.Repeat((byte)1, bytes)]);

    private FaultProxy Refusing(Func<Transaction1559, bool> when, string words)
    {
        var proxy = StartProxy();
        _ = proxy.On(
            call => call.IsSend && when(Decode((string)call.Params[0]!)), Faults.Error(-32000, words), int.MaxValue);
        return proxy;
    }
}
