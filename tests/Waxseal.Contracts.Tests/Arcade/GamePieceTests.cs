using System.Numerics;
using System.Xml.Linq;
using Waxseal.Contracts.GamePiece.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Arcade;

public sealed class GamePieceTests : ArcadeTest
{
    [Test]
    public async Task Mint_GivesTheChosenPartsToAnyAddress()
    {
        await Monsters.As(Alice).MintRequestAndWaitForReceiptAsync(Dave, 0, 19, 7, 12).ShouldEmit(
            new PieceMintedEventDTO { TokenId = 3, To = Dave, Background = 0, Head = 19, Torso = 7, Legs = 12 });

        var parts = (await Monsters.PartsOfQueryAsync(3)).ReturnValue1;
        new[] { parts.Background, parts.Head, parts.Torso, parts.Legs }.ShouldBe([0, 19, 7, 12]);
        (await Monsters.OwnerOfQueryAsync(3)).ShouldBe(Dave.Address);
    }

    [Test]
    public async Task Mint_RefusesAPartOfTwenty([Range(0, 3)] int position)
    {
        var parts = new byte[4];
        parts[position] = 20;

        await Monsters.MintRequestAndWaitForReceiptAsync(Alice, parts[0], parts[1], parts[2], parts[3])
            .ShouldRevertWith(new PartOutOfRangeError { Part = 20, Max = 19 });
    }

    [Test]
    public async Task Mint_RefusesAContractThatCannotHoldAPiece() =>
        await Monsters.MintDrawnRequestAndWaitForReceiptAsync(Tickets.ContractAddress)
            .ShouldRevertWith<ERC721InvalidReceiverError>();

    [Test]
    public async Task AnOperator_MovesAMonsterOnlyOnceApproved()
    {
        await Monsters.As(Dave).TransferFromRequestAndWaitForReceiptAsync(Alice, Dave, Alices.TokenId)
            .ShouldRevertWith<ERC721InsufficientApprovalError>();
        await Monsters.As(Alice).SetApprovalForAllRequestAndWaitForReceiptAsync(Dave, true);

        await Monsters.As(Dave).TransferFromRequestAndWaitForReceiptAsync(Alice, Dave, Alices.TokenId);

        await ShouldBeWithAsync(Alices, Dave);
    }

    [Test]
    public async Task DrawnParts_AreInRange_AndDifferWithinOneBlock()
    {
        var receipts = await Node.MineTogetherAsync([.. Enumerable.Repeat(DrawAsync, 12)]);

        var drawn = receipts.Select(receipt => receipt.Event<PieceMintedEventDTO>()).ToList();
        Func<PieceMintedEventDTO, byte>[] parts = [e => e.Background, e => e.Head, e => e.Torso, e => e.Legs];
        foreach (var part in parts)
        {
            drawn.ShouldAllBe(each => part(each) < 20);
            drawn.Select(part).Distinct().Count().ShouldBeGreaterThan(1);
        }

        drawn.ShouldContain(each => each.Head != each.Torso);

        Task<string> DrawAsync() => Monsters.MintDrawnRequestAsync(new MintDrawnFunction { To = Alice, Gas = 200_000 });
    }

    [Test]
    public async Task TokenUri_ShowsThePartsAndTheRecord()
    {
        await BeatAsync(Alices, Bobs);
        await BeatAsync(Alices, Carols);
        await BeatAsync(Bobs, Alices);

        var metadata = new TokenMetadata(await Monsters.TokenURIQueryAsync(Alices.TokenId));

        ((string?)metadata.Json["name"]).ShouldBe("Monster #1");
        metadata.Traits.Select(trait => $"{trait.Key} {trait.Value}").ShouldBe(
            ["Background 1", "Head 2", "Torso 3", "Legs 4", "Wins 2", "Losses 1", "Ties 0", "Resets 0"]);
        TokenMetadata.WordsIn(metadata.Picture).ShouldBe(["2 W", "1 L", "0 T"]);
        metadata.Games.Single()!["moves"]!.AsArray().GetValues<string>().ShouldBe(["rock", "paper", "scissors"]);
        await Monsters.TokenURIQueryAsync(99).ShouldRevertWith<ERC721NonexistentTokenError>();
    }

    [Test]
    public async Task AResultOrAReset_AnnouncesNewMetadata()
    {
        var settled = await BeatAsync(Alices, Bobs);

        settled.Events<MetadataUpdateEventDTO>(Monsters.ContractAddress).Select(update => update.TokenId)
            .ShouldBe([Alices.TokenId, Bobs.TokenId]);
        await ResetAsync(Bobs)
            .ShouldEmit(new MetadataUpdateEventDTO { TokenId = Bobs.TokenId }, Monsters.ContractAddress);
    }

    [TestCase("01ffc9a7", true)]
    [TestCase("80ac58cd", true)]
    [TestCase("5b5e139f", true)]
    [TestCase("49064906", true)]
    [TestCase("ffffffff", false)]
    public async Task SupportsInterface_NamesErc721AndErc4906(string id, bool supported) =>
        (await Monsters.SupportsInterfaceQueryAsync(Convert.FromHexString(id))).ShouldBe(supported);

    [Test]
    public async Task EachPart_HasTwentyDifferentWellFormedDrawings([Range(0, 3)] int position)
    {
        var pictures = new HashSet<string>();
        for (byte choice = 0; choice < 20; choice++)
        {
            var parts = new byte[4];
            parts[position] = choice;
            var picture = await Art.PictureQueryAsync(
                new() { Background = parts[0], Head = parts[1], Torso = parts[2], Legs = parts[3] }, new(), false);

            XElement.Parse(picture).Value.ShouldBeEmpty();
            pictures.Add(picture);
        }

        pictures.Count.ShouldBe(20);
    }

    [Test]
    public async Task ARecordTooLongForItsPlaque_IsShortened()
    {
        var picture = await Art.PictureQueryAsync(
            new(), new() { Wins = 9_999, Losses = 10_000, Ties = ulong.MaxValue }, true);

        TokenMetadata.WordsIn(XElement.Parse(picture)).ShouldBe(["9999 W", "10k+ L", "10k+ T"]);
    }

    [Test]
    public async Task TokensOf_ListsAHoldersPiecesByPages()
    {
        await MintAsync(Alice);
        await MintAsync(Alice);
        var most = (BigInteger.One << 256) - 1;

        (await Monsters.TokensOfQueryAsync(Alice, 0, most)).ShouldBe([1, 3, 4]);
        (await Monsters.TokensOfQueryAsync(Alice, 1, 2)).ShouldBe([3]);
        (await Monsters.TokensOfQueryAsync(Alice, most, most)).ShouldBeEmpty();
        (await Monsters.TokensOfQueryAsync(Dave, 0, most)).ShouldBeEmpty();
    }
}
