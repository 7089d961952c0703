using Waxseal.Client.Accounts;
using Waxseal.Client.Channels;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Channels;

internal sealed class RefusedSettleTests : ChannelsTest
{
    protected override DeployOptions Deployment => new() { Only = ["MatchChannel", "PlayerAccount"] };

    [Test]
    public async Task TwoWins_WithOneSettleBetweenThem_AreBothPaid()
    {
        var payer = await ConnectAsync(Deployer);
        using var owner = PrivateKey.Generate();
        using var key = PrivateKey.Generate();
        var settle = (await AllowedCall.ForAsync(payer, "MatchChannel.settle", 1)).Single();
        var others = (await AllowedCall.ForAsync(payer, "channel", 9)).Where(call => call.Selector != settle.Selector);
        var session = new SessionGrant(key.Address, (await payer.GetTimeAsync()).AddYears(1), [.. others, settle])
        {
            Limits = [new(Address.NativeAsset, 2 * Stake)],
        };
        var wanted = new NewAccount(Quorum.Of(owner.Address)) { Session = session, Funding = 2 * Stake };
        var account = (await new Onboarding(new Sponsor(payer)).CreateAsync(wanted, [owner])).Address;
        var honest = new ChannelClient(new AccountClient(payer, account, key).Connect()) { Patience = Patience };
        var loser = await ClientAsync(Bob);

        // Each stake passes the check of the session, which sees one game at a time.
        long[] ids = [await SeatAsync(honest, loser, 3), await SeatAsync(honest, loser, 3)];
        foreach (var id in ids)
        {
            await using var opponent = await ScriptedOpponent.TakeSeatAsync(loser, id, Dialler);
            var playing = honest.PlayToEndAsync(id, Listener, NarrowWin);
            await opponent.PlayAsync(9);
            if (id != ids[0])
            {
                // The clock must not jump while the account sends, as a signed batch expires in an hour.
                await UntilOnChainAsync(honest, id, IsWaitingForTheLoser, outlastPatience: false);
                await Node.AdvanceTimeAsync(2 * Window);
            }

            (await playing.WaitAsync(TimeSpan.FromMinutes(3))).Outcome.ShouldBe(GameOutcome.Won);
        }

        (await Node.GetBalanceAsync(account)).ShouldBe(4 * Stake);

        bool IsWaitingForTheLoser(GameState game) => game.Deadline is not null && !game.Awaits(game.SeatOf(account));
    }
}
