using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Client.Arcade;
using Waxseal.Primitives;
using static Waxseal.Cli.Arcade.ArcadeOptions;

namespace Waxseal.Cli.Arcade;

internal sealed class PieceCommands : ICommandModule
{
    private static readonly Option<PieceParts?> Parts = Options.Parsed<PieceParts?>(
        "--parts",
        "Background, head, torso and legs, each from 0 to 19, such as 3,14,1,5. [default: drawn]",
        "list",
        PieceParts.Parse);

    private static readonly Option<long?> Duck = Options.Number("--prize", "A duck's id, instead of --piece.");
    private static readonly Option<string?> Out = Options.Text("--out", "The SVG file to write.", "file");
    private static readonly Option<bool> Force = Options.Flag("--force", "Replace the file if it exists.");
    private static readonly Option<Address?> Game =
        Options.Address("--game", "The game's contract. [default: the arcade]");

    public void Register(CommandTree commands)
    {
        commands.Add("arcade mint", "Mint a monster, for free.", [Parts, To], MintAsync);
        commands.Add("arcade record", "Show a piece's wins, losses and ties.", [PieceId, Collection], RecordAsync);
        commands.Add("arcade reset", "Clear your piece's record.", [PieceId, Collection], ResetAsync);
        commands.Add(
            "arcade picture",
            "Save the picture of a monster or a duck.",
            [PieceId, Collection, Duck, Out, Force],
            PictureAsync);
        commands.Add(
            "arcade retrieve",
            "Take back a piece that the arcade still holds. Without --piece, all that could not be returned.",
            [PieceId, Collection, To],
            RetrieveAsync);
        commands.Add(
            "arcade attach", "Show a game on your monster.", [PieceId, Game], run => ShowGameAsync(run, shown: true));
        commands.Add(
            "arcade detach", "Hide a game on your monster.", [PieceId, Game], run => ShowGameAsync(run, shown: false));
    }

    private static async Task MintAsync(Invocation run)
    {
        var arcade = await run.WriterAsync();
        var owner = run.Get(To) ?? arcade.Connection.Player;
        var piece = await arcade.MintAsync(run.Get(Parts), owner, run.Cancellation);
        var parts = await arcade.GetPartsAsync(piece, run.Cancellation);
        run.Output.Result(
            new Dictionary<string, object?>(ArcadeText.Json(piece)) { ["owner"] = owner, ["parts"] = parts },
            $"Minted monster {piece.TokenId} to {owner}: background {parts.Background}, head {parts.Head}, "
            + $"torso {parts.Torso}, legs {parts.Legs}.",
            $"See it with `waxseal arcade picture --piece {piece.TokenId}`.");
    }

    private static async Task RecordAsync(Invocation run)
    {
        var (arcade, piece) = await run.WithPieceAsync(writes: false);
        await ShowRecordAsync(run, arcade, piece);
    }

    private static async Task ResetAsync(Invocation run)
    {
        var (arcade, piece) = await run.WithPieceAsync(writes: true);
        await arcade.ResetRecordAsync(piece, run.Cancellation);
        await ShowRecordAsync(run, arcade, piece);
    }

    private static async Task ShowRecordAsync(Invocation run, ArcadeClient arcade, Piece piece)
    {
        var record = await arcade.GetRecordAsync(piece, run.Cancellation);
        // An empty record must not be the answer to a mistyped id.
        if (record == new PieceRecord(0, 0, 0, 0))
            await arcade.GetOwnerAsync(piece, run.Cancellation);
        run.Output.Result(
            new Dictionary<string, object?>(ArcadeText.Json(piece))
            {
                ["wins"] = record.Wins,
                ["losses"] = record.Losses,
                ["ties"] = record.Ties,
                ["resets"] = record.Resets,
            },
            $"Piece {piece.TokenId} has {ArcadeText.Tally(record)}.");
    }

    private static async Task PictureAsync(Invocation run)
    {
        var duck = run.Get(Duck);
        if (duck is not null && (run.Get(PieceId) is not null || run.Get(Collection) is not null))
            throw new ArgumentException("Give --piece or --prize, not both.");
        var path = run.PathOf(
            run.Get(Out) ?? (duck is null ? $"monster-{run.Require(PieceId)}.svg" : $"duck-{duck}.svg"));
        if (File.Exists(path) && !run.Get(Force))
            throw new IOException($"{path} exists. Add --force to replace it, or choose another --out.");

        var (arcade, token) = await (duck is { } id ? WithDuckAsync(run, id) : run.WithPieceAsync(writes: false));
        AtomicFile.WriteAllText(path, await arcade.GetPictureAsync(token, run.Cancellation), run.Get(Force));
        run.Output.Result(new Dictionary<string, object?>(ArcadeText.Json(token)) { ["path"] = path }, $"Saved {path}");
    }

    private static async Task<(ArcadeClient Arcade, Piece Piece)> WithDuckAsync(Invocation run, long id)
    {
        var arcade = await run.ReaderAsync();
        return (arcade, await arcade.GetPrizeAsync(id, run.Cancellation));
    }

    private static async Task RetrieveAsync(Invocation run)
    {
        var (arcade, pieces) = await PiecesToRetrieveAsync(run);
        var to = run.Get(To) ?? arcade.Connection.Player;
        var retrieved = new List<Piece>();
        foreach (var piece in pieces)
        {
            try
            {
                await arcade.RetrieveAsync(piece, to, run.Cancellation);
                retrieved.Add(piece);
            }
            catch (WaxsealException error) when (pieces.Count > 1)
            {
                // One collection that still refuses must not hold up the others.
                run.ReportFailure($"{piece}", error);
            }
        }

        run.Output.Result(
            new { retrieved = retrieved.Select(ArcadeText.Json), to },
            [
                .. retrieved.Select(piece => $"Sent {piece} to {to}."),
                pieces.Count == 0 ? "No piece is waiting for you." : null,
            ]);
    }

    private static async Task<(ArcadeClient Arcade, IReadOnlyList<Piece> Pieces)> PiecesToRetrieveAsync(Invocation run)
    {
        if (run.Get(PieceId) is not null || run.Get(Collection) is not null)
        {
            var (client, piece) = await run.WithPieceAsync(writes: true);
            return (client, [piece]);
        }

        var arcade = await run.WriterAsync();
        return (arcade, await arcade.GetUnreturnedPiecesAsync(arcade.Connection.Player, run.Cancellation));
    }

    private static async Task ShowGameAsync(Invocation run, bool shown)
    {
        var (arcade, piece) = await run.WithPieceAsync(writes: true);
        var game = run.Get(Game) ?? await arcade.GetContractAsync(run.Cancellation);
        await (shown
            ? arcade.AttachAsync(piece, game, run.Cancellation)
            : arcade.DetachAsync(piece, game, run.Cancellation));
        var games = await arcade.GetAttachmentsAsync(piece, run.Cancellation);
        run.Output.Result(
            new Dictionary<string, object?>(ArcadeText.Json(piece)) { ["games"] = games },
            $"Piece {piece.TokenId} shows {(games.Count == 0 ? "no game" : string.Join(", ", games))}.");
    }
}
