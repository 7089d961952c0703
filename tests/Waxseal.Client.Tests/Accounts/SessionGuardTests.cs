using Waxseal.Client.Accounts;
using Waxseal.Client.Channels;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Accounts;

internal sealed class SessionGuardTests : AccountsTest
{
    private static readonly TimeSpan Window = TimeSpan.FromMinutes(5);

    protected override DeployOptions Deployment =>
        new() { Only = ["PlayerAccount", "RockPaperScissors", "MatchChannel"] };

    // Eleven turns need eleven commits and reveals, and can last 22 windows: 110 minutes.
    [TestCase(10u, 1440, "10 calls of RockPaperScissors.commitMove left, and this game can need 11")]
    [TestCase(11u, 105, "can make this game last")]
    [TestCase(11u, 125, null)]
    public async Task AMatch_IsJoinedOnlyIfTheSessionOutlastsIt(uint calls, int minutes, string? refusal)
    {
        var id = await HostAsync();
        var account = await GrantAsync(await AllowedCall.ForAsync(Payer, "match", calls), minutes);

        var joining = new MatchClient(new AccountClient(Patron, account.Address, SessionKey).Connect()).JoinAsync(id);

        await (refusal is null ? joining : ShouldFailAsync(joining, refusal));
        (await Node.GetBalanceAsync(account.Address)).ShouldBe(Ether(refusal is null ? 4 : 5));
    }

    [Test]
    public async Task AKeyThatMayStakeButNotReveal_IsRefused_AndAnOwnerIsNot()
    {
        var id = await HostAsync();
        var account = await GrantAsync(
            [
                .. await AllowedCall.ForAsync(Payer, "RockPaperScissors.joinGameWithEth", 99),
                .. await AllowedCall.ForAsync(Payer, "RockPaperScissors.commitMove", 99),
            ],
            minutes: 1440);

        await ShouldFailAsync(
            new MatchClient(new AccountClient(Patron, account.Address, SessionKey).Connect()).JoinAsync(id),
            "0 calls of RockPaperScissors.revealMove");
        await new MatchClient(account.Connect()).JoinAsync(id);

        (await Node.GetBalanceAsync(account.Address)).ShouldBe(Ether(4));
    }

    [Test]
    public async Task AKeyThatMayNotSettleAChannel_OpensNone()
    {
        List<AllowedCall> calls = [];
        foreach (var name in new[] { "open", "dispute", "commit", "reveal" })
            calls.AddRange(await AllowedCall.ForAsync(Payer, $"MatchChannel.{name}", 99));
        var account = await GrantAsync(calls, minutes: 1440);
        var host = new ChannelClient(new AccountClient(Patron, account.Address, SessionKey).Connect());
        using var listener = WebSocketTransport.Listen("127.0.0.1:0");

        await ShouldFailAsync(
            host.HostAsync(new MatchTerms(1, Ether(1)) { Timeout = Window }, listener, Move.Rock),
            "0 calls of MatchChannel.settle");
    }

    [Test]
    public async Task AHost_WhoseSessionWoreOutInTheWait_SealsNoMove()
    {
        var account = await GrantAsync(await AllowedCall.ForAsync(Payer, "match", 11), minutes: 125);
        var host = new MatchClient(new AccountClient(Patron, account.Address, SessionKey).Connect());
        var id = await host.CreateAsync(new MatchTerms(11, Ether(1)) { Timeout = Window });
        await Node.AdvanceTimeAsync(TimeSpan.FromHours(1));
        await new MatchClient(await ConnectAsync(Bob)).JoinAsync(id);
        var sent = await Node.GetNonceAsync(Deployer);

        await ShouldFailAsync(host.PlayToEndAsync(id, Move.Rock), "can make this game last");

        (await Node.GetNonceAsync(Deployer)).ShouldBe(sent);
    }

    private async Task<long> HostAsync() =>
        await new MatchClient(await ConnectAsync(Bob)).CreateAsync(new MatchTerms(11, Ether(1)) { Timeout = Window });

    private async Task<AccountClient> GrantAsync(IReadOnlyList<AllowedCall> calls, int minutes)
    {
        var grant = await GrantOfAsync(calls) with { Expiry = (await Payer.GetTimeAsync()).AddMinutes(minutes) };
        return await CreateAsync(new(Quorum.Of(AppKey.Address)) { Session = grant });
    }
}
