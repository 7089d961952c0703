using Waxseal.Contracts.MatchChannel.ContractDefinition;
using Waxseal.Contracts.Tests.Games;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Channels;

[Category("Gas")]
public sealed class ChannelGasTests : ChannelTest
{
    private static readonly GasSnapshot Gas = new("channels.gas.json");

    [TestCase("won in 1 turn", 1, Move.Paper)]
    [TestCase("won in 513 turns", 513, Move.Paper)]
    [TestCase("won in 65535 turns", 65_535, Move.Paper)]
    [TestCase("drawn in 65535 turns", 65_535, Move.Rock)]
    public async Task AWholeMatch_StaysUnderTheCeilingOnTheContractsFirstUse(string name, int turns, Move last)
    {
        var open = await SendAsync(Alice, Offer(turns));
        var channel = ChannelIn(open, Alice, Bob);
        var join = await SendAsync(Bob, Acceptance(channel, turns));
        var secret = Secret.Of(last, 9);
        var signed = channel.Sign(turns, turns / 2, turns / 2, secret, Rock);
        var settle = await channel.SettleAsync(Alice, signed, secret, Rock);

        Gas.ShouldMatch($"match {name}", open, join, settle);
        (open.GasUsed.Value + join.GasUsed.Value + settle.GasUsed.Value).ShouldBeLessThan(200_000);
    }

    [Test]
    public async Task EachStep_MatchesTheSnapshot()
    {
        var channel = ChannelIn(await SendAsync(Alice, Offer(5)).ShouldMatchGas(Gas, "open"), Alice, Bob);
        await SendAsync(Bob, Acceptance(channel, 5)).ShouldMatchGas(Gas, "join");
        var joined = await Node.SnapshotAsync();
        await channel.SettleAsync(Alice, channel.Sign(3, 2, 0, Paper, Rock), Paper, Rock).ShouldMatchGas(Gas, "settle");

        await joined.RestoreAsync();
        await channel.SettleAsync(Carol, channel.Sign(5, 2, 2, Rock, Rock), Rock, Rock)
            .ShouldMatchGas(Gas, "settle, a draw, by a third party");

        await joined.RestoreAsync();
        await channel.DisputeAsync(Bob, channel.Sign(1, 0, 0, Rock, Paper)).ShouldMatchGas(Gas, "dispute");
        await channel.DisputeAsync(Alice, channel.Sign(2, 0, 1, Paper, Rock)).ShouldMatchGas(Gas, "dispute, answering");
        await channel.RevealAsync(Alice, Paper);
        await channel.RevealAsync(Bob, Rock);
        Gas.ShouldMatch(
            "one turn on chain",
            await channel.CommitAsync(Alice, 3, Paper),
            await channel.CommitAsync(Bob, 3, Rock),
            await channel.RevealAsync(Alice, Paper),
            await channel.RevealAsync(Bob, Rock));
        await Gas.ShouldMatchCodeSize(Channels);
    }

    [Test]
    public async Task AMatchWhoseLoserWalksAway_MatchesTheSnapshot()
    {
        var open = await SendAsync(Alice, Offer(513));
        var channel = ChannelIn(open, Alice, Bob);
        var join = await SendAsync(Bob, Acceptance(channel, 513));
        var dispute = await channel.DisputeAsync(Alice, channel.Sign(513, 256, 256, Paper, Rock));
        var reveal = await channel.RevealAsync(Alice, Paper);
        await PassDeadlineAsync();

        Gas.ShouldMatch("match whose loser walks away", open, join, dispute, reveal, await channel.ClaimAsync(Alice));
    }
}
