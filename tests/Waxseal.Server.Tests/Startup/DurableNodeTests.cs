using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging.Abstractions;
using Nethereum.Signer;
using Waxseal.Client;
using Waxseal.Server.Startup;
using Waxseal.Tests.Support;

namespace Waxseal.Server.Tests.Startup;

internal sealed class DurableNodeTests
{
    private const string FirstTestKey = "ac0974bec39a17e36ba4a6b4d238ff944bacb478cbed5efcae784d7bf4f2ff80";

    [Test]
    public async Task Restart_GivesTheSameBlocks_WhateverACrashLeftOfTheLastLine()
    {
        using var folder = new TempFolder();
        var path = folder.PathOf("chain.jsonl");
        string before;
        await using (var node = await StartAsync(path))
        {
            // The second waits in the pool, and is mined with the first.
            await node.MineAsync(Transfer(nonce: 1));
            await node.MineAsync(Transfer(nonce: 0));
            (await node.MineAsync(Transfer(nonce: 0)))["error"].ShouldNotBeNull();
            before = await ReadAsync(node, "eth_getBlockByNumber", "0x3", true);
            (await Should.ThrowAsync<WaxsealException>(() => StartAsync(path))).Message.ShouldContain("Another server");
        }

        await File.AppendAllTextAsync(path, """{"time":17""");
        await using (var node = await StartAsync(path))
        {
            JsonNode.Parse(before)!["transactions"]!.AsArray().Count.ShouldBe(2);
            (await ReadAsync(node, "eth_getBlockByNumber", "0x3", true)).ShouldBe(before);
            var next = JsonNode.Parse(await ReadAsync(node, "eth_getBlockByNumber", "pending", false))!;
            DateTimeOffset.FromUnixTimeSeconds(Convert.ToInt64((string)next["timestamp"]!, 16))
                .ShouldBe(DateTimeOffset.UtcNow, TimeSpan.FromMinutes(2));
        }

        var lines = await File.ReadAllLinesAsync(path);
        lines.Length.ShouldBe(5);
        await File.WriteAllLinesAsync(path, lines.Where((_, number) => number != 2));
        (await Should.ThrowAsync<WaxsealException>(() => StartAsync(path))).Message.ShouldContain("Block 2 of");
    }

    [TestCase("""{"formatVersion":2}""", typeof(NewerFormatException))]
    [TestCase("not a journal", typeof(WaxsealException))]
    public async Task UnreadableJournal_IsLeftUntouched(string header, Type refusal)
    {
        using var folder = new TempFolder();
        var path = folder.PathOf("chain.jsonl");
        await File.WriteAllTextAsync(path, $"{header}\nmore");

        await Should.ThrowAsync(() => StartAsync(path), refusal);

        (await File.ReadAllTextAsync(path)).ShouldBe($"{header}\nmore");
    }

    private static Task<DurableNode> StartAsync(string path) =>
        DurableNode.StartAsync(path, NullLogger.Instance, CancellationToken.None);

    private static string Transfer(int nonce) => "0x" + new LegacyTransactionSigner().SignTransaction(
        FirstTestKey, 31337, "0x000000000000000000000000000000000000dEaD", 1, nonce, 5_000_000_000, 21_000);

    private static async Task<string> ReadAsync(DurableNode node, string method, params JsonNode[] arguments)
    {
        var request = new JsonObject
        {
            ["jsonrpc"] = "2.0",
            ["id"] = 1,
            ["method"] = method,
            ["params"] = new JsonArray(arguments),
        };
        return JsonNode.Parse(await node.ReadAsync(request, CancellationToken.None))!["result"]!.ToJsonString();
    }
}
