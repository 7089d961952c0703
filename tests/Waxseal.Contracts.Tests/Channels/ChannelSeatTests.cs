using System.Numerics;
using Nethereum.Util;
using Waxseal.Contracts.MatchChannel.ContractDefinition;
using Waxseal.Contracts.Tests.Games;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Channels;

public sealed class ChannelSeatTests : ChannelTest
{
    [Test]
    public async Task OpenAndJoin_TakeBothStakesAndStartNoClock()
    {
        var opened = new ChannelOpenedEventDTO
        {
            ChannelId = 1,
            Player = Alice,
            Key = HostKey,
            Stake = Stake,
            TotalTurns = 5,
            PhaseSeconds = Window,
        };
        var opening = await SendAsync(Alice, Offer(5)).ShouldChangeBalance(Alice, -Stake).ShouldEmit(opened);
        var channel = ChannelIn(opening, Alice, Bob);
        await SendAsync(Bob, Acceptance(channel, 5)).ShouldChangeBalance(Bob, -Stake)
            .ShouldEmit(new ChannelJoinedEventDTO { ChannelId = 1, Player = Bob, Key = GuestKey });
        await Node.AdvanceTimeAsync(TimeSpan.FromDays(3650));

        await channel.ClaimAsync(Alice).ShouldRevertWith<DeadlineNotPassedError>();
        var shown = await Channels.TableOfQueryAsync(1);
        shown.Keys.ShouldBe(
            TestChannel.Keccak(Convert.FromHexString(HostKey.Address[2..] + GuestKey.Address[2..]))[..20]);
        (shown.Stake, shown.Table.PlayerB, shown.Table.Deadline).ShouldBe((Stake, Bob.Address, (1UL << 36) - 1));
        (await Channels.NextChannelIdQueryAsync()).ShouldBe(2);
    }

    [Test]
    public async Task Open_RefusesTermsOutsideTheLimits()
    {
        await OpenWith(open => open.AmountToSend = Stake - 1).ShouldRevertWith<StakeOutOfRangeError>();
        await OpenWith(open => open.TotalTurns = 2).ShouldRevertWith<InvalidTurnCountError>();
        await OpenWith(open => open.TotalTurns = 65_537).ShouldRevertWith<InvalidTurnCountError>();
        await OpenWith(open => open.PhaseSeconds = 299).ShouldRevertWith<TimeoutOutOfRangeError>();
        await OpenWith(open => open.PhaseSeconds = (30 * 86_400) + 1).ShouldRevertWith<TimeoutOutOfRangeError>();
        await Node.SetBalanceAsync(Alice, BigInteger.One << 100);
        await OpenWith(open => open.AmountToSend = BigInteger.One << 96).ShouldRevertWith<StakeOutOfRangeError>();
        await Alice.SendAsync(Channels.ContractAddress, Stake).ShouldRevertWith<PlainTransferRefusedError>();

        Task OpenWith(Action<OpenFunction> change)
        {
            var open = Offer(3);
            change(open);
            return SendAsync(Alice, open);
        }
    }

    [Test]
    public async Task Join_RefusesAnyTermThatTheGuestDidNotSee()
    {
        var channel = await OpenAsync();

        await JoinWith(join => join.Host = Carol).ShouldRevertWith<TermsDifferError>();
        await JoinWith(join => join.HostKey = Carol).ShouldRevertWith<TermsDifferError>();
        await JoinWith(join => join.TotalTurns = 65_539).ShouldRevertWith<TermsDifferError>();
        await JoinWith(join => join.PhaseSeconds = Window + 1).ShouldRevertWith<TermsDifferError>();
        await JoinWith(join => join.AmountToSend = Stake + 1).ShouldRevertWith<WrongStakeError>();
        await JoinWith(join => join.ChannelId = 2).ShouldRevertWith(new UnknownGameError { GameId = 2 });

        Task JoinWith(Action<JoinFunction> change)
        {
            var join = Acceptance(channel, 3);
            change(join);
            return SendAsync(Bob, join);
        }
    }

    [Test]
    public async Task TheSeat_IsTakenOnceAndNotByTheHost()
    {
        var channel = await OpenAsync();

        await SendAsync(Alice, Acceptance(channel, 3)).ShouldRevertWith<InvalidPlayerError>();
        await SendAsync(Bob, Acceptance(channel, 3));
        await SendAsync(Carol, Acceptance(channel, 3)).ShouldRevertWith<WrongPhaseError>();
        await channel.CancelAsync(Alice).ShouldRevertWith<WrongPhaseError>();
    }

    [Test]
    public async Task Cancel_RefundsTheHostAloneAndEndsTheOffer()
    {
        var channel = await OpenAsync();

        await channel.CancelAsync(Bob).ShouldRevertWith<NotCreatorError>();
        await channel.CancelAsync(Alice).ShouldChangeBalance(Alice, Stake).ShouldEmit(Closed(channel, Outcome.None));
        await SendAsync(Bob, Acceptance(channel, 3)).ShouldRevertWith<WrongPhaseError>();
    }

    [Test]
    public async Task AnOpenSeat_ExpiresAfterAnHour()
    {
        var opening = await SendAsync(Alice, Offer(3));
        var channel = ChannelIn(opening, Alice, Bob);

        var table = await channel.ReadAsync();
        ((Phase)table.Phase, (int)table.Turn).ShouldBe((Phase.Open, 1));
        table.Deadline.ShouldBe(await Node.GetTimeAsync(opening) + 3600);
        await Channels.TableOfQueryAsync(2).ShouldRevertWith(new UnknownGameError { GameId = 2 });

        await NextBlockAtAsync(opening, 3600);
        await channel.ClaimAsync(Carol).ShouldRevertWith<DeadlineNotPassedError>();
        await NextBlockAtAsync(opening, 3601);
        await SendAsync(Bob, Acceptance(channel, 3)).ShouldRevertWith<DeadlinePassedError>();
        await channel.ClaimAsync(Carol).ShouldChangeBalance(Alice, Stake);
    }

    [Test]
    public async Task PlayersWhoNameNoKey_SignForThemselves_WhateverCodeTheyLaterDelegateTo()
    {
        var open = Offer(1);
        open.Key = AddressUtil.ZERO_ADDRESS;
        var channel = ChannelIn(await SendAsync(Alice, open), Alice, Bob) with { KeyA = Alice, KeyB = Bob };
        var join = Acceptance(channel, 1);
        join.Key = AddressUtil.ZERO_ADDRESS;
        await SendAsync(Bob, join).ShouldEmit<ChannelJoinedEventDTO>(joined => joined.Key == Bob.Address);
        var signed = channel.Sign(1, 0, 0, Paper, Rock);

        await Bob.DelegateToAsync(await HostileReceiver.DeployAsync(Node, ReceiverBehavior.Revert));

        await channel.SettleAsync(Alice, signed, Paper, Rock).ShouldChangeBalance(Alice, 2 * Stake);
    }
}
