using System.Numerics;
using Nethereum.ABI.FunctionEncoding;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Contracts.RockPaperScissorsRules;
using Waxseal.Contracts.Wager;
using Waxseal.Contracts.Wager.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Wagers;

public abstract class WagerTest : ChainTest
{
    protected static readonly BigInteger Stake = 70_001;

    protected WagerService Service { get; private set; } = null!;

    protected string Wager => Service.ContractAddress;

    protected string Rules { get; private set; } = null!;

    protected BigInteger ChainId { get; private set; }

    protected override async Task SetUpChainAsync()
    {
        Service = await WagerService.DeployContractAndGetServiceAsync(Deployer.Web3, new());
        Rules = (await RockPaperScissorsRulesService.DeployContractAndGetServiceAsync(Deployer.Web3, new()))
            .ContractAddress;
        ChainId = await Deployer.Web3.Eth.ChainId.SendRequestAsync();
    }

    protected static byte[] DataOf(FunctionMessage call)
    {
        var abi = ABITypedRegistry.GetFunctionABI(call.GetType());
        return Convert.FromHexString(
            new FunctionCallEncoder().EncodeRequest(call, call.GetType(), abi.Sha3Signature)[2..]);
    }

    protected Task<TransactionReceipt> SendAsync(Actor from, FunctionMessage call) =>
        from.SendAsync(Wager, call.AmountToSend, DataOf(call));

    /// <summary>The host plays paper, unless <paramref name="change"/> says otherwise.</summary>
    protected Bet Offer(string host, string guest, string token = Bet.Eth, Func<Bet, Bet>? change = null)
    {
        var bet = new Bet(host, guest, token, Rules, Stake, Bet.Paper);
        return (change?.Invoke(bet) ?? bet).SealedFor(ChainId, Wager);
    }

    protected async Task<Bet> OpenAsync(Actor host, string guest, string token = Bet.Eth, Func<Bet, Bet>? change = null)
    {
        var bet = Offer(host, guest, token, change);
        await SendAsync(host, bet.Open());
        return bet;
    }

    /// <summary>A wager that only waits for its reveal.</summary>
    protected async Task<Bet> PlayedAsync(
        Actor host, Actor guest, uint guestMove, string token = Bet.Eth, Func<Bet, Bet>? change = null)
    {
        var bet = await OpenAsync(host, guest, token, change);
        await SendAsync(guest, bet.Join(guestMove));
        return bet;
    }

    protected async Task<Stage> StageOfAsync(Bet bet) =>
        (Stage)(await Service.SlotOfQueryAsync(bet.Host, bet.Slot)).Phase;

    protected Task<TransactionReceipt> WithdrawAsync(Actor player, string token, string to, BigInteger amount) =>
        SendAsync(player, new WithdrawFunction { Token = token, To = to, Amount = amount });

    protected async Task NextBlockAtAsync(TransactionReceipt earlier, int secondsLater) =>
        await Node.SetNextBlockTimestampAsync(await Node.GetTimeAsync(earlier) + (ulong)secondsLater);

    protected Task PassAsync(int seconds) => Node.AdvanceTimeAsync(TimeSpan.FromSeconds(seconds));
}
