using Waxseal.Cli.Tests.Common;
using Waxseal.Client.Deployment;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Cli.Tests.Transactions;

/// <summary>A payment from an account, interrupted by Ctrl-C as its transaction is sent.</summary>
internal sealed class TransactionCommandTests : DeployedChainTest
{
    private const string Payee = "0x000000000000000000000000000000000000dEaD";

    private CliUser _alice = null!;
#pragma warning disable NUnit1032 // The base class disposes it.
    private FaultProxy _proxy = null!;
#pragma warning restore NUnit1032
    private string[] _pay = [];

    protected override DeployOptions Deployment => new() { Only = ["PlayerAccountFactory"] };

    [SetUp]
    public async Task CreateAccountAsync()
    {
        _proxy = StartProxy();
        _alice = new CliUser().On(_proxy.Url, Alice.PrivateKey, this);
        var account = (string)(await _alice.JsonAsync("account", "create"))["account"]!;
        await Node.SetBalanceAsync(account, Ether(5));
        _pay = ["account", "send", "--as", account, "--call", $"{Payee},1"];
    }

    [TearDown]
    public void Leave() => _alice.Dispose();

    [Test]
    public async Task Payment_IsShownByStatus_FinishedByResume_AndNotRepeatedByItsCommand()
    {
        var hash = await InterruptPaymentAsync(reachesNode: false);

        (await _alice.JsonAsync("status"))["transactions"]!.AsArray().Single()
            .ShouldHave(new { hash, nonce = 1, state = "notInPool", isInUse = false });
        (await Node.GetBalanceAsync(Payee)).ShouldBe(0);
        (await _alice.JsonAsync("resume"))["transactions"]!.AsArray().Single()
            .ShouldHave(new { hash, outcome = "succeeded" });
        (await _alice.RunAsync(_pay)).ShouldSucceed().Stdout.ShouldContain(hash);
        (await Node.GetBalanceAsync(Payee)).ShouldBe(Ether(1));

        (await _alice.RunAsync(_pay)).ShouldSucceed();
        (await Node.GetBalanceAsync(Payee)).ShouldBe(Ether(2));
    }

    [Test]
    public async Task Cancel_StopsAPaymentThatWasNotMined()
    {
        var hash = await InterruptPaymentAsync(reachesNode: false);
        (await _alice.RunAsync("transaction", "list")).ShouldSucceed().Stdout.ShouldContain(hash);
        (await _alice.RunAsync("transaction", "cancel")).ShouldFail(2, "--nonce");
        (await _alice.RunAsync("transaction", "cancel", "--nonce", "7")).ShouldFail(1, "no unfinished transaction");

        (await _alice.JsonAsync("transaction", "cancel", "--nonce", "1")).ShouldHave(new { outcome = "cancelled" });

        (await _alice.RunAsync("resume")).ShouldSucceed().Stdout.ShouldContain("Nothing to resume.");
        (await Node.GetBalanceAsync(Payee)).ShouldBe(0);
    }

    [Test]
    public async Task Cancel_OfAPaymentThatWasMined_Fails()
    {
        await InterruptPaymentAsync(reachesNode: true);

        var result = await _alice.RunAsync("transaction", "cancel", "--nonce", "1");

        result.ExitCode.ShouldBe(1);
        result.Stdout.ShouldContain("mined before it could be cancelled");
    }

    private async Task<string> InterruptPaymentAsync(bool reachesNode)
    {
        var started = new TaskCompletionSource<CliRun>();
        _ = _proxy.On(call => call.IsSend, async call =>
        {
            if (reachesNode)
                await call.ForwardAsync();
            (await started.Task).Stop();
            return null;
        });
        var run = _alice.Start(_pay);
        started.SetResult(run);

        var result = await run.Completion;

        var hash = Keccak256.HashHex(_proxy.RawTransactions[^1]).ToString();
        result.ShouldFail(130, hash).Stderr.ShouldContain("`waxseal transaction cancel --nonce 1`");
        return hash;
    }
}
