using Waxseal.Client.Deployment;
using Waxseal.Primitives;
using Waxseal.Server.Tests.Support;
using Waxseal.Server.Tests.Visitors;
using Waxseal.Server.Visitors;
using Waxseal.Tests.Support;

namespace Waxseal.Server.Tests.Instances;

/// <summary>Two instances play for their visitors, and the database dies while a step is being sent.</summary>
[Category("Services")]
internal sealed class ArcadeOutageTests : DeployedChainTest
{
    protected override DeployOptions Deployment => new() { Only = ["PlayerAccount", "Arcade"] };

    [Test]
    public async Task Matches_AreFinished_AndNoGasGoesUncounted()
    {
        var (postgres, proxy) = (Own(await PostgresCluster.StartAsync()), StartProxy());
        var database = await postgres.CreateDatabaseAsync();
        TestServer[] servers = [Own(new TestServer()), Own(new TestServer())];
        await Task.WhenAll(servers.Select(server =>
        {
            server.Arguments.AddRange(["--rpc-url", $"{proxy.Url}"]);
            server.Variables["WAXSEAL_POSTGRES"] = database;
            CopyRecordTo(server.Home);
            return server.StartAsync();
        }));
        var guests = await Task.WhenAll(Enumerable.Range(0, 4).Select(n => new Guest(servers[n % 2]).StartAsync()));
        var pairs = guests.Chunk(2).ToList();
        await Task.WhenAll(pairs.Select(async pair =>
        {
            await pair[1].JoinAsync(await pair[0].ChallengeAsync(Move.Rock));
            await Task.WhenAll(pair[0].AtAsync(MatchStep.WaitingForSeal), pair[1].AtAsync(MatchStep.YourMove));
        }));

        var (sealing, killed) = (new TaskCompletionSource(), new TaskCompletionSource());
        _ = proxy.On(
            call => call.IsSend,
            async call =>
            {
                await sealing.Task;
                await postgres.KillAsync();
                var reply = await call.ForwardAsync();
                killed.SetResult();
                return reply;
            });
        await Task.WhenAll(pairs.Select(pair => pair[1].SealAsync(Move.Scissors)));
        sealing.SetResult();
        await killed.Task.WaitAsync(TimeSpan.FromMinutes(1));
        await postgres.RestartAsync();

        var views = await Task.WhenAll(guests.Select(guest => guest.IdleAsync()));
        views.Select(view => (view.Match!.Result, view.Match.Opponent!.Move)).ShouldBe(
        [
            (MatchResult.Won, Move.Scissors), (MatchResult.Lost, Move.Rock),
            (MatchResult.Won, Move.Scissors), (MatchResult.Lost, Move.Rock),
        ]);
        var receipts = await Task.WhenAll(proxy.RawTransactions.Distinct().Select(raw =>
            Node.Web3.Eth.Transactions.GetTransactionReceipt.SendRequestAsync($"{Keccak256.Hash(Hex.Decode(raw))}")));

        // A payment that was interrupted before it was signed is charged at its limit, so there may be more.
        views.Sum(view => view.Budget.GasLimit - view.Budget.GasLeft)
            .ShouldBeGreaterThanOrEqualTo(receipts.Sum(receipt => (long)(receipt?.GasUsed.Value ?? 0)));
    }
}
