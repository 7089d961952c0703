using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using System.Security.Cryptography;
using System.Text;
using CsCheck;
using Waxseal.Contracts.Game;
using Waxseal.Contracts.Game.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.Fuzzing;

namespace Waxseal.Benchmarks.Fuzzing;

/// <summary>
/// One property, that a whole game of seven calls pays the second player what the rules say: in the fuzzer, in forge,
/// and with a mined transaction for each call. They take turns, so that noise on the machine reaches them alike.
/// </summary>
internal sealed class FuzzSuite : IBenchmarkSuite
{
    private const int FuzzedGames = 5_000;
    private const int MinedGames = 30;
    private const double ForgeTarget = 1.0 / 8;
    private const double MinedTarget = 40;

    private static readonly BigInteger LeastStake = BigInteger.Pow(10, 16);
    private static readonly BigInteger Funds = BigInteger.Pow(10, 22);

    private static readonly Gen<Round> Rounds = Gen.Select(
        AbiGen.Wei(), Gen.Int[0, 2], Gen.Int[0, 2], AbiGen.BytesN(),
        (extra, a, b, salt) => new Round(LeastStake + extra, a, b, $"0x{Convert.ToHexStringLower(salt)}"));

    public string Name => "fuzz";

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        var turns = arguments.Count > 0 ? int.Parse(arguments[0], CultureInfo.InvariantCulture) : 5;
        var forge = await Forge.PrepareAsync();
        await using var node = await DevNode.StartAsync(NodeOptions.ForTests with { Kind = NodeKind.Anvil });
        var game = await GameService.DeployContractAndGetServiceAsync(node.Web3, new());
        List<(double Fuzzer, double Forge, double Mined)> rates = [];

        // The first turn warms up the compilers.
        for (var turn = 0; turn <= turns; turn++)
        {
            rates.Add((
                FuzzedGames / await TimeAsync(() => FuzzAsync(node, game.ContractAddress)),
                FuzzedGames / await forge.RunAsync(GameDeploymentBase.BYTECODE, FuzzedGames),
                MinedGames / await TimeAsync(() => MineAsync(node, game))));
        }

        rates.RemoveAt(0);
        var (ofForge, ofMined) = (Median(each => each.Fuzzer / each.Forge), Median(each => each.Fuzzer / each.Mined));
        Console.WriteLine($"""
            | Median of {turns} turns | Games a second | The fuzzer's ratio | Target |
            |---|--:|--:|--:|
            | Waxseal's fuzzer | {Median(each => each.Fuzzer):N0} | | |
            | forge {Foundry.Version} | {Median(each => each.Forge):N0} | {ofForge:F2} | {ForgeTarget:F3} |
            | Mined transactions | {Median(each => each.Mined):N0} | {ofMined:F0} | {MinedTarget} |
            """);
        if (ofForge < ForgeTarget || ofMined < MinedTarget)
        {
            Console.WriteLine("A target was missed.");
            Environment.ExitCode = 1;
        }

        double Median(Func<(double Fuzzer, double Forge, double Mined), double> figure) =>
            rates.Select(figure).Order().ElementAt(rates.Count / 2);
    }

    private static async Task<double> TimeAsync(Func<Task> work)
    {
        var start = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private static async Task FuzzAsync(DevNode node, string game)
    {
        var (alice, bob) = (node.Accounts[1], node.Accounts[2]);
        var report = await Fuzzer.ForAllAsync(node, Rounds, (run, round) =>
        {
            run.Send(alice, game, new RegisterFunction { AmountToSend = round.Stake }).ShouldSucceed();
            run.Send(bob, game, new RegisterFunction { AmountToSend = round.Stake }).ShouldSucceed();
            run.Send(alice, game, new PlayFunction { EncrMove = Hash(round.MoveA) }).ShouldSucceed();
            run.Send(bob, game, new PlayFunction { EncrMove = Hash(round.MoveB) }).ShouldSucceed();
            run.Send(alice, game, new RevealFunction { ClearMove = round.MoveA }).ShouldSucceed();
            run.Send(bob, game, new RevealFunction { ClearMove = round.MoveB }).ShouldSucceed();
            run.Send(alice, game, new GetOutcomeFunction()).ShouldSucceed();
            run.Balance(bob).ShouldBe(Funds - round.Stake + round.ShareB);
        }, new FuzzOptions { Runs = FuzzedGames, Output = _ => { } });
        if (report.Calls != 7 * FuzzedGames || report.MinedRuns != 0)
            throw new InvalidOperationException($"The fuzzer did other work than was meant: {report}");
    }

    /// <summary>As a test without the fuzzer would: generated services, and a restore after each game.</summary>
    private static async Task MineAsync(DevNode node, GameService game)
    {
        var (alice, bob) = (game.As(node.Accounts[1]), game.As(node.Accounts[2]));
        var (start, random) = (await node.SnapshotAsync(), new PCG(1, 1));
        for (var played = 0; played < MinedGames; played++)
        {
            var round = Rounds.Generate(random, null, out _);
            await alice.RegisterRequestAndWaitForReceiptAsync(new RegisterFunction { AmountToSend = round.Stake });
            await bob.RegisterRequestAndWaitForReceiptAsync(new RegisterFunction { AmountToSend = round.Stake });
            await alice.PlayRequestAndWaitForReceiptAsync(Hash(round.MoveA));
            await bob.PlayRequestAndWaitForReceiptAsync(Hash(round.MoveB));
            await alice.RevealRequestAndWaitForReceiptAsync(round.MoveA);
            await bob.RevealRequestAndWaitForReceiptAsync(round.MoveB);
            var before = await node.Accounts[2].GetBalanceAsync();
            await alice.GetOutcomeRequestAndWaitForReceiptAsync();
            if (await node.Accounts[2].GetBalanceAsync() != before + round.ShareB)
                throw new InvalidOperationException($"The wrong share was paid in {round}.");
            await start.RestoreAsync();
        }
    }

    private static byte[] Hash(string move) => SHA256.HashData(Encoding.UTF8.GetBytes(move));

    /// <summary>Moves count from 0, for rock; each beats the one before it.</summary>
    private sealed record Round(BigInteger Stake, int A, int B, string Salt)
    {
        public string MoveA => $"{A + 1}-{Salt}";

        public string MoveB => $"{B + 1}-{Salt}b";

        public BigInteger ShareB => A == B ? Stake : B == (A + 1) % 3 ? 2 * Stake : 0;
    }
}
