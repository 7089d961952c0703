using Nethereum.RPC.Eth.DTOs;
using Waxseal.Contracts.MatchChannel;
using Waxseal.Contracts.MatchChannel.ContractDefinition;
using Waxseal.Contracts.Tests.Games;
using Waxseal.Harness;

namespace Waxseal.Contracts.Tests.Channels;

public abstract class ChannelTest : StakedGameTest
{
    protected const int Window = 600;

    protected static readonly Secret Scissors = Secret.Of(Move.Scissors, 3);

    protected MatchChannelService Channels { get; private set; } = null!;

    protected TestAccount HostKey => Node.Accounts[10];

    protected TestAccount GuestKey => Node.Accounts[11];

    protected override async Task SetUpChainAsync() => Channels = await DeployAsync();

    protected Task<MatchChannelService> DeployAsync() =>
        MatchChannelService.DeployContractAndGetServiceAsync(Deployer.Web3, new MatchChannelDeployment());

    protected OpenFunction Offer(int turns) =>
        new() { TotalTurns = turns, PhaseSeconds = Window, Key = HostKey, AmountToSend = Stake };

    protected static JoinFunction Acceptance(TestChannel channel, int turns) => new()
    {
        ChannelId = channel.Id,
        Host = channel.A,
        HostKey = channel.KeyA,
        TotalTurns = turns,
        PhaseSeconds = Window,
        Key = channel.KeyB,
        AmountToSend = Stake,
    };

    protected Task<TransactionReceipt> SendAsync(Actor host, OpenFunction open) =>
        Channels.As(host).OpenRequestAndWaitForReceiptAsync(open);

    protected Task<TransactionReceipt> SendAsync(Actor guest, JoinFunction join) =>
        Channels.As(guest).JoinRequestAndWaitForReceiptAsync(join);

    protected TestChannel ChannelIn(TransactionReceipt opening, Actor a, Actor b) =>
        new(Channels, opening.Event<ChannelOpenedEventDTO>().ChannelId, a, b, HostKey, GuestKey);

    protected async Task<TestChannel> OpenAsync(int turns = 3, Actor? a = null, Actor? b = null) =>
        ChannelIn(await SendAsync(a ?? Alice, Offer(turns)), a ?? Alice, b ?? Bob);

    protected async Task<TestChannel> StartAsync(int turns = 3, Actor? a = null, Actor? b = null)
    {
        var channel = await OpenAsync(turns, a, b);
        await SendAsync(channel.B, Acceptance(channel, turns));
        return channel;
    }

    protected static ChannelClosedEventDTO Closed(TestChannel channel, Outcome outcome) =>
        new() { ChannelId = channel.Id, Outcome = (byte)outcome };
}
