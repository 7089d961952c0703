using System.Text.Json.Nodes;
using Waxseal.Cli.Tests.Common;
using Waxseal.Cli.Tests.Decisions;
using Waxseal.Client.Deployment;

namespace Waxseal.Cli.Tests.Mcp;

/// <summary>The function schemas and the skill in integrations/.</summary>
internal sealed class AgentFileTests : DecisionCommandTest
{
    protected override DeployOptions Deployment => new() { Only = ["DecisionCommitment", "BatchCommitment"] };

    [TestCase("openai", "type function", "\"type\":\"integer\"")]
    [TestCase("anthropic", "name description input_schema", "\"type\":\"integer\"")]
    [TestCase("gemini", "name description parameters", "\"type\":\"INTEGER\"")]
    public async Task Schemas_AreThoseOfTheTools(string provider, string keys, string integer)
    {
        var path = $"integrations/function-schemas/{provider}.json";

        var printed = (await User.RunAsync("mcp", "schemas", provider)).ShouldSucceed().Json;

        JsonNode.DeepEquals(printed, JsonNode.Parse(File.ReadAllText(Repository.PathOf(path))))
            .ShouldBeTrue($"Run `waxseal mcp schemas {provider} > {path}`, and then Prettier.");
        foreach (var function in printed.AsArray())
            function!.AsObject().Select(member => member.Key).ShouldBe(keys.Split(' '));
        printed.ToJsonString().ShouldContain(integer, Case.Sensitive);
        printed.ToJsonString().ShouldNotContain("\"type\":[");
    }

    [Test]
    public async Task Skill_HasCommandsThatWorkInOrder()
    {
        File.WriteAllText(User.PathOf("prompt.txt"), "Ship?");
        File.WriteAllText(User.PathOf("output.txt"), "Yes");
        File.WriteAllText(User.PathOf("rows.ndjson"), """{"prompt": "Ship?", "output": "Yes"}""");
        var commands = File.ReadLines(Repository.PathOf("integrations/skills/waxseal/SKILL.md"))
            .Where(line => line.StartsWith("waxseal ", StringComparison.Ordinal));
        JsonNode last = new JsonObject();

        foreach (var command in commands)
        {
            var filled = command.Replace("COMMIT_ID", "0").Replace("BATCH_ID", "0")
                .Replace("REVEAL_TX", $"{last["txHash"]}");
            last = (await User.RunAsync(filled.Split(' ')[1..])).ShouldSucceed().Json;
        }

        last["transactions"]!.AsArray().ShouldHaveSingleItem();
    }
}
