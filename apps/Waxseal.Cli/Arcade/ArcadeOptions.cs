using System.CommandLine;
using System.Numerics;
using Waxseal.Cli.Common;
using Waxseal.Client.Arcade;
using Waxseal.Primitives;

namespace Waxseal.Cli.Arcade;

/// <summary>The options that the arcade's commands share, and the client and the piece that they name.</summary>
internal static class ArcadeOptions
{
    public static Option<BigInteger?> PieceId { get; } = Options.Parsed<BigInteger?>(
        "--piece", "The piece's token id.", "n", text => ParseTokenId(text));

    public static Option<Address?> Collection { get; } =
        Options.Address("--collection", "The piece's ERC-721 contract. [default: the arcade's monsters]");

    public static Option<Address?> To { get; } = Options.Address("--to", "Who receives it. [default: you]");

    public static Option<Address?> Player { get; } = Options.Address("--player", "Whose to show. [default: yours]");

    public static async Task<ArcadeClient> WriterAsync(this Invocation run)
    {
        var contract = run.ContractAddress;
        return new ArcadeClient(await run.ConnectAsync(), contract);
    }

    public static async Task<ArcadeClient> ReaderAsync(this Invocation run)
    {
        var contract = run.ContractAddress;
        return new ArcadeClient(await run.ConnectReadOnlyAsync(), contract);
    }

    /// <summary>For a command about --player, which needs a key only to learn the default.</summary>
    public static async Task<(ArcadeClient Arcade, Address Player)> ReaderAndPlayerAsync(this Invocation run)
    {
        if (run.Get(Player) is { } player)
            return (await run.ReaderAsync(), player);

        var contract = run.ContractAddress;
        var connection = await run.ConnectAsPlayerAsync();
        return (new ArcadeClient(connection, contract), connection.Player);
    }

    /// <summary>For a command about --piece, which is checked before connecting.</summary>
    public static async Task<(ArcadeClient Arcade, Piece Piece)> WithPieceAsync(this Invocation run, bool writes)
    {
        var id = run.Require(PieceId);
        var arcade = await (writes ? run.WriterAsync() : run.ReaderAsync());
        return run.Get(Collection) is { } collection
            ? (arcade, new Piece(collection, id))
            : (arcade, await arcade.GetPieceAsync(id, run.Cancellation));
    }

    private static BigInteger ParseTokenId(string text) =>
        UintText.Parse(text) ?? throw new FormatException("A token id is a whole number from 0 that fits in 256 bits.");
}
