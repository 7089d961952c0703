using System.Text.Json.Nodes;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Deployment;
using Waxseal.Client.Trails;
using Waxseal.Harness.NUnit;
using Waxseal.Primitives;
using Waxseal.Tests;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Trails;

/// <summary>The cases of tests/vectors/receipts.json, on the chain that it describes.</summary>
internal sealed class ReceiptVectorTests : ChainTest
{
    private static readonly JsonNode Vectors =
        JsonNode.Parse(File.ReadAllText(Repository.PathOf("tests/vectors/receipts.json")))!;

    [Test]
    public async Task EveryCase_HasItsOutcome_WithNoLogs()
    {
        await using var proxy = new FaultProxy(Node.Url);
        using var home = new TempFolder();
        await using var chain = await ChainConnection.OpenAsync(proxy.Url, options: new() { Home = home.Path });
        var (expected, found) = (new List<string>(), new List<string>());

        foreach (var vector in Vectors["cases"]!.AsArray())
        {
            var text = (string?)vector!["text"] ?? vector["receipt"]!.ToJsonString();
            var owner = (string?)vector["expectOwner"] is { } address ? Address.Parse(address) : (Address?)null;
            expected.Add($"{vector["name"]}: {vector["offline"]}, {vector["online"]}");
            found.Add($"{vector["name"]}: {await JudgeAsync(text, chain, owner)}");
        }

        found.ShouldBe(expected);
        string[] connecting = ["eth_chainId", "web3_clientVersion", "eth_getBlockByNumber"];
        proxy.Calls.Select(call => call.Method).Except(connecting)
            .ShouldBeSubsetOf(["eth_blockNumber", "eth_getCode", "eth_call"]);
    }

    [Test]
    public void TheCodeHashes_AreTheCatalogues()
    {
        var released = Released("DecisionTrail");

        Keccak256.Hash(released.CreationCode).ToString().ShouldBe((string)Vectors["creationCodeHash"]!);
        released.Contract.CodeHash.ToString().ShouldBe((string)Vectors["codeHash"]!);
    }

    protected override async Task SetUpChainAsync()
    {
        foreach (var step in Vectors["setup"]!.AsArray())
        {
            var sender = Node.Accounts.Single(account => account.Address == (string)step!["from"]!);
            var data = (string?)step!["data"] ?? Hex.Encode(Released((string)step["deploy"]!).CreationCode);
            await Node.SetNextBlockTimestampAsync((long)step["timestamp"]!);
            await sender.Web3.TransactionManager.SendTransactionAndWaitForReceiptAsync(
                new TransactionInput { From = sender.Address, To = (string?)step["to"], Data = data });
        }
    }

    private static CatalogEntry Released(string name) =>
        ContractCatalog.Entries.Single(entry => entry.Name == name && entry.Version == new Version(1, 1, 0));

    private static async Task<string> JudgeAsync(string text, ChainConnection chain, Address? owner)
    {
        try
        {
            var receipt = TrailReceipt.Parse(text);
            var offline = ReceiptVerifier.VerifyOffline(receipt);
            var online = await ReceiptVerifier.VerifyAsync(receipt, chain, new() { Owner = owner });
            (offline.Anchored, online.Anchored).ShouldBe((false, online.Verified));
            return $"{offline.Fault?.ToString() ?? "verified"}, {online.Fault?.ToString() ?? "verified"}"
                .ToLowerInvariant();
        }
        catch (Exception error) when (error is InvalidDataException or NewerFormatException)
        {
            return error is NewerFormatException ? "newer, newer" : "malformed, malformed";
        }
    }
}
