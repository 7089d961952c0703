using Nethereum.RPC.Eth.DTOs;
using Waxseal.Contracts.Mocks.SampleToken;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;
using static Waxseal.Contracts.Tests.Wagers.Bet;

namespace Waxseal.Contracts.Tests.Wagers;

/// <summary>Whole games that the guest wins, which costs more than when the host, who reveals, does.</summary>
[Category("Gas")]
public sealed class WagerGasTests : WagerTest
{
    private static readonly GasSnapshot Gas = new("wagers.gas.json");

    [Test]
    public async Task AWagerInEth_StaysUnderItsCeilings()
    {
        var (first, again, open) = (await PlayAsync(1), await PlayAsync(2), await PlayAsync(3, isOpen: true));
        for (var slot = 1ul; slot <= 20; slot++)
            await OpenAsync(Alice, Carol, change: each => each with { Round = (slot << 24) + 1 });
        var inCrowd = await PlayAsync(4);

        first.ShouldBeLessThanOrEqualTo(140_000);
        again.ShouldBeLessThanOrEqualTo(120_000);
        (open - again).ShouldBeLessThanOrEqualTo(35_000);
        // Only the zero bytes in the hashes differ, at 12 gas each.
        Math.Abs(inCrowd - again).ShouldBeLessThan(200);
        Gas.ShouldMatch("ETH, a host's first", first);
        Gas.ShouldMatch("ETH", again);
        Gas.ShouldMatch("ETH, open offer", open);
        await Gas.ShouldMatchCodeSize(Service);
    }

    [Test]
    public async Task AWagerInAToken_CostsLeastWhileTheContractHoldsSome()
    {
        var token = await SampleTokenService.DeployContractAndGetServiceAsync(Alice.Web3, new());
        await token.TransferRequestAndWaitForReceiptAsync(Bob, 5 * Stake);
        await PlayAsync(1);

        Gas.ShouldMatch("token, the contract's first in it", await PlayInTokenAsync(2));
        Gas.ShouldMatch("token, with no other stake in it", await PlayInTokenAsync(3));
        await token.As(Bob).ApproveRequestAndWaitForReceiptAsync(Wager, Stake);
        await OpenAsync(Bob, Carol, token.ContractAddress);
        var usual = await PlayInTokenAsync(4);

        usual.ShouldBeLessThanOrEqualTo(180_000);
        Gas.ShouldMatch("token", usual);

        async Task<long> PlayInTokenAsync(ulong round)
        {
            foreach (var player in new[] { Alice, Bob })
                await token.As(player).ApproveRequestAndWaitForReceiptAsync(Wager, Stake);
            return await PlayAsync(round, token.ContractAddress);
        }
    }

    private async Task<long> PlayAsync(ulong round, string token = Eth, bool isOpen = false)
    {
        var offer = Offer(Alice, isOpen ? Nobody : Bob.Address, token, each => each with { Round = round });
        var bet = offer with { Guest = Bob };
        List<TransactionReceipt> receipts = [await SendAsync(Alice, offer.Open())];
        if (isOpen)
            receipts.Add(await SendAsync(Bob, offer.Sit()));
        receipts.Add(await SendAsync(Bob, isOpen ? bet.Play(Scissors) : bet.Join(Scissors)));
        receipts.Add(await SendAsync(Alice, bet.Reveal()));
        (await StageOfAsync(bet)).ShouldBe(Stage.GuestWon);
        return receipts.Sum(receipt => (long)receipt.GasUsed.Value);
    }
}
