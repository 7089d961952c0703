using System.Text.Json.Nodes;
using Waxseal.Cli.Tests.Common;
using Waxseal.Cli.Tests.Decisions;

namespace Waxseal.Cli.Tests.GitHubAction;

/// <summary>Runs jobs as a pull request of a repository would, with the user's node and key as its secrets.</summary>
internal sealed class WorkflowRunner(CliUser user, string contract)
{
    public const string Title = "Say \"yes\", 'no' or `touch ran`;\n$(touch ran) $HOME \\n 100%\n::error::🚀";

    public Dictionary<string, string> Inputs { get; } = new() { ["commit-id"] = "0" };

    public Dictionary<string, string> Variables { get; } = new() { ["WAXSEAL_CONTRACT"] = contract };

    /// <summary>Without one, a job has no token.</summary>
    public GitHubStandIn? GitHub { get; init; }

    /// <summary>Writes a script in the checkout. One in <c>bin</c> hides the program of that name.</summary>
    public void WriteScript(string name, string body)
    {
        Directory.CreateDirectory(user.PathOf("bin"));
        File.WriteAllText(user.PathOf(name), $"#!/bin/sh\n{body}\n");
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(user.PathOf(name), UnixFileMode.UserRead | UnixFileMode.UserExecute);
    }

    public Task<JsonNode> RunAsync(string? example, string job, object[]? steps = null)
    {
        var head = new { sha = "0a1b2c3", repo = new { full_name = "example/widgets" } };
        var pull_request = new { number = 7, title = Title, merged = true, head };
        var contexts = new
        {
            github = new
            {
                repository = head.repo.full_name,
                @event = new { pull_request },
                api_url = GitHub?.Url,
                token = GitHub is null ? null : GitHubStandIn.Token,
            },
            vars = Variables,
            secrets = new
            {
                WAXSEAL_RPC_URL = user.Environment["WAXSEAL_RPC_URL"],
                WAXSEAL_PRIVATE_KEY = user.Environment["WAXSEAL_PRIVATE_KEY"],
                WAXSEAL_PASSPHRASE = "for-the-test",
                GEMINI_API_KEY = "also-for-the-test",
            },
            inputs = Inputs,
        };
        return NodeScript.RunAsync(
            "GitHubAction/runner.mjs",
            new { example, job, steps, contexts, folder = user.PathOf("."), tool = CliUser.ToolPath });
    }
}
