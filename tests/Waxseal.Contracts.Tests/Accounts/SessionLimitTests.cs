using System.Numerics;
using Waxseal.Contracts.GamePiece;
using Waxseal.Contracts.Mocks.PieceSwapper;
using Waxseal.Contracts.Mocks.PieceSwapper.ContractDefinition;
using Waxseal.Contracts.Mocks.RefillingToken;
using Waxseal.Contracts.PlayerAccount.ContractDefinition;
using Waxseal.Harness.NUnit;
using Erc20 = Waxseal.Contracts.Mocks.RefillingToken.ContractDefinition;
using Erc721 = Waxseal.Contracts.GamePiece.ContractDefinition;

namespace Waxseal.Contracts.Tests.Accounts;

/// <summary>Bob's session key tries to get round its limits. The clone holds monsters 1 to 3.</summary>
internal sealed class SessionLimitTests : AccountTest
{
    private GamePieceService _monsters = null!;
    private PieceSwapperService _swapper = null!;
    private RefillingTokenService _refilling = null!;

    private string Monsters => _monsters.ContractAddress;

    private string Swapper => _swapper.ContractAddress;

    private string Refilling => _refilling.ContractAddress;

    protected override async Task SetUpChainAsync()
    {
        await base.SetUpChainAsync();
        _monsters = await GamePieceService.DeployContractAndGetServiceAsync(
            Deployer.Web3, new() { ArcadeAddress = Dave, ArtAddress = Dave });
        _swapper = await PieceSwapperService.DeployContractAndGetServiceAsync(Deployer.Web3, new());
        _refilling = await RefillingTokenService.DeployContractAndGetServiceAsync(Deployer.Web3, new());
        await _refilling.MintRequestAndWaitForReceiptAsync(Clone, 1000);
        foreach (var holder in new[] { Clone, Clone, Clone, Swapper, Swapper })
            await _monsters.MintDrawnRequestAndWaitForReceiptAsync(holder);
    }

    [Test]
    public async Task APieceSent_Counts_WhateverComesBack([Values] bool byPlainTransfer)
    {
        AccountCall Send(int id) =>
            Call(Monsters, new Erc721.SafeTransferFromFunction { From = Clone, To = Swapper, TokenId = id });
        foreach (var spare in byPlainTransfer ? [4, 5] : Array.Empty<int>())
            await _swapper.AddSpareRequestAndWaitForReceiptAsync(spare);
        await AsOwnerAsync(Grant(Bob, [Allow(Send(0))], [Limit(Monsters, 1)]));

        await AsSessionAsync(Bob, Send(3), Send(2)).ShouldRevertWith(Exceeded(Monsters, 0));
        await AsSessionAsync(Bob, Send(3)).ShouldSucceed();
        await AsSessionAsync(Bob, Send(2)).ShouldRevertWith(Exceeded(Monsters, 0));

        (await _monsters.BalanceOfQueryAsync(Clone)).ShouldBe(3);
    }

    [Test]
    public async Task APiecePulledThroughAnApproval_Counts_ThoughAnotherIsMintedInItsPlace()
    {
        AccountCall Sell(int id) => Call(Swapper, new TakeFunction { Collection = Monsters, TokenId = id });
        await AsOwnerAsync(
            Call(Monsters, new Erc721.SetApprovalForAllFunction { Operator = Swapper, Approved = true }),
            Grant(Bob, [Allow(Sell(0))], [Limit(Monsters, 2)]));

        await AsSessionAsync(Bob, Sell(1), Sell(2)).ShouldSucceed();
        await AsSessionAsync(Bob, Sell(3)).ShouldRevertWith(Exceeded(Monsters, 0));
    }

    [Test]
    public async Task AnAmountSent_Counts_ThoughTheBalanceDoesNotFall([Values] bool byTransferFrom)
    {
        AccountCall Send(int amount) => byTransferFrom
            ? Call(Refilling, new Erc20.TransferFromFunction { From = Clone, To = Carol, Value = amount })
            : Call(Refilling, new Erc20.TransferFunction { To = Carol, Value = amount });
        await AsOwnerAsync(
            Call(Refilling, new Erc20.ApproveFunction { Spender = Clone, Value = 1000 }),
            Grant(Bob, [Allow(Send(0))], [Limit(Refilling, 100)]));

        await AsSessionAsync(Bob, Send(60)).ShouldSucceed();
        await AsSessionAsync(Bob, Send(41)).ShouldRevertWith(Exceeded(Refilling, 40));
    }

    [Test]
    public async Task ATokenWithNoLimit_IsNotSpentUnderAnyName()
    {
        AccountCall Donate(int amount) => Call(Refilling, new Erc20.DonateFunction { Amount = amount });
        var mint = Call(Refilling, new Erc20.MintFunction { To = Clone, Amount = 1 });
        await AsOwnerAsync(Grant(Bob, [Allow(Donate(0)), Allow(mint)]));

        await AsSessionAsync(Bob, mint, Donate(0)).ShouldSucceed();
        await AsSessionAsync(Bob, mint, Donate(1)).ShouldRevertWith(new SessionLimitMissingError { Token = Refilling });
    }

    [TestCase("safeTransferFrom(address,address,uint256,uint256,bytes)")]
    [TestCase("safeBatchTransferFrom(address,address,uint256[],uint256[],bytes)")]
    [TestCase("burn(address,uint256,uint256)")]
    [TestCase("burnBatch(address,uint256[],uint256[])")]
    [TestCase("burn(uint256,uint256)")]
    [TestCase("burnFrom(address,uint256,uint256)")]
    [TestCase("burnBatch(uint256[],uint256[])")]
    [TestCase("batchBurn(uint256[],uint256[])")]
    [TestCase("batchBurn(address,uint256[],uint256[])")]
    [TestCase("transfer(address,uint256,uint256)")]
    [TestCase("transferFrom(address,address,uint256,uint256)")]
    public async Task ATransferThatNoLimitCouldHold_CannotBeGranted(string function)
    {
        var transfer = Allow(new() { To = Counterparty.ContractAddress, Data = TypedData.Hash(function) });

        await AsOwnerAsync(Grant(Bob, [transfer])).ShouldRevertWith<UnsafePermissionError>();
        await AsOwnerAsync(Grant(Bob, [transfer], [Limit(transfer.Target, 1)]))
            .ShouldRevertWith<UnsafePermissionError>();
    }

    private static SessionLimitExceededError Exceeded(string token, BigInteger left) =>
        new() { Token = token, LeftToday = left };
}
