using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Waxseal.Server.Tests.Support;
using Waxseal.Tests.Support;

namespace Waxseal.Server.Tests.Trails;

/// <summary>Runs the Python and TypeScript examples against a real server, and a stand-in for the model.</summary>
[Category("Services")]
internal sealed class ExampleTests
{
    private const string Prompt = "Lend 12,000 € to \"Zoë\"?";

    private static string Python => Environment.GetEnvironmentVariable("WAXSEAL_PYTHON") ?? "python3";

    [TestCase("python")]
    [TestCase("typescript")]
    public async Task Example_PrintsOnlyAnAnswerThatIsSealed(string language)
    {
        var server = await SharedServer.GetAsync();
        using var folder = new TempFolder();
        await using var model = await StartModelAsync();
        var (program, script) = language == "python"
            ? (Python, Repository.PathOf("examples/python/sealed_answer.py"))
            : ("node", await CompileAsync(folder));
        var (id, receipt) = ($"{language}/1 é", folder.PathOf("receipt.json"));
        var variables = new Dictionary<string, string?>
        {
            ["WAXSEAL_URL"] = server.Url.GetLeftPart(UriPartial.Authority),
            ["WAXSEAL_API_TOKEN"] = ServerFixture.Token,
            ["OPENAI_BASE_URL"] = $"{model.Urls.Single()}/v1",
            ["OPENAI_API_KEY"] = "unused",
            ["OPENAI_MODEL"] = "stand-in",
            ["no_proxy"] = "127.0.0.1",
            ["PYTHONUTF8"] = "1",
        };

        var printed = await Programs.RunAsync(program, [script, id, Prompt, receipt], variables);
        var verdict = await Programs.CliAsync("trail", "verify", "--receipt", receipt, "--rpc-url", $"{server.RpcUrl}");

        printed.Trim().ShouldBe($"Answer 1 to: {Prompt}");
        ((bool)verdict["anchored"]!).ShouldBeTrue();
        verdict["fields"]!.AsObject().ToDictionary(field => field.Key, field => (string)field.Value!).ShouldBe(
            [new("model", "stand-in"), new("prompt", Prompt), new("output", printed.Trim())], ignoreOrder: true);

        // The model's second answer is another, and the id is taken.
        var refusal = await Should.ThrowAsync<InvalidOperationException>(
            Programs.RunAsync(program, [script, id, Prompt], variables));
        refusal.Message.ShouldContain("is taken by entry");
        refusal.Message.ShouldNotContain("Answer 2");
    }

    private static async Task<string> CompileAsync(TempFolder folder)
    {
        await Programs.RunAsync(
            "node",
            [
                Repository.PathOf("node_modules/typescript/bin/tsc"), "--strict", "--skipLibCheck",
                "--erasableSyntaxOnly", "--target", "es2023", "--module", "nodenext", "--types", "node",
                "--typeRoots", Repository.PathOf("node_modules/@types"), "--outDir", folder.Path,
                Repository.PathOf("examples/typescript/sealed-answer.mts"),
            ],
            []);
        return folder.PathOf("sealed-answer.mjs");
    }

    private static async Task<WebApplication> StartModelAsync()
    {
        var (builder, calls) = (WebApplication.CreateEmptyBuilder(new()), 0);
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var model = builder.Build();
        model.Run(async context =>
        {
            context.Request.Path.Value.ShouldBe("/v1/chat/completions");
            var request = (await JsonNode.ParseAsync(context.Request.Body))!;
            var content = $"Answer {++calls} to: {request["messages"]![0]!["content"]}";
            await context.Response.WriteAsJsonAsync(
                new { model = (string)request["model"]!, choices = new[] { new { message = new { content } } } });
        });
        await model.StartAsync();
        return model;
    }
}
