using System.Xml.Linq;
using Waxseal.Cli.Tests.Common;

namespace Waxseal.Cli.Tests.Projects;

/// <summary>scripts/checks/own-contract.mjs builds, tests and deploys the project, from the packed packages.</summary>
internal sealed class InitTests
{
    [TestCase("my-shop", "MyShop")]
    [TestCase("2048 & co", "My2048Co")]
    [TestCase("system", "MySystem")]
    [TestCase("店", "MyProject")]
    public async Task TheFoldersName_BecomesOneThatCSharpTakes(string folder, string name)
    {
        using var user = new CliUser();

        (await user.RunAsync("init", folder)).ShouldSucceed().Stderr.ShouldContain("--source");

        File.Exists(user.PathOf($"{folder}/{name}.slnx")).ShouldBeTrue();
        File.ReadAllText(user.PathOf($"{folder}/tests/PredictionsTests.cs")).ShouldContain($"namespace {name}.Tests;");
    }

    [Test]
    public async Task TheFeed_IsWrittenAsAFullPath_AndAsText()
    {
        using var user = new CliUser();
        var feed = Directory.CreateDirectory(user.PathOf("a & {{Name}}")).FullName;

        (await user.RunAsync("init", "shop", "--source", "a & {{Name}}")).ShouldSucceed();

        XDocument.Load(user.PathOf("shop/nuget.config")).Descendants("add").Single().Attribute("value")!.Value
            .ShouldBe(feed);
    }

    [TestCase("--source", "missing", "there is no folder")]
    [TestCase("--source", "https://me:secret@feed.example/index.json", "leave the password out")]
    [TestCase("--framework", "mstest", "neither nunit nor xunit")]
    public async Task ABadOption_WritesNothing(string option, string value, string message)
    {
        using var user = new CliUser();

        var result = await user.RunAsync("init", "shop", option, value);

        result.ExitCode.ShouldBe(2);
        result.Stderr.ShouldContain(message);
        Directory.Exists(user.PathOf("shop")).ShouldBeFalse();
    }

    [Test]
    public async Task AFolderWithFiles_IsLeftAlone()
    {
        using var user = new CliUser();
        Directory.CreateDirectory(user.PathOf("shop"));
        File.WriteAllText(user.PathOf("shop/README.md"), "mine");

        (await user.RunAsync("init", "shop")).Stderr.ShouldContain("is not empty");

        File.ReadAllText(Directory.GetFileSystemEntries(user.PathOf("shop")).Single()).ShouldBe("mine");
    }
}
