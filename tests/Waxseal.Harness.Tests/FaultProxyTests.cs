using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Nethereum.JsonRpc.Client;
using Nethereum.Web3;
using Nethereum.Web3.Accounts;
using Waxseal.Harness.NUnit;

namespace Waxseal.Harness.Tests;

public class FaultProxyTests : ChainTest
{
    [Test]
    public async Task ALostReply_LeavesTheTransactionMined()
    {
        #region docs:harness-proxy
        await using var proxy = new FaultProxy(Node.Url);
        var lost = proxy.On("eth_sendRawTransaction", Faults.LoseReply);
        var app = new Web3(new Account(Alice.PrivateKey, Node.ChainId), proxy.Url.ToString());

        // The node has the payment, but the sender hears nothing.
        await Should.ThrowAsync<RpcClientUnknownException>(
            () => app.Eth.GetEtherTransferService().TransferEtherAsync(Bob, 1));
        await lost;
        #endregion

        await Node.WaitForReceiptAsync(
            "0x" + Nethereum.Util.Sha3Keccack.Current.CalculateHashFromHex(proxy.RawTransactions.Single()));
        (await Bob.GetBalanceAsync()).ShouldBe(Ether(10_001));
    }

    [Test]
    public async Task EachRequestOfAChunkedBatch_MeetsTheRules()
    {
        await using var proxy = new FaultProxy(Node.Url);
        _ = proxy.On("eth_gasPrice", Faults.Error(-32005, "busy é"));
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        string[] methods = ["eth_chainId", "eth_gasPrice"];

        using var response = await http.PostAsJsonAsync(
            proxy.Url, methods.Select((method, id) => new { jsonrpc = "2.0", id, method }));

        var answers = (await response.Content.ReadFromJsonAsync<JsonArray>())!;
        $"{answers[0]!["result"]} {answers[1]!["id"]} {answers[1]!["error"]!["message"]}".ShouldBe("0x7a69 1 busy é");
        proxy.Calls.Select(call => call.Method).ShouldBe(methods);
    }

    [Test]
    public async Task AHandlerThatThrows_FailsItsRule()
    {
        await using var proxy = new FaultProxy(Node.Url);
        var rule = proxy.On("eth_chainId", _ => throw new NotSupportedException());

        await Should.ThrowAsync<RpcClientUnknownException>(
            () => new Web3($"{proxy.Url}").Eth.ChainId.SendRequestAsync());

        await Should.ThrowAsync<NotSupportedException>(rule);
    }
}
