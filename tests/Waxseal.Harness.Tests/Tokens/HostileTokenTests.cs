using Nethereum.Contracts;
using Nethereum.Contracts.Standards.ERC20.ContractDefinition;
using Nethereum.Hex.HexConvertors.Extensions;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Harness.NUnit;

namespace Waxseal.Harness.Tests.Tokens;

public sealed class HostileTokenTests : ChainTest
{
    private HostileToken token = null!;

    protected override async Task SetUpChainAsync()
    {
        token = await HostileToken.DeployAsync(Node, name: "USD", decimals: 6);
        await token.MintAsync(Alice, 1_000);
        await token.ApproveAsync(Alice, Carol);
    }

    [Test]
    public async Task ByDefault_ItIsAnOrdinaryToken()
    {
        var erc20 = Carol.Web3.Eth.ERC20.GetContractService(token);
        await erc20.TransferFromRequestAndWaitForReceiptAsync(Alice, Bob, 300)
            .ShouldChangeTokenBalance(token, Alice, -300)
            .ShouldChangeTokenBalance(token, Bob, 300);
        (await erc20.SymbolQueryAsync(), await erc20.DecimalsQueryAsync()).ShouldBe(("USD", (byte)6));
        await erc20.TransferFromRequestAndWaitForReceiptAsync(Bob, Carol, 1).ShouldRevert();
    }

    [TestCase(500, 495)]
    [TestCase(101, 99)]
    [TestCase(1, 0)]
    public async Task TakeFee_DeliversLess(int sent, int arrives)
    {
        await token.SetBehaviorAsync(TokenBehavior.TakeFee);
        await token.TransferAsync(Alice, Bob, sent)
            .ShouldChangeTokenBalance(token, Alice, -sent)
            .ShouldChangeTokenBalance(token, Bob, arrives);
    }

    [TestCase(TokenBehavior.None, "0x0000000000000000000000000000000000000000000000000000000000000001", 5)]
    [TestCase(TokenBehavior.ReturnFalse, "0x0000000000000000000000000000000000000000000000000000000000000000", 0)]
    [TestCase(TokenBehavior.ReturnNothing, "0x", 5)]
    public async Task Transfer_AnswersAsItsBehaviorSays(TokenBehavior behavior, string answer, int moved)
    {
        await token.SetBehaviorAsync(behavior);
        var data = new TransferFunction { To = Bob, Value = 5 }.GetCallData().ToHex(prefix: true);
        (await Alice.Web3.Eth.Transactions.Call.SendRequestAsync(new CallInput(data, token) { From = Alice }))
            .ShouldBe(answer);
        await token.TransferAsync(Alice, Bob, 5).ShouldChangeTokenBalance(token, Bob, moved);
    }

    [Test]
    public async Task RefuseZero_RevertsOnlyZero()
    {
        await token.SetBehaviorAsync(TokenBehavior.RefuseZero | TokenBehavior.ReturnNothing);
        (await Should.ThrowAsync<RevertedException>(token.TransferAsync(Alice, Bob, 0)))
            .Message.ShouldEndWith("ZeroAmountRefused()");
        await token.TransferAsync(Alice, Bob, 1).ShouldSucceed();
    }

    [Test]
    public async Task ChargeSender_TakesMore()
    {
        await token.SetBehaviorAsync(TokenBehavior.ChargeSender);
        await token.TransferAsync(Alice, Bob, 500)
            .ShouldChangeTokenBalance(token, Alice, -505)
            .ShouldChangeTokenBalance(token, Bob, 500);
    }

    [TestCase(TokenBehavior.Pause, RevertKind.CustomError)]
    [TestCase(TokenBehavior.BurnGas, RevertKind.Halted)]
    public async Task EveryTransfer_Fails(TokenBehavior behavior, RevertKind kind)
    {
        await token.SetBehaviorAsync(behavior);
        (await Should.ThrowAsync<RevertedException>(token.TransferAsync(Alice, Bob, 1))).Kind.ShouldBe(kind);
    }

    [Test]
    public async Task RefuseAllowanceChange_WantsZeroFirst()
    {
        await token.SetBehaviorAsync(TokenBehavior.RefuseAllowanceChange);
        await token.ApproveAsync(Alice, Carol, 5).ShouldRevert();
        await token.ApproveAsync(Alice, Carol, 0);
        await token.ApproveAsync(Alice, Carol, 5).ShouldSucceed();
    }

    [Test]
    public async Task BlockedAddress_NeitherSendsNorReceives()
    {
        await token.TransferAsync(Alice, Bob, 10);
        await token.BlockAsync(Bob);
        await token.TransferAsync(Alice, Bob, 1).ShouldRevert();
        await token.TransferAsync(Bob, Alice, 1).ShouldRevert();
        await token.BlockAsync(Bob, blocked: false);
        await token.TransferAsync(Bob, Alice, 1).ShouldSucceed();
    }

    [Test]
    public async Task Reentry_IsMadeOnceInEachTransfer_AndCounted()
    {
        await token.MintAsync(token, 7);
        await token.ReenterWithAsync(token, new TransferFunction { To = Dave, Value = 7 });
        await token.TransferAsync(Alice, Bob, 1).ShouldChangeTokenBalance(token, Dave, 7);
        await token.TransferAsync(Alice, Bob, 1).ShouldChangeTokenBalance(token, Bob, 1);
        (await token.GetReentriesAsync()).ShouldBe((Attempts: 2, Successes: 1));
    }
}
