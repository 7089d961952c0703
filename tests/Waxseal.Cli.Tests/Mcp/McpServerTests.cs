using System.Text.Json.Nodes;
using Waxseal.Cli.Tests.Common;
using Waxseal.Cli.Tests.Decisions;

namespace Waxseal.Cli.Tests.Mcp;

/// <summary>The server as a process, driven by the reference TypeScript client.</summary>
internal sealed class McpServerTests : DecisionCommandTest
{
    private const string PeerTools = "commit reveal verify get_commitment compute_hash openclaw_build_payload "
        + "openclaw_commit openclaw_reveal openclaw_gemini_build_payload openclaw_gemini_commit openclaw_gemini_reveal "
        + "openclaw_gemini_query_audit_trail";

    private static readonly object Plain =
        new { prompt = "Ship release 4.2?", output = "APPROVE", model_version = "vector-model-1", nonce = Nonce };

    [Test]
    public async Task Server_SealsAndReveals_AfterBadCalls_AndSeveralAtOnce()
    {
        var session = await TalkAsync(
            [],
            Call("waxseal_commit", new { prompt = 7, output = "o", model_version = "m" }),
            Call("waxseal_unknown", new { }),
            Call("waxseal_commit", Plain),
            Call("waxseal_reveal", new { commit_id = "0" }),
            Call("waxseal_verify", new { commit_id = 0 }),
            Enumerable.Repeat(Call("waxseal_commit", new { prompt = "🚀\n", output = "o", model_version = "m" }), 4));

        var results = session["results"]!.AsArray();
        session["server"].ShouldHave(new { name = "waxseal" });
        session["protocolErrors"]!.AsArray().ShouldBeEmpty();
        results[0].ShouldHave(new { isError = true, success = false, error = "\"prompt\" must be a string." });
        results[1].ShouldHave(new { code = -32602 });
        results[2].ShouldHave(new { isError = false, success = true, commitId = "0", hash = Hash });
        results[3].ShouldHave(new { verified = true });
        results[4].ShouldHave(new { verified = true, replayHash = Hash, nonce = Nonce });
        results.Skip(5).Select(each => $"{each!["commitId"]}").ShouldBe(["1", "2", "3", "4"], ignoreOrder: true);
    }

    [Test]
    public async Task Server_AnswersToClawCommitsNames_AndNoToolTakesAKeyOrAUrl()
    {
        var session = await TalkAsync(["--clawcommit-names"], Call("clawcommit_compute_hash", Plain));

        var tools = session["tools"]!.AsArray();
        tools.Select(tool => $"{tool!["name"]}")
            .Where(name => !name.StartsWith("clawcommit_batch_", StringComparison.Ordinal))
            .Where(name => !name.StartsWith("clawcommit_trail_", StringComparison.Ordinal))
            .ShouldBe(PeerTools.Split(' ').Select(name => $"clawcommit_{name}"));
        tools.SelectMany(tool => tool!["inputSchema"]!["properties"]!.AsObject())
            .ShouldAllBe(argument => !argument.Key.Contains("key") && !argument.Key.Contains("url"));
        tools.ToJsonString().ShouldNotContain("\"type\":[");
        foreach (var tool in tools)
            tool!["annotations"].ShouldHave(new { destructiveHint = $"{tool["name"]}".Contains("reveal") });
        session["results"]![0].ShouldHave(new { hash = Hash });
    }

    [Test]
    public async Task Server_OutlivesLinesThatAreNotRequests_AndAnswersAllBeforeItEnds()
    {
        User.Typing("""
            {"jsonrpc":"2.0","id":1,"method":"initialize","params":{"protocolVersion":"2025-06-18",~
            "capabilities":{},"clientInfo":{"name":"t","version":"1"}}}
            not JSON
            {"jsonrpc":"2.0","id":2,"method":"tools/call"}
            {"jsonrpc":"2.0","id":3,"method":"tools/call","params":{"name":"waxseal_compute_hash","arguments":~
            {"prompt":"\ud800","output":"o","model_version":"m"}}}
            {"jsonrpc":"2.0","id":4,"method":"tools/call","params":{"name":"waxseal_compute_hash"}}
            {"jsonrpc":"2.0","id":5,"method":"tools/call","params":{"name":"waxseal_commit","arguments":~
            {"prompt":"p","output":"o","model_version":"m"}}}

            """.Replace("~\n", ""));

        var lines = (await User.RunAsync("mcp")).ShouldSucceed().Stdout.TrimEnd().Split('\n');

        var replies = lines.Select(line => JsonNode.Parse(line)!).ToDictionary(reply => $"{reply["id"]}");
        replies["2"]["error"].ShouldHave(new { message = "\"params\" must be an object." });
        replies["3"]["error"].ShouldHave(new { message = "\"prompt\" has a lone surrogate." });
        ResultOf("4").ShouldHave(new { error = "\"prompt\" is missing." });
        ResultOf("5").ShouldHave(new { commitId = "0" });

        JsonNode? ResultOf(string id) => JsonNode.Parse($"{replies[id]["result"]!["content"]![0]!["text"]}");
    }

    [TestCase("0.0", 0)]
    [TestCase("0e0", 0)]
    [TestCase("0.5", 2)]
    public async Task AWholeNumber_MayBeWrittenAsAFloat(string id, int exitCode)
    {
        await User.JsonAsync(["decision", "commit", .. Text]);

        (await User.Typing($"{{\"commit_id\":{id}}}").RunAsync("mcp", "call", "waxseal_get_commitment"))
            .ExitCode.ShouldBe(exitCode);
    }

    [Test]
    public async Task Server_DoesNotStartWithABadOption() =>
        (await User.RunAsync("mcp", "--contract", "0x12")).ShouldFail(2, "--contract");

    private static object Call(string name, object arguments) => new { name, arguments };

    private Task<JsonNode> TalkAsync(string[] options, params object[] calls) => NodeScript.RunAsync(
        "Mcp/reference-client.mjs",
        new { args = (string[])[CliUser.ToolPath, "mcp", .. options], env = User.Environment, cwd = User.Home, calls });
}
