using Waxseal.Primitives;
using Waxseal.Server.Tests.Support;
using Waxseal.Server.Visitors;

namespace Waxseal.Server.Tests.Visitors;

[Category("Services")]
internal sealed class OwnChainMatchTests
{
    [Test]
    public async Task Restart_InMidMatch_LosesNothing_AndTheHouseStillGetsItsBlocks()
    {
        await using var server = new TestServer();
        await server.StartAsync();
        var (alice, bob) = (await new Guest(server).StartAsync(), await new Guest(server).StartAsync());
        await bob.JoinAsync(await alice.ChallengeAsync(Move.Rock));
        var before = await alice.AtAsync(MatchStep.WaitingForSeal);
        await bob.AtAsync(MatchStep.YourMove);

        await server.RestartAsync();

        (await alice.ViewAsync()).Match!.You.ShouldBe(before.You);
        await bob.SealAsync(Move.Scissors);
        (await alice.IdleAsync()).Player!.Tickets.ShouldBe(10);
        (await alice.PlayHouseAsync()).Match!.AgainstHouse.ShouldBeTrue();
    }
}
