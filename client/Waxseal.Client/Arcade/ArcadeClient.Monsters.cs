using System.Numerics;
using System.Text;
using System.Text.Json.Nodes;
using Waxseal.Client.Chain;
using Waxseal.Contracts.GamePiece.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Arcade;

// The arcade's own pieces.
public sealed partial class ArcadeClient
{
    /// <summary>Mints a monster, for nothing but the gas.</summary>
    /// <param name="parts">How it looks; null to have the parts drawn.</param>
    /// <param name="to">Who gets it; by default, the player.</param>
    /// <param name="cancellationToken">Stops waiting.</param>
    public async Task<Piece> MintAsync(
        PieceParts? parts = null, Address? to = null, CancellationToken cancellationToken = default)
    {
        var collection = await MonstersAsync(cancellationToken).ConfigureAwait(false);
        var owner = to ?? Connection.Player;
        var mint = parts is null
            ? TransactionRequest.Of(collection, new MintDrawnFunction { To = owner })
            : TransactionRequest.Of(collection, new MintFunction
            {
                To = owner,
                Background = (byte)parts.Background,
                Head = (byte)parts.Head,
                Torso = (byte)parts.Torso,
                Legs = (byte)parts.Legs,
            });
        var receipt = await Connection.SendAsync(mint, cancellationToken).ConfigureAwait(false);
        var minted = receipt.EventsOf<PieceMintedEventDTO>(collection).First(each => owner == each.To);
        return new Piece(collection, minted.TokenId);
    }

    /// <summary>Names a monster by its id. For any other collection, construct the <see cref="Piece"/>.</summary>
    public async Task<Piece> GetPieceAsync(BigInteger tokenId, CancellationToken cancellationToken = default) =>
        new(await MonstersAsync(cancellationToken).ConfigureAwait(false), tokenId);

    /// <summary>How a monster looks.</summary>
    public async Task<PieceParts> GetPartsAsync(Piece monster, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(monster);
        var parts = (await Connection
            .QueryAsync<PartsOfFunction, PartsOfOutputDTO>(
                monster.Collection, new() { TokenId = monster.TokenId }, cancellationToken)
            .ConfigureAwait(false)).ReturnValue1;
        return new PieceParts(parts.Background, parts.Head, parts.Torso, parts.Legs);
    }

    /// <summary>The SVG picture of a monster, with its record as it stands, or of a duck.</summary>
    /// <exception cref="WaxsealException">It is of another collection, whose SVG could carry a script.</exception>
    public async Task<string> GetPictureAsync(Piece token, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(token);
        if (!await DrawsOurPicturesAsync(token.Collection, cancellationToken).ConfigureAwait(false))
            throw new WaxsealException($"{token.Collection} is not a collection of Waxseal's monsters or ducks.");

        var uri = await Connection
            .QueryAsync<TokenURIFunction, string>(
                token.Collection, new() { TokenId = token.TokenId }, cancellationToken)
            .ConfigureAwait(false);
        return ContentOf((string)JsonNode.Parse(ContentOf(uri))!["image"]!);

        static string ContentOf(string dataUri) =>
            Encoding.UTF8.GetString(Convert.FromBase64String(dataUri.Split(',', 2)[1]));
    }

    /// <summary>The games that a monster shows. The arcade is among them until it is detached.</summary>
    public async Task<IReadOnlyList<Address>> GetAttachmentsAsync(
        Piece monster, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(monster);
        var shown = await Connection
            .QueryAsync<AttachmentsOfFunction, AttachmentsOfOutputDTO>(
                monster.Collection, new() { TokenId = monster.TokenId }, cancellationToken)
            .ConfigureAwait(false);
        return [.. shown.Games.Select(game => Address.Parse(game))];
    }

    /// <summary>Shows a game's record and moves on the player's monster.</summary>
    public Task AttachAsync(Piece monster, Address game, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(monster);
        var attach = new AttachFunction { TokenId = monster.TokenId, Game = game };
        return SendToMonstersAsync(TransactionRequest.Of(monster.Collection, attach), cancellationToken);
    }

    /// <summary>Stops showing a game on the player's monster. The game keeps its record.</summary>
    public Task DetachAsync(Piece monster, Address game, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(monster);
        var detach = new DetachFunction { TokenId = monster.TokenId, Game = game };
        return SendToMonstersAsync(TransactionRequest.Of(monster.Collection, detach), cancellationToken);
    }

    private async Task SendToMonstersAsync(TransactionRequest call, CancellationToken cancellationToken)
    {
        await Connection.VerifyAsync("GamePiece", call.To!.Value, cancellationToken).ConfigureAwait(false);
        await Connection.SendAsync(call with { IsIdempotent = true }, cancellationToken).ConfigureAwait(false);
    }

    private async Task<bool> DrawsOurPicturesAsync(Address collection, CancellationToken cancellationToken)
    {
        if (!await Connection.HoldsAsync("GamePiece", collection, cancellationToken).ConfigureAwait(false))
            return await Connection.HoldsAsync("ArcadePrize", collection, cancellationToken).ConfigureAwait(false);

        var art = await Connection.QueryAsync<ArtFunction, string>(collection, new(), cancellationToken)
            .ConfigureAwait(false);
        return await Connection.HoldsAsync("PieceArt", Address.Parse(art), cancellationToken).ConfigureAwait(false);
    }

    private async Task<Address> MonstersAsync(CancellationToken cancellationToken) =>
        await CompanionAsync<ArcadeFunction>(
            "GamePiece", await GetContractAsync(cancellationToken).ConfigureAwait(false), cancellationToken)
            .ConfigureAwait(false);

    /// <summary>A recorded contract, once its code is seen to be ours and its link to be to this arcade.</summary>
    private async Task<Address> CompanionAsync<TLink>(
        string name, Address expected, CancellationToken cancellationToken)
        where TLink : Nethereum.Contracts.FunctionMessage, new()
    {
        if (Connection.Contracts.ReadRecord()?.Contracts.GetValueOrDefault(name)?.Address is { } address)
        {
            await Connection.VerifyAsync(name, address, cancellationToken).ConfigureAwait(false);
            var linked = await Connection.QueryAsync<TLink, string>(address, new(), cancellationToken)
                .ConfigureAwait(false);
            if (expected == linked)
                return address;
        }

        throw new ArgumentException(
            $"No {name} contract of this arcade is recorded. Connect with the arcade's deployment record.");
    }
}
