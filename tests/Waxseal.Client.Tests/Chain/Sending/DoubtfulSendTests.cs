using Waxseal.Client.Chain;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Chain;

/// <summary>Transactions that the node denies all knowledge of, though they may be mined.</summary>
internal sealed class DoubtfulSendTests : SendingTest
{
    [Test]
    public async Task OneThatIsRefusedAfterALostAnswer_AndThenMined_IsNotSentAgain()
    {
        var proxy = StartProxy();
        var connection = await ConnectAsync(Alice, via: proxy);
        _ = proxy.On(Send, Faults.Status(502));
        _ = proxy.On(Send, Faults.Error(-32000, "transaction underpriced"));
        _ = proxy.On(Send, async dearer =>
        {
            await proxy.Calls.First(call => call.IsSend).ForwardAsync();
            return await dearer.ForwardAsync();
        });

        var receipt = await connection.SendAsync(Pay(1), default);

        receipt.Hash().ShouldBe(Keccak256.HashHex(proxy.RawTransactions[0]));
        (await PaidAsync()).ShouldBe(1);
    }

    [Test]
    public async Task OneThatIsRefusedForGood_IsNamedAndKept_OnlyAfterALostAnswer([Values] bool isAnswerLost)
    {
        var proxy = StartProxy();
        var connection = await ConnectAsync(Alice, via: proxy);
        _ = proxy.On(Send, Faults.Status(502), times: isAnswerLost ? 1 : 0);
        _ = proxy.On(Send, Faults.Error(-32000, "insufficient funds for gas * price + value"));

        var error = await Should.ThrowAsync<NodeRefusedException>(connection.SendAsync(Pay(1), default));

        error.Message.Contains("may still be mined", StringComparison.Ordinal).ShouldBe(isAnswerLost);
        (await connection.Transactions.ListAsync()).Count.ShouldBe(isAnswerLost ? 1 : 0);
    }

    [Test]
    public async Task OneWithoutAReceipt_IsTakenForReplaced_OnlyIfTheNodeHasItsNeighbours([Values] bool isOwnMined)
    {
        await AbandonAsync(Pay(1), reachesNode: isOwnMined);
        await (await ConnectAsync(Alice)).SendAsync(Pay(10), default);
        var pruned = StartProxy();
        _ = pruned.On(
            call => call is { Method: "eth_getBlockByNumber", Params: [_, var full] } && (bool)full!,
            Faults.Error(4444, "pruned history unavailable"),
            int.MaxValue);
        if (isOwnMined)
            _ = pruned.On("eth_getTransactionReceipt", Faults.Result(null), int.MaxValue);

        var again = (await ConnectAsync(Alice, via: pruned)).SendAsync(Pay(1), default);

        if (isOwnMined)
        {
            (await Should.ThrowAsync<WaxsealException>(again)).Message.ShouldContain("may have been mined");
            again = (await ConnectAsync(Alice)).SendAsync(Pay(1), default);
        }

        await again;
        (await PaidAsync()).ShouldBe(11);
    }
}
