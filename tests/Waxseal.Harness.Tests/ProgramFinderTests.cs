using Waxseal.Harness.Launch;

namespace Waxseal.Harness.Tests;

public class ProgramFinderTests
{
    private static readonly string Anvil = OperatingSystem.IsWindows() ? "anvil.exe" : "anvil";
    private static readonly string InModules = $"node_modules/{ProgramFinder.AnvilPackage}/bin/{Anvil}";

    private ScratchFolder folder = null!;
    private Dictionary<string, string> environment = null!;

    private ProgramFinder Finder => new(environment.GetValueOrDefault, [folder.PathOf("project/bin/Debug")]);

    [SetUp]
    public void CreateFolder()
    {
        folder = new ScratchFolder();
        environment = new() { ["PATH"] = folder.PathOf("tools"), ["WAXSEAL_CACHE"] = folder.PathOf("cache") };
    }

    [TearDown]
    public void DeleteFolder() => folder.Dispose();

    [Test]
    public async Task Anvil_ComesFromAnOption_AVariable_NodeModules_OrPath_InThatOrder()
    {
        var onPath = folder.Write($"tools/{Anvil}");
        (await Finder.FindAnvilAsync(null, default)).ShouldBe(onPath);

        var inModules = folder.Write($"project/{InModules}");
        (await Finder.FindAnvilAsync(null, default)).ShouldBe(inModules);

        environment["WAXSEAL_ANVIL"] = folder.Write("from variable");
        (await Finder.FindAnvilAsync(null, default)).ShouldBe(environment["WAXSEAL_ANVIL"]);

        var option = folder.Write("from option");
        (await Finder.FindAnvilAsync(option, default)).ShouldBe(option);
    }

    [Test]
    public async Task WrongSetting_IsAnError_NotAReasonToLookElsewhere()
    {
        folder.Write($"tools/{Anvil}");
        environment["WAXSEAL_ANVIL"] = environment["WAXSEAL_HARDHAT"] = folder.PathOf("nowhere");

        (await Should.ThrowAsync<NodeException>(() => Finder.FindAnvilAsync(null, default)))
            .Message.ShouldContain("WAXSEAL_ANVIL");
        (await Should.ThrowAsync<NodeException>(() => Finder.FindHardhatAsync(null, null, default)))
            .Message.ShouldContain("WAXSEAL_HARDHAT");
    }

    [TestCase("v22.12.0", null, "project")]
    [TestCase("v22.12.0", 2, "")]
    [TestCase("v20.19.0", null, "")]
    [TestCase("v20.19.0", 3, null)]
    [Platform(Exclude = "Win")]
    public async Task Hardhat3_IsTakenOnlyUnderNode22(string node, int? asked, string? foundIn)
    {
        folder.Write("project/node_modules/hardhat/package.json", """{"version": "3.1.0"}""");
        folder.Write("node_modules/hardhat/package.json", """{"version": "2.29.1"}""");
        var script = folder.Write("tools/node", $"#!/bin/sh\necho {node}\n");
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(script, UnixFileMode.UserRead | UnixFileMode.UserExecute);

        var found = Finder.FindHardhatAsync(null, asked, default);

        if (foundIn is null)
            (await Should.ThrowAsync<NodeException>(found)).Message.ShouldContain("needs Node.js 22");
        else
            (await found).ShouldBe(folder.PathOf(Path.Combine(foundIn, "node_modules/hardhat")));
    }

    [Test]
    public async Task MissingNode_SaysHowToInstallIt()
    {
        (await Should.ThrowAsync<NodeException>(() => Finder.FindAnvilAsync(null, default)))
            .Message.ShouldContain("npm install --save-dev @foundry-rs/anvil@");
        (await Should.ThrowAsync<NodeException>(() => Finder.FindHardhatAsync(null, null, default)))
            .Message.ShouldContain("npm install --save-dev hardhat@");
        Should.Throw<NodeException>(Finder.FindNodeJs).Message.ShouldContain("Install Node.js");
    }

    [Test]
    public async Task Otherwise_ThePinnedPackageIsInstalled_Once()
    {
        var log = folder.PathOf("npm.log");
        WriteNpm($$"""
            fs.appendFileSync({{Quoted(log)}}, process.argv.slice(2, 5).join(" "));
            fs.mkdirSync(path.dirname({{Quoted(InModules)}}), { recursive: true });
            fs.writeFileSync({{Quoted(InModules)}}, "");
            """);

        var found = await Task.WhenAll(Finder.FindAnvilAsync(null, default), Finder.FindAnvilAsync(null, default));

        found.Distinct().ShouldHaveSingleItem().ShouldStartWith(folder.PathOf("cache"));
        (await File.ReadAllTextAsync(log)).ShouldBe($"install {ProgramFinder.AnvilPackage}@1.7.1 --ignore-scripts");
    }

    [Test]
    public async Task FailedInstall_IsQuoted_AndLeavesNothingBehind()
    {
        WriteNpm("""console.error("the registry is down"); process.exit(1);""");

        var error = await Should.ThrowAsync<NodeException>(() => Finder.FindAnvilAsync(null, default));

        error.Message.ShouldContain("the registry is down");
        Directory.GetFileSystemEntries(folder.PathOf("cache")).ShouldBeEmpty();
    }

    [Test]
    public void PinnedVersions_AreTheOnesThatTheseTestsRunOn()
    {
        var manifest = File.ReadAllText(Repository.PathOf("package.json"));

        manifest.ShouldContain($"\"@foundry-rs/anvil\": \"{ProgramFinder.AnvilVersion}\"");
        manifest.ShouldContain($"\"hardhat\": \"{ProgramFinder.HardhatVersion}\"");
        File.ReadAllText(Repository.PathOf("package-lock.json"))
            .ShouldContain($"node_modules/{ProgramFinder.AnvilPackage}\"");
    }

    private static string Quoted(string text) => System.Text.Json.JsonSerializer.Serialize(text);

    /// <summary>Stands in for npm, so that the tests need no registry.</summary>
    private void WriteNpm(string body)
    {
        var script = folder.Write("npm.cjs", $"const fs = require('fs'), path = require('path');\n{body}");
        if (OperatingSystem.IsWindows())
        {
            folder.Write("tools/npm.cmd", $"@node \"{script}\" %*");
            return;
        }

        var npm = folder.Write("tools/npm", $"#!/bin/sh\nexec node \"{script}\" \"$@\"\n");
        File.SetUnixFileMode(npm, UnixFileMode.UserRead | UnixFileMode.UserExecute);
    }
}
