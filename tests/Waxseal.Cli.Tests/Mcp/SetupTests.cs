using System.Text.Json.Nodes;
using Waxseal.Cli.Mcp.Setup;
using Waxseal.Cli.Tests.Common;
using Waxseal.Primitives.Tests;

namespace Waxseal.Cli.Tests.Mcp;

internal sealed class SetupTests
{
    private const string Commented = "\uFEFF{\r\n\t// mine\r\n\t\"n\": 1.50,\r\n"
        + "\t\"mcpServers\": { /* é */\r\n\t\t\"other\": { \"command\": \"x\" },\r\n\t},\r\n}";

    private CliUser _user = null!;

    private string Config => _user.PathOf("config");

    [SetUp]
    public void StartUser()
    {
        _user = new CliUser();
        foreach (var variable in (string[])["HOME", "USERPROFILE", "APPDATA"])
            _user.Environment[variable] = _user.PathOf("me");
    }

    [TearDown]
    public void StopUser() => _user.Dispose();

    [TestCase("claude-code", ".mcp.json", "\"type\": \"stdio\"")]
    [TestCase("claude-desktop", "Claude/claude_desktop_config.json", "\"mcpServers\"")]
    [TestCase("codex", "me/.codex/config.toml", "[mcp_servers.waxseal]\ncommand = \"waxseal\"\nargs = [\"mcp\"]\n")]
    [TestCase("copilot", "me/.copilot/mcp-config.json", "\"tools\"")]
    [TestCase("cursor", "me/.cursor/mcp.json", "\"mcpServers\"")]
    [TestCase("gemini", "me/.gemini/settings.json", "\"mcpServers\"")]
    [TestCase("vscode", ".vscode/mcp.json", "\"servers\"")]
    public async Task EachClient_GetsWhatWasPrinted_OnlyWhenAsked_AndOnlyOnce(string client, string file, string part)
    {
        var printed = (await _user.RunAsync("mcp", "setup", client)).ShouldSucceed().Stdout;
        var written = await _user.JsonAsync("mcp", "setup", client, "--write");
        var again = await _user.JsonAsync("mcp", "setup", client, "--write");

        printed.ShouldContain(part);
        written.ShouldHave(new { changed = true, backup = (string?)null });
        $"{written["file"]}".Replace('\\', '/').ShouldEndWith(file);
        File.ReadAllText($"{written["file"]}").ShouldBe(printed);
        again.ShouldHave(new { changed = false });
    }

    [Test]
    public async Task WhatTheClientMayLack_IsNamed_WithoutItsValue()
    {
        _user.Environment["WAXSEAL_RPC_URL"] = "http://127.0.0.1:1/hunter2";

        var said = (await _user.RunAsync("mcp", "setup", "claude-code")).ShouldSucceed().Stderr;

        said.ShouldContain("WAXSEAL_RPC_URL");
        said.ShouldContain("its own PATH");
        said.ShouldNotContain("hunter2");
    }

    [Test]
    public async Task AMerge_OnlyInserts_KeepsEveryCopy_AndWritesNoSecret()
    {
        File.WriteAllText(Config, Commented);
        var before = File.ReadAllBytes(Config);
        File.WriteAllText(_user.PathOf(".env"), "WAXSEAL_PRIVATE_KEY=hunter2");
        _user.Environment["WAXSEAL_RPC_URL"] = "http://127.0.0.1:1/hunter2";

        (await WriteAsync("cursor", "--env-file", ".env", "--network", "localhost", "--clawcommit-names"))
            .ShouldSucceed();
        var after = File.ReadAllBytes(Config);
        (await WriteAsync("cursor", "--name", "second")).ShouldSucceed();

        var common = before.AsSpan().CommonPrefixLength(after);
        after[^(before.Length - common)..].ShouldBe(before[common..]);
        File.ReadAllBytes(Config + ".bak").ShouldBe(before);
        File.ReadAllBytes(Config + ".2.bak").ShouldBe(after);
        File.ReadAllText(Config).ShouldNotMatch("hunter2|[^\r]\n");
        JsonConfig.Parse(File.ReadAllText(Config))["mcpServers"]!["waxseal"]!["args"]!.AsArray().GetValues<string>()
            .ShouldBe(["mcp", "--network", "localhost", "--env-file", _user.PathOf(".env"), "--clawcommit-names"]);
    }

    [Test]
    public async Task Force_ReplacesOnlyTheCommandAndItsArguments()
    {
        File.WriteAllText(Config, """{"mcpServers":{"waxseal":{"command":"old","env":{"A":"b"}}}}""");

        (await WriteAsync("gemini", "--force")).ShouldSucceed();

        JsonNode.Parse(File.ReadAllText(Config))!["mcpServers"]!["waxseal"]
            .ShouldHave(new { command = "waxseal", args = new List<string> { "mcp" }, env = new { A = "b" } });
    }

    [TestCase("cursor", "{\n\"a\": }", "line 2")]
    [TestCase("cursor", """{"a":1,"a":2}""", "was not changed")]
    [TestCase("cursor", """{"mcpServers":[]}""", "is not an object")]
    [TestCase("cursor", """{"mcpServers":{"waxseal":{"command":"old"}}}""", "--force")]
    [TestCase("cursor", "{}", "API key", "--rpc-url", "http://127.0.0.1:1/v3/hunter2")]
    [TestCase("codex", "[ mcp_servers.\"waxseal\" ]\ncommand = 'old'", "has a server named")]
    [TestCase("codex", "{}", "reads TOML")]
    [TestCase("codex", "mcp_servers = {}", "inline")]
    public async Task WhatCannotBeMerged_IsLeftUntouched(
        string client, string text, string cause, params string[] options)
    {
        File.WriteAllText(Config, text);

        (await WriteAsync(client, options)).ShouldFail(2, cause);

        File.ReadAllText(Config).ShouldBe(text);
    }

    [Test]
    public void ADamagedFile_IsRefused_OrGainsTheEntryAndLosesNothing()
    {
        var entry = new ServerEntry(McpClient.All[0], "waxseal", "waxseal", ["mcp"]);
        Seeded.ShouldOnlyBeRefusedWith<FormatException, string>(
            Seeded.Mutations([Commented[1..]], 2000).Where(text => !string.IsNullOrWhiteSpace(text)),
            text =>
            {
                var (merged, expected) = (JsonConfig.Parse(entry.MergeInto(text, false)), JsonConfig.Parse(text));
                (expected["mcpServers"] ??= new JsonObject())["waxseal"] = entry.Client.Entry("waxseal", ["mcp"]);
                JsonNode.DeepEquals(merged, expected).ShouldBeTrue(text);
            });
    }

    private Task<CliResult> WriteAsync(string client, params string[] options) =>
        _user.RunAsync(["mcp", "setup", client, "--write", "--config", "config", .. options]);
}
