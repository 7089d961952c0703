using System.IO.Compression;
using System.Text.Json.Nodes;
using Waxseal.Harness.NUnit;

namespace Waxseal.Cli.Tests.Baselines;

/// <summary>A chain that is rebuilt from the signed transactions of a release's fixtures.</summary>
internal abstract class RecordedChainTest : ChainTest
{
    /// <summary>The node, as the chain that was recorded.</summary>
    protected FaultProxy Proxy { get; private set; } = null!;

    /// <summary>The hash of the recorded chain's first block.</summary>
    protected abstract string Genesis { get; }

    /// <summary>A gzip file with one block's transaction to a line.</summary>
    protected abstract string Transactions { get; }

    [SetUp]
    public void StartProxy()
    {
        // A local chain's secrets are filed under its first block's hash, which differs from one node to another.
        Proxy = new FaultProxy(Node.Url);
        _ = Proxy.On(
            call => call.Method == "eth_getBlockByNumber" && (string?)call.Params[0] == "0x0",
            async call =>
            {
                var block = JsonNode.Parse((await call.ForwardAsync()).Body)!;
                block["result"]!["hash"] = Genesis;
                return new ProxyReply(block.ToJsonString());
            },
            times: int.MaxValue);
    }

    [TearDown]
    public async Task StopProxyAsync() => await Proxy.DisposeAsync();

    protected override async Task SetUpChainAsync()
    {
        using var lines = new StreamReader(new GZipStream(File.OpenRead(Transactions), CompressionMode.Decompress));
        while (await lines.ReadLineAsync() is { } signed)
            await ReplayAsync(signed);
    }

    protected async Task ReplayAsync(string signed) => await Node.WaitForReceiptAsync(
        await Deployer.Web3.Eth.Transactions.SendRawTransaction.SendRequestAsync(signed));
}
