using System.Text.RegularExpressions;
using Waxseal.Client.Games;
using Waxseal.Contracts.RockPaperScissors.ContractDefinition;
using static Waxseal.Primitives.Move;

namespace Waxseal.Client.Tests.Games;

/// <summary>What is checked before a stake.</summary>
internal sealed class TermsTests : GamesTest
{
    [TestCase(3, 600, "There are up to 5 turns in match 0, and you accept at most 3. Nothing was staked.")]
    [TestCase(5, 601, "The timeout of match 0 is 600 s, and you need at least 601 s. Nothing was staked.")]
    public async Task Join_BeyondItsLimits_SendsNothing(int maxTurns, int minTimeout, string message)
    {
        var id = await ((MatchClient)await ClientAsync("match", Alice)).CreateAsync(new MatchTerms(5, Stake));
        var proxy = StartProxy();
        var connection = await ConnectAsync(Bob, via: proxy);
        Task JoinWithinAsync(int turns, int seconds) =>
            new MatchClient(connection)
            {
                Limits = new() { MaxTurns = turns, MinTimeout = TimeSpan.FromSeconds(seconds) },
            }.JoinAsync(id);

        (await Should.ThrowAsync<WaxsealException>(JoinWithinAsync(maxTurns, minTimeout))).Message.ShouldBe(message);

        proxy.RawTransactions.ShouldBeEmpty();
        await JoinWithinAsync(5, 600);
    }

    [Test]
    public async Task Join_WhenAReorganisationSwapsTheUnconfirmedTerms_SendsNothing()
    {
        var (proxy, before) = (StartProxy(), await Node.SnapshotAsync());
        var alice = (MatchClient)await ClientAsync("match", Alice);
        var bob = (MatchClient)await ClientAsync("match", Bob, proxy, options => options with { Confirmations = 3 });
        var id = await alice.CreateAsync(new MatchTerms(3, Stake) { Timeout = TimeSpan.FromDays(1) });
        _ = proxy.On(call => call.Carries<TableOfFunction>(), async call =>
        {
            var reply = await call.ForwardAsync();
            await before.RestoreAsync();
            await alice.CreateAsync(new MatchTerms(65535, Stake) { Timeout = TimeSpan.FromMinutes(5) });
            await Node.MineAsync(3);
            return reply;
        });

        (await Should.ThrowAsync<WaxsealException>(bob.JoinAsync(id))).Message.ShouldContain("has other terms now");

        proxy.RawTransactions.ShouldBeEmpty();
    }

    [TestCaseSource(nameof(Kinds))]
    public async Task Stake_WithNoMoreThanTheGasReserve_CanBePlayedOut(string kind)
    {
        var (alice, bob) = (await ClientAsync(kind, Alice), await ClientAsync(kind, Bob));
        await Node.SetBalanceAsync(Alice.Address, Stake);
        var refusal = await Should.ThrowAsync<WaxsealException>(CreateAsync(alice));
        var reserve = Client.Ether.Parse(Regex.Match(refusal.Message, @"up to ([\d.]+) ETH").Groups[1].Value);
        await Node.SetBalanceAsync(Alice.Address, Stake + reserve);

        var id = await CreateAsync(alice);
        await JoinAsync(bob, id);
        await bob.CommitAsync(id, Rock);
        await alice.CommitAsync(id, Paper);
        await bob.RevealAsync(id);
        await alice.RevealAsync(id);

        (await alice.SettleAsync(id)).Verdict.ShouldBe(Verdict.CreatorWon);
    }
}
