using System.Text.Json.Nodes;
using Waxseal.Cli.Tests.Common;

namespace Waxseal.Cli.Tests.Projects;

internal sealed class GenerateTests
{
    private const string Head = "// SPDX-License-Identifier: MIT\npragma solidity ^0.8.20;\n";
    private const string Abi = """[{"type":"function","name":"ping","inputs":[],"outputs":[]}]""";

    /// <summary>Each fixture is what that tool wrote for the two sources in the Foundry one.</summary>
    [TestCase("hardhat-2.29.1/artifacts")]
    [TestCase("hardhat-3.18.0/artifacts")]
    [TestCase("foundry-1.7.1/out")]
    public async Task ABuildToolsArtifacts_GiveDocsEnumsLinksAndSources(string fixture)
    {
        using var user = NewUser();
        var artifacts = Repository.PathOf($"tests/Waxseal.Cli.Tests/Projects/Fixtures/{fixture}");

        var result = (await GenerateAsync(user, "--artifacts", artifacts)).ShouldSucceed().Json;

        NamesIn(result["contracts"]).ShouldBe(["Lamp", "Sums"]);
        Read(user, "Lamp/LampService.cs").ShouldContain("/// <summary>How bright it is in a mode.</summary>");
        Read(user, "Lamp/ContractDefinition/Mode.cs").ShouldContain("On = 1,");
        Read(user, "Lamp/ContractDefinition/LampDefinition.cs")
            .ShouldContain("typeof(global::Shop.Sums.ContractDefinition.SumsDeployment)");
        Read(user, "Lamp/ContractDefinition/LampDeployment.cs").ShouldContain("return a * 2;");
    }

    [Test]
    public async Task Imports_AreFoundInNodeModules_Remappings_AndLib()
    {
        using var user = NewUser();
        Write(user, "remappings.txt", "pay/=vendor/payments/\n");
        Write(user, "node_modules/own/A.sol", Head + "import './B.sol'; contract A is B {}");
        Write(user, "node_modules/own/B.sol", Head + "contract B { function b() external {} }");
        Write(user, "vendor/payments/C.sol", Head + "contract C { function c() external {} }");
        Write(user, "lib/kit/src/D.sol", Head + "contract D { function d() external {} }");
        Write(user, "src/Mine.t.sol", "import 'forge-std/Test.sol';");
        Write(user, "src/Mine.sol", Head + """
            import "own/A.sol"; import { C } from "pay/C.sol"; import "kit/D.sol"; // import "none.sol";
            import { Commitments } from "waxseal/contracts/kit/Commitments.sol";
            contract Mine is A, C, D { function f(uint unused) external pure {} function g() external { uint x; } }
            """);

        var result = (await GenerateAsync(user, "--sources", "src")).ShouldSucceed();

        NamesIn(result.Json["contracts"]).ShouldBe(["Mine"]);
        result.Stderr.ShouldMatch(@"warning: .*Mine\.sol:5:\d+: Unused local variable");
        foreach (var function in "bcd")
            Read(user, "Mine/ContractDefinition/MineDefinition.cs").ShouldContain($"[Function(\"{function}\")]");
    }

    [TestCase("// é\ncontract A { uint x = y; }", @"A\.sol:4:23: Undeclared identifier")]
    [TestCase("import 'gone/B.sol';", @"A\.sol:3:1: Source ""gone/B\.sol"" not found")]
    [TestCase("pragma solidity 0.7.6;", @"A\.sol:3:1: .*different compiler version.*0\.8\.\d+.*--solc")]
    public async Task ASourceThatDoesNotCompile_IsNamedWithItsLine(string source, string message)
    {
        using var user = NewUser();
        Write(user, "src/A.sol", Head + source);

        ShouldBeBadInput(await GenerateAsync(user, "--sources", "src"), message);
        Directory.Exists(user.PathOf("out")).ShouldBeFalse();
    }

    [TestCase("""{"abi":[{"type":"func""", @"Z\.json: .*cut short")]
    [TestCase("""{"abi":[],"bytecode":"0x608"}""", @"Z\.json: .*not whole bytes")]
    [TestCase("""{"abi":[{"type":"function","name":"f","inputs":[{"type":"tuple"}]}]}""", "ABI of Z is not valid")]
    public async Task ABadArtifact_IsNamed_AndNothingIsWritten(string artifact, string message)
    {
        using var user = NewUser();
        Write(user, "abi/A.json", Abi);
        Write(user, "abi/Z.json", artifact);

        ShouldBeBadInput(await GenerateAsync(user, "--artifacts", "abi"), message);
        Directory.Exists(user.PathOf("out")).ShouldBeFalse();
    }

    [Test]
    public async Task Check_FailsOnStaleOutput_AndGeneratingTouchesOnlyThat()
    {
        using var user = NewUser();
        Write(user, "abi/Kept.abi", Abi);
        Write(user, "abi/Gone.json", Abi);
        Write(user, "out/Gone/Mine.cs", "// mine");
        (await GenerateAsync(user, "--artifacts", "abi")).ShouldSucceed();
        var kept = user.PathOf("out/Kept/KeptService.cs");
        var written = File.GetLastWriteTimeUtc(kept);
        File.Delete(user.PathOf("abi/Gone.json"));

        var check = await GenerateAsync(user, "--artifacts", "abi", "--check");
        check.ExitCode.ShouldBe(1);
        NamesIn(check.Json["stale"]).ShouldBe(["Gone/ContractDefinition/GoneDefinition.cs", "Gone/GoneService.cs"]);
        File.Exists(user.PathOf("out/Gone/GoneService.cs")).ShouldBeTrue();

        (await GenerateAsync(user, "--artifacts", "abi")).ShouldSucceed();
        (await GenerateAsync(user, "--artifacts", "abi", "--check")).ShouldSucceed();
        Directory.GetFileSystemEntries(user.PathOf("out/Gone")).Select(Path.GetFileName).ShouldBe(["Mine.cs"]);
        File.GetLastWriteTimeUtc(kept).ShouldBe(written);
        // An ABI has no code to deploy.
        File.ReadAllText(kept).ShouldNotContain("DeployContract");
    }

    [TestCase("out/B/BService.cs", "BService.cs is in the way")]
    [TestCase("out/B/ContractDefinition", "Cannot write to")]
    public async Task AFileInTheWay_IsKept_AndNothingIsWritten(string file, string message)
    {
        using var user = NewUser();
        Write(user, "abi/A.json", Abi);
        Write(user, "abi/B.json", Abi);
        Write(user, file, "// mine");

        ShouldBeBadInput(await GenerateAsync(user, "--artifacts", "abi"), message);
        File.ReadAllText(Directory.GetFiles(user.PathOf("out"), "*", SearchOption.AllDirectories).Single())
            .ShouldBe("// mine");
    }

    [Test]
    public async Task WithoutNode_OrWithoutAnInput_TheCauseIsNamed()
    {
        using var user = new CliUser();

        ShouldBeBadInput(await GenerateAsync(user, "--sources", "."), "Node.js was not found");
        ShouldBeBadInput(await GenerateAsync(user), "either --sources or --artifacts");
        ShouldBeBadInput(await GenerateAsync(user, "--artifacts", ".", "--via-ir"), "--via-ir is for --sources");
    }

    [Test]
    public void ThePinnedPackages_AreThoseThatOurOwnBuildUses()
    {
        var manifest = JsonNode.Parse(File.ReadAllText(Repository.PathOf("package.json")))!;
        var tools = File.ReadAllText(Repository.PathOf("harness/Waxseal.Build/generator/tools.mjs"))
            .Replace("\"", "", StringComparison.Ordinal);

        foreach (var name in (string[])["solc", "nethereum-codegen", "@openzeppelin/contracts", "solady"])
            tools.ShouldContain($"  {name}: {manifest["dependencies"]![name] ?? manifest["devDependencies"]![name]},");
    }

    private static CliUser NewUser() =>
        new() { Environment = { ["PATH"] = Environment.GetEnvironmentVariable("PATH")! } };

    private static Task<CliResult> GenerateAsync(CliUser user, params string[] args) =>
        user.RunAsync(["generate", "--out", "out", "--namespace", "Shop", "--json", .. args]);

    private static void ShouldBeBadInput(CliResult result, string pattern)
    {
        result.Stderr.ShouldMatch(pattern);
        result.ExitCode.ShouldBe(2);
    }

    private static IEnumerable<string> NamesIn(JsonNode? list) => list!.AsArray().Select(name => (string)name!);

    private static string Read(CliUser user, string name) => File.ReadAllText(user.PathOf($"out/{name}"));

    private static void Write(CliUser user, string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(user.PathOf(name))!);
        File.WriteAllText(user.PathOf(name), text);
    }
}
