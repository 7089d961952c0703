using System.Numerics;
using Nethereum.Util;
using Waxseal.Contracts.Mocks.SampleLedger;
using Waxseal.Harness.NUnit;

namespace Waxseal.Harness.Tests.Tokens;

public sealed class DealTests : ChainTest
{
    /// <summary>As in the <c>SampleLedger</c> mock.</summary>
    public enum Layout : byte { Packed, Hashed, Shares, Elsewhere, Computed }

    [Test]
    public async Task DealtTokens_CanBeSpent_AndNoBlockIsMined()
    {
        var token = await HostileToken.DeployAsync(Node);
        var block = await Node.GetBlockNumberAsync();
        await Node.DealAsync(token, Alice, Ether(5));
        (await Node.GetBlockNumberAsync()).ShouldBe(block);

        await token.TransferAsync(Alice, Bob, Ether(2));
        (await token.BalanceOfAsync(Alice)).ShouldBe(Ether(3));
        await Node.DealAsync(token, Alice, 0);
        (await token.BalanceOfAsync(Alice), await token.BalanceOfAsync(Bob)).ShouldBe((0, Ether(2)));
    }

    [TestCase(Layout.Hashed)]
    [TestCase(Layout.Shares)]
    [TestCase(Layout.Elsewhere)]
    public async Task Balance_IsSetWhereverItIsKept(Layout layout)
    {
        var store = await DeployAsync(Layout.Hashed);
        var ledger = await DeployAsync(layout, store.ContractAddress);
        await Node.DealAsync(ledger.ContractAddress, Alice, Ether(3));
        (await ledger.BalanceOfQueryAsync(Alice), await ledger.BalanceOfQueryAsync(Bob)).ShouldBe((Ether(3), 0));
    }

    [Test]
    public async Task BehindAProxy_TheProxysStorageIsWritten()
    {
        var target = await DeployAsync(Layout.Hashed);
        var proxy = new SampleLedgerService(Node.Web3, $"0x{new string('7', 40)}");
        // The minimal proxy of ERC-1167.
        await Node.SetCodeAsync(proxy.ContractAddress, Convert.FromHexString(
            $"363d3d373d3d3d363d73{target.ContractAddress[2..]}5af43d82803e903d91602b57fd5bf3"));
        await Node.DealAsync(proxy.ContractAddress, Alice, 9);
        (await proxy.BalanceOfQueryAsync(Alice), await target.BalanceOfQueryAsync(Alice)).ShouldBe((9, 0));
    }

    [Test]
    public async Task PackedBalance_KeepsItsNeighbours_AndRefusesWhatDoesNotFit()
    {
        var ledger = await DeployAsync(Layout.Packed);
        var most = BigInteger.Pow(2, 96) - 1;
        await Node.DealAsync(ledger.ContractAddress, Deployer, most);
        await Should.ThrowAsync<InvalidOperationException>(Node.DealAsync(ledger.ContractAddress, Deployer, most + 1));
        var account = await ledger.AccountsQueryAsync(Deployer);
        (account.Nonce, account.Balance, account.Frozen).ShouldBe((7u, most, true));
    }

    [Test]
    public async Task WhatCannotBeDealt_IsRefusedWithTheCause()
    {
        var computed = await DeployAsync(Layout.Computed);
        (await Should.ThrowAsync<InvalidOperationException>(Node.DealAsync(computed.ContractAddress, Alice, 1)))
            .Message.ShouldStartWith("No value in storage gives alice a balance of 1 in SampleLedger.");
        (await Should.ThrowAsync<InvalidOperationException>(Node.DealAsync(Bob, Alice, 1)))
            .Message.ShouldStartWith("bob is not an ERC-20 token");
        await Should.ThrowAsync<ArgumentOutOfRangeException>(Node.DealAsync(computed.ContractAddress, Alice, -1));
    }

    private Task<SampleLedgerService> DeployAsync(Layout layout, string store = AddressUtil.ZERO_ADDRESS) =>
        SampleLedgerService.DeployContractAndGetServiceAsync(Node.Web3, new() { Kind = (byte)layout, Store = store });
}
