using System.Net;
using System.Security.Cryptography;
using Microsoft.Extensions.DependencyInjection;
using Waxseal.Client.Arcade;
using Waxseal.Primitives;
using Waxseal.Server.Tests.Support;
using Waxseal.Server.Visitors;

namespace Waxseal.Server.Tests.Visitors;

/// <summary>A visitor who does what the pages would, at whichever server is running.</summary>
internal sealed record Guest(TestServer Server)
{
    public VisitorId Id { get; init; } = new(Convert.ToHexStringLower(RandomNumberGenerator.GetBytes(32)));

    public WebArcade Arcade => Server.Services.GetRequiredService<WebArcade>();

    public Task<ArcadeView> ViewAsync() => Arcade.ViewAsync(Id);

    public Task<Refusal?> TryStartAsync(string from = "127.0.0.1", PieceParts? parts = null) =>
        Arcade.StartAsync(Id, parts, IPAddress.Parse(from));

    public async Task<Guest> StartAsync()
    {
        (await TryStartAsync()).ShouldBeNull();
        (await IdleAsync()).Player.ShouldNotBeNull(Server.Log);
        return this;
    }

    public async Task<Refusal?> TryAsync(Func<WebArcade, VisitorId, long, Task<Refusal?>> action) =>
        await action(Arcade, Id, (await ViewAsync()).Turn);

    public async Task DoAsync(Func<WebArcade, VisitorId, long, Task<Refusal?>> action) =>
        (await TryAsync(action)).ShouldBeNull();

    public Task<Refusal?> TryHouseAsync() => TryAsync((arcade, id, turn) => arcade.PlayHouseAsync(id, turn, Move.Rock));

    public async Task<ArcadeView> PlayHouseAsync()
    {
        (await TryHouseAsync()).ShouldBeNull();
        return await IdleAsync();
    }

    public async Task<long> ChallengeAsync(Move? move = null)
    {
        await DoAsync((arcade, id, turn) => arcade.ChallengeAsync(id, turn, move));
        return (await AtAsync(MatchStep.WaitingForOpponent)).Id;
    }

    public Task JoinAsync(long match, Move? move = null) =>
        DoAsync((arcade, id, turn) => arcade.JoinAsync(id, turn, match, move));

    public Task SealAsync(Move move) => DoAsync((arcade, id, turn) => arcade.SealAsync(id, turn, move));

    public Task<ArcadeView> IdleAsync() => UntilAsync(view => !view.IsLive);

    public async Task<MatchView> AtAsync(MatchStep step) =>
        (await UntilAsync(view => view.Pending is null && view.Match?.Step == step)).Match!;

    public async Task<long> SpentAsync()
    {
        var budget = (await IdleAsync()).Budget;
        return budget.GasLimit - budget.GasLeft;
    }

    public async Task<ArcadeView> UntilAsync(Func<ArcadeView, bool> isReached)
    {
        var giveUp = DateTime.UtcNow.AddMinutes(1);
        while (true)
        {
            var view = await ViewAsync();
            if (isReached(view))
                return view;
            if (DateTime.UtcNow > giveUp)
                Assert.Fail($"The visitor is stuck at {view}\n{Server.Log}");
            await Task.Delay(20);
        }
    }
}
