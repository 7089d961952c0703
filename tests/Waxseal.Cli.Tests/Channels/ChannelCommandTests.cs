using System.Numerics;
using Nethereum.Hex.HexTypes;
using Waxseal.Cli.Tests.Common;
using Waxseal.Client.Channels;
using Waxseal.Client.Deployment;
using Waxseal.Tests.Support;

namespace Waxseal.Cli.Tests.Channels;

internal sealed class ChannelCommandTests : DeployedChainTest
{
    private const string Listening = @"listening on (127\.0\.0\.1:\d+)";

    private CliUser _alice = null!;
    private CliUser _bob = null!;

    protected override DeployOptions Deployment => new() { Only = ["MatchChannel"] };

    [SetUp]
    public void CreateUsers()
    {
        _alice = new CliUser().On(Node.Url, Alice.PrivateKey, this);
        _bob = new CliUser().On(Node.Url, Bob.PrivateKey, this);
    }

    [TearDown]
    public void RemoveUsers()
    {
        _alice.Dispose();
        _bob.Dispose();
    }

    [Test]
    [Category("Gas")]
    public async Task TwoProcesses_Play513TurnsTo257Wins_InThreeTransactionsUnderTheCeiling()
    {
        var firstBlock = await Node.GetBlockNumberAsync() + 1;
        var host = _alice.StartProcess([.. Host(513), "--moves", "paper,scissors", "--json"]);
        var guest = _bob.StartProcess(
            "channel", "join", "--peer", await AddressOfAsync(host), "--moves", "rock", "--json");

        var (won, lost) = ((await host.Completion).ShouldSucceed().Json, (await guest.Completion).ShouldSucceed().Json);

        ($"{won["outcome"]}", $"{lost["outcome"]}", $"{lost["id"]}").ShouldBe(("won", "lost", "1"));
        ($"{won["turn"]}", $"{won["creator"]!["score"]}", $"{won["opponent"]!["score"]}")
            .ShouldBe(("513", "257", "256"));
        var (transactions, gas) = (0, BigInteger.Zero);
        for (var number = firstBlock; number <= await Node.GetBlockNumberAsync(); number++)
        {
            var block = await Node.Web3.Eth.Blocks.GetBlockWithTransactionsHashesByNumber.SendRequestAsync(
                new HexBigInteger(number));
            (transactions, gas) = (transactions + block.TransactionHashes.Length, gas + block.GasUsed.Value);
        }

        transactions.ShouldBe(3);
        gas.ShouldBeLessThan(200_000);
    }

    [Test]
    public async Task AKilledGuest_ResumesAndFinishes()
    {
        var host = _alice.Start([.. Host(9), "--moves", "paper,scissors"]);
        var guest = _bob.Typing("rock\nrock\nrock\n").StartProcess(
            "channel", "join", "--peer", await AddressOfAsync(host));
        await host.WaitForAsync("turn 2, scissors against rock");
        guest.Stop();
        await guest.Completion;

        (await _bob.RunAsync("status")).ShouldSucceed().Stdout.ShouldMatch("Channel 1: best of 9.*turn [23],");
        (await _bob.RunAsync("resume", "--moves", "rock")).ShouldSucceed().Stdout.ShouldContain("you lost (4-5)");
        var hosted = (await host.Completion).ShouldSucceed();
        hosted.Stdout.ShouldContain("you won (5-4)");
        hosted.Stderr.ShouldContain("turn 9, paper against rock; 5-4.");
    }

    [Test]
    public async Task AnInterruptedHost_CancelsAChannelThatNobodyJoined()
    {
        var host = _alice.Start([.. Host(3), "--moves", "rock"]);
        await host.WaitForAsync("waiting for an opponent");

        host.Stop();

        (await host.Completion).Stdout.ShouldContain("refunded (nobody joined)");
        (await Node.GetBalanceAsync(AddressOf("MatchChannel"))).ShouldBe(0);
    }

    [Test]
    public async Task AGuest_RefusesTermsBeyondItsLimits_AndAcceptsThemAtTheLimits()
    {
        var host = _alice.Start([.. Host(3), "--moves", "paper"]);
        string[] join = ["channel", "join", "--peer", await AddressOfAsync(host), "--moves", "rock"];
        var before = await Node.GetBlockNumberAsync();

        (await _bob.RunAsync([.. join, "--max-turns", "2"])).ShouldFail(1, "up to 3 turns");
        (await _bob.RunAsync([.. join, "--min-timeout", "601"])).ShouldFail(1, "is 600 s");

        (await Node.GetBlockNumberAsync()).ShouldBe(before);
        (await _bob.RunAsync([.. join, "--max-turns", "3", "--min-timeout", "600"])).ShouldSucceed();
        (await host.Completion).ShouldSucceed();
    }

    [Test]
    public async Task BadInput_IsRefusedBeforeAnythingIsStaked()
    {
        using var taken = WebSocketTransport.Listen("127.0.0.1:0");
        var before = await Node.GetBlockNumberAsync();

        (await RunHostAsync(Host(4))).ShouldFail(2, "odd number of turns");
        (await RunHostAsync(Host(3, "127.0.0.1"))).ShouldFail(2, "is not HOST:PORT");
        (await RunHostAsync(Host(3, "127.0.0.1:70000"))).ShouldFail(2, "is not HOST:PORT");
        (await RunHostAsync(Host(3, taken.Url.Authority))).ShouldFail(2, "Cannot listen on");
        (await RunHostAsync([.. Host(3), "--timeout", "10"])).ShouldFail(2, "from 5 minutes");
        (await RunHostAsync([.. Host(3), "--patience", "0"])).ShouldFail(2, "patience");
        (await _bob.RunAsync("channel", "join", "--peer", taken.Url.Authority, "--moves", "rock", "--patience", "1"))
            .ShouldFail(1, "The host made no offer");

        (await Node.GetBlockNumberAsync()).ShouldBe(before);

        Task<CliResult> RunHostAsync(string[] arguments) => _alice.RunAsync([.. arguments, "--moves", "rock"]);
    }

    private static string[] Host(int turns, string listen = "127.0.0.1:0") =>
        ["channel", "host", "--listen", listen, "--turns", $"{turns}", "--stake", "0.01"];

    private static async Task<string> AddressOfAsync(CliRun host) =>
        (await host.WaitForAsync(Listening)).Groups[1].Value;
}
