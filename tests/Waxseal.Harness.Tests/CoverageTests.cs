using System.Globalization;
using System.Text.RegularExpressions;
using CliWrap;
using CliWrap.Buffered;
using Waxseal.Contracts.Mocks.SampleMaze;
using Waxseal.Contracts.Mocks.SampleMaze.ContractDefinition;
using Waxseal.Contracts.Mocks.SampleRoom;
using Waxseal.Harness.NUnit;

namespace Waxseal.Harness.Tests;

[Parallelizable]
public class CoverageTests
{
    private const string Source = "contracts/mocks/samples/SampleMaze.sol";

    [Test]
    public async Task Report_MissesExactlyTheMarkedLines()
    {
        using var folder = new ScratchFolder();
        var bytecode = await RunScriptAsync("build", folder);
        await using var node = await DevNode.StartAsync(
            NodeOptions.ForTests with { Kind = NodeKind.Anvil, CoverageFolder = folder.Root });

        var maze = await SampleMazeService.DeployContractAndGetServiceAsync(node.Web3, new(bytecode.Trim()));
        await maze.BuildRequestAndWaitForReceiptAsync(7);
        var player = node.Accounts[1];
        await new SampleRoomService(player.Web3, player).EnterAsDelegateRequestAndWaitForReceiptAsync(
            new Waxseal.Contracts.Mocks.SampleRoom.ContractDefinition.EnterAsDelegateFunction
            {
                AuthorisationList = [new() { Address = await maze.RoomQueryAsync() }],
            });
        await maze.WalkRequestAndWaitForReceiptAsync(1).ShouldRevert();
        await maze.WalkRequestAndWaitForReceiptAsync(new WalkFunction { Turn = 3, Gas = 100_000 }).ShouldRevert();
        await maze.WalkRequestAndWaitForReceiptAsync(new WalkFunction { Turn = 4, Gas = 100_000 });
        (await maze.LookQueryAsync(2)).ShouldBe(4);
        var report = await RunScriptAsync("report", folder);

        Numbers(report, @"^DA:(\d+),0$").ShouldBe(LinesMarked("// missed"));
        Numbers(report, @"^BRDA:(\d+),0,\d+,0$").ShouldBe(LinesMarked("// partly"));
        LinesMarked("visits +=").Concat(LinesMarked("_SIZE = "))
            .Concat(LinesMarked("add(value")).Concat(LinesMarked("continue"))
            .ShouldBeSubsetOf(Numbers(report, @"^DA:(\d+),1$"));
        report.ShouldContain($"{Source}:{LinesMarked("break;").Single()}  break;");
    }

    [Test]
    public async Task OnHardhat_CoverageIsRefused()
    {
        var options = new NodeOptions { Kind = NodeKind.Hardhat, CoverageFolder = "unused" };

        (await Should.ThrowAsync<NodeException>(() => DevNode.StartAsync(options)))
            .Message.ShouldContain("needs Anvil");
    }

    private static async Task<string> RunScriptAsync(string step, ScratchFolder folder) => await Cli.Wrap("node")
        .WithArguments([Repository.PathOf("tests/Waxseal.Harness.Tests/coverage-sample.mjs"), step, folder.Root])
        .ExecuteBufferedAsync();

    private static int[] Numbers(string report, string pattern) =>
    [
        .. Regex.Matches(report, pattern, RegexOptions.Multiline)
            .Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)),
    ];

    private static int[] LinesMarked(string mark) =>
    [
        .. File.ReadLines(Repository.PathOf(Source)).Index()
            .Where(line => line.Item.Contains(mark, StringComparison.Ordinal)).Select(line => line.Index + 1),
    ];
}
