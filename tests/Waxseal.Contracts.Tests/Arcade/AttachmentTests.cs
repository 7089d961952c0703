using System.Text;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Contracts.GamePiece.ContractDefinition;
using Waxseal.Contracts.Mocks.ScriptedGame;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Arcade;

public sealed class AttachmentTests : ArcadeTest
{
    private ScriptedGameService _game = null!;

    protected override async Task SetUpChainAsync()
    {
        await base.SetUpChainAsync();
        _game = await ScriptedGameService.DeployContractAndGetServiceAsync(Deployer.Web3, new());
        await _game.ScriptRequestAndWaitForReceiptAsync("Tug of war"u8.ToArray(), 999, ["pull", "rest"]);
    }

    [Test]
    public async Task AnAttachedGame_AddsItsRecordAndMoves_ButCannotPassForTheArcade()
    {
        await AttachAsync(_game.ContractAddress)
            .ShouldEmit<GameAttachedEventDTO>().ShouldEmit<MetadataUpdateEventDTO>();

        var metadata = await MetadataAsync();
        metadata.Games.Select(game => (string?)game!["name"]).ShouldBe(["Waxseal Arcade", "Tug of war"]);
        var card = metadata.Games[1]!;
        ((string)card["address"]!).ShouldBe(_game.ContractAddress, StringCompareShould.IgnoreCase);
        ((int)card["wins"]!, (int)card["losses"]!, (int)card["ties"]!).ShouldBe((999, 2, 3));
        card["moves"]!.AsArray().GetValues<string>().ShouldBe(["pull", "rest"]);
        metadata.Traits["Wins"].ShouldBe("0");
        TokenMetadata.WordsIn(metadata.Picture).ShouldBe(["0 W", "0 L", "0 T"]);

        await DetachAsync(_game.ContractAddress)
            .ShouldEmit<GameDetachedEventDTO>().ShouldEmit<MetadataUpdateEventDTO>();
        (await MetadataAsync()).Games.Count.ShouldBe(1);
    }

    [Test]
    public async Task HidingTheArcade_HidesTheRecord_WhichGoesOnBeingKept()
    {
        await DetachAsync(Hall.ContractAddress);
        await BeatAsync(Bobs, Alices);

        var hidden = await MetadataAsync();
        hidden.Games.ShouldBeEmpty();
        hidden.Traits.ShouldNotContainKey("Losses");
        TokenMetadata.WordsIn(hidden.Picture).ShouldBeEmpty();

        await AttachAsync(Hall.ContractAddress);
        (await MetadataAsync()).Traits["Losses"].ShouldBe("1");
    }

    [Test]
    public async Task AGame_AttachesItselfOnlyWithTheOwnersApproval()
    {
        await _game.AttachToRequestAndWaitForReceiptAsync(Monsters.ContractAddress, Alices.TokenId)
            .ShouldRevertWith<ERC721InsufficientApprovalError>();
        await Monsters.As(Bob).DetachRequestAndWaitForReceiptAsync(Alices.TokenId, Hall.ContractAddress)
            .ShouldRevertWith<ERC721InsufficientApprovalError>();

        await Monsters.As(Alice).ApproveRequestAndWaitForReceiptAsync(_game.ContractAddress, Alices.TokenId);
        await _game.AttachToRequestAndWaitForReceiptAsync(Monsters.ContractAddress, Alices.TokenId);

        (await Monsters.AttachmentsOfQueryAsync(Alices.TokenId))
            .ShouldBe([Hall.ContractAddress, _game.ContractAddress], StringComparer.OrdinalIgnoreCase);
    }

    [Test]
    public async Task OnlyAnAttachedGame_AnnouncesNewMetadata()
    {
        await _game.AnnounceRequestAndWaitForReceiptAsync(Monsters.ContractAddress, Alices.TokenId)
            .ShouldNotEmit<MetadataUpdateEventDTO>();
        await AttachAsync(_game.ContractAddress);

        await _game.AnnounceRequestAndWaitForReceiptAsync(Monsters.ContractAddress, Alices.TokenId)
            .ShouldEmit(new MetadataUpdateEventDTO { TokenId = Alices.TokenId });
    }

    [Test]
    public async Task Attachments_AreContracts_ListedOnce_AndAtMostEight()
    {
        await AttachAsync(Dave).ShouldRevertWith<NotAGameError>();
        await AttachAsync(Hall.ContractAddress).ShouldRevertWith<AlreadyAttachedError>();
        await DetachAsync(_game.ContractAddress).ShouldRevertWith<NotAttachedError>();
        for (var other = 1; other <= 8; other++)
        {
            var spinner = $"0x{0xabc000 + other:x40}";
            // JUMPDEST PUSH0 JUMP: a loop that uses all the gas that it is given.
            await Node.SetCodeAsync(spinner, Convert.FromHexString("5b5f56"));
            await AttachAsync(spinner);
        }

        await AttachAsync(_game.ContractAddress).ShouldRevertWith(new TooManyAttachmentsError { Max = 8 });
        (await MetadataAsync()).Games.Count.ShouldBe(1);
    }

    [TestCase(1, TestName = "AGameThatReverts_IsLeftOut")]
    [TestCase(2, TestName = "AGameThatBurnsGas_IsLeftOut")]
    [TestCase(3, TestName = "AGameThatAnswersGarbage_IsLeftOut")]
    public async Task ABrokenGame_IsLeftOut(byte fault)
    {
        await AttachAsync(_game.ContractAddress);
        await _game.BreakDownRequestAndWaitForReceiptAsync(fault);

        (await MetadataAsync()).Games.Select(game => (string?)game!["name"]).ShouldBe(["Waxseal Arcade"]);
    }

    [Test]
    public async Task AGamesText_StaysShortText()
    {
        byte[] name = [.. Encoding.ASCII.GetBytes("\",\"image\":\"<b>\\\n"), 0xff, 0x00];
        await _game.ScriptRequestAndWaitForReceiptAsync(
            name, 1, [new string('x', 100), .. Enumerable.Repeat("\"]", 19)]);
        await AttachAsync(_game.ContractAddress);

        var card = (await MetadataAsync()).Games[1]!;

        ((string?)card["name"]).ShouldBe("\",\"image\":\"<b>\\???");
        card["moves"]!.AsArray().GetValues<string>().ShouldBe([new string('x', 32), .. Enumerable.Repeat("\"]", 15)]);
    }

    private Task<TransactionReceipt> AttachAsync(string game) =>
        Monsters.As(Alice).AttachRequestAndWaitForReceiptAsync(Alices.TokenId, game);

    private Task<TransactionReceipt> DetachAsync(string game) =>
        Monsters.As(Alice).DetachRequestAndWaitForReceiptAsync(Alices.TokenId, game);

    private async Task<TokenMetadata> MetadataAsync() => new(await Monsters.TokenURIQueryAsync(Alices.TokenId));
}
