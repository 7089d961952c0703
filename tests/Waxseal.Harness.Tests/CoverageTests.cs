using System.Globalization;
using System.Text.RegularExpressions;
using Waxseal.Contracts.Mocks.SampleMaze;
using Waxseal.Contracts.Mocks.SampleMaze.ContractDefinition;
using Waxseal.Contracts.Mocks.SampleRoom;
using Waxseal.Harness.Coverage;
using Waxseal.Harness.NUnit;

namespace Waxseal.Harness.Tests;

[Parallelizable]
[Category("AnvilOnly")]
public class CoverageTests
{
    private const string Source = "contracts/mocks/samples/SampleMaze.sol";

    [Test]
    public async Task Report_MissesExactlyTheMarkedLines()
    {
        using var folder = new ScratchFolder();
        await using var node = await DevNode.StartAsync(NodeOptions.ForTests with
        {
            Kind = NodeKind.Anvil,
            CoverageFolder = folder.Root,
            BuildInfoFolder = Sample.BuildInfo("maze"),
        });

        var maze = await SampleMazeService.DeployContractAndGetServiceAsync(node.Web3, new());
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
        var optimised = Sample.Code("SampleMaze", "maze", Source);
        await SampleMazeService.DeployContractAndWaitForReceiptAsync(node.Web3, new(optimised));
        await node.DisposeAsync();

        var report = File.ReadAllText(folder.PathOf("lcov.info")) + File.ReadAllText(folder.PathOf("summary.txt"));
        report.ShouldContain("instead of a binding's:\n  SampleMaze\n");
        report.ShouldNotContain("openzeppelin");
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

    [Test]
    public async Task WithoutBuildInfo_CoverageSaysWhereToGetIt()
    {
        using var folder = new ScratchFolder();
        folder.Write("damaged.json", "{");
        var options =
            new NodeOptions { Kind = NodeKind.Anvil, CoverageFolder = folder.Root, BuildInfoFolder = folder.Root };

        var error = await Should.ThrowAsync<NodeException>(() => DevNode.StartAsync(options));

        error.Message.ShouldContain("WAXSEAL_BUILD_INFO");
        error.Message.ShouldContain("damaged.json");
    }

    [Test]
    public void OtherProjects_AreMerged_UnlessTheirSourceDiffers_OrTheirFormatIsNewer()
    {
        using var folder = new ScratchFolder();
        const string Other = """
            {"version": 1, "uncounted": [], "files": [
              {"path": "A.sol", "hash": "same", "items": [{"start": 0, "end": 1, "line": 1, "text": "", "ran": true}]},
              {"path": "B.sol", "hash": "old", "items": [{"start": 0, "end": 1, "line": 2, "text": "", "ran": true}]}]}
            """;
        List<FileCoverage> own =
            [new("A.sol", "same", [new(0, 1, 1, "", null)]), new("B.sol", "new", [new(0, 1, 2, "", null)])];

        folder.Write("runs/Other.run.json", Other);
        new CoverageFolder(folder.Root).Save(own, []);
        File.ReadLines(folder.PathOf("lcov.info")).Where(line => line is ['D', 'A', ..]).ShouldBe(["DA:1,1", "DA:2,0"]);

        folder.Write("runs/Other.run.json", """{"version": 2}""");
        Should.Throw<InvalidDataException>(() => new CoverageFolder(folder.Root).Save(own, []));
    }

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
