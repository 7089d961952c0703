using Waxseal.Cli.Tests.Common;

namespace Waxseal.Cli.Tests.Demo;

internal sealed class DemoTests
{
    [Test]
    public async Task Demo_OnTheUsersRows_ShowsEveryStepAndLeavesNothingBehind()
    {
        using var user = new CliUser();
        await File.WriteAllLinesAsync(user.PathOf("rows.ndjson"), [
            """{"prompt":"one","output":"YES","nonce":"a"}""",
            """{"prompt":"two","output":"NO","nonce":"b"}""",
        ]);

        var demo = await user.JsonAsync("demo", "--in", "rows.ndjson");

        var steps = demo["steps"]!.AsArray();
        string[] core = ["deploy", "game", "duel", "match", "timeout", "hostile", "decision", "batch", "reveal"];
        core.ShouldBeSubsetOf(steps.Select(step => (string)step!["name"]!));
        steps.ShouldContain(step => (string)step!["name"]! == "trail");
        string[] accounts = ["onboard", "session", "link", "redeem"];
        accounts.ShouldBeSubsetOf(steps.Select(step => (string)step!["name"]!));
        steps.ShouldAllBe(step => (long)step!["gasUsed"]! >= 21_000 * Math.Max(1, (long)step["transactions"]!));
        ((int)demo["batch"]!["leafCount"]!).ShouldBe(2);
        Directory.GetFiles(user.PathOf("."), "*", SearchOption.AllDirectories).Select(Path.GetFileName)
            .ShouldBe(["rows.ndjson"]);
    }

    [Test]
    public async Task Demo_OnABadFile_SaysWhereBeforeStartingAChain()
    {
        using var user = new CliUser();
        await File.WriteAllTextAsync(user.PathOf("rows.ndjson"), "\n{\"prompt\":\"one\"}\n");

        var result = await user.RunAsync("demo", "--in", "rows.ndjson");

        result.ShouldFail(2, "line 2");
        result.Stdout.ShouldBeEmpty();
    }
}
