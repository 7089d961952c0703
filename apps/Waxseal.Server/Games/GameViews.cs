using System.ComponentModel;
using System.Globalization;
using System.Numerics;
using System.Text.Json;
using Waxseal.Client.Indexing;
using Waxseal.Client.Wagers;

namespace Waxseal.Server.Games;

/// <summary>ETH or a token. Only the address tells tokens apart: any may claim any symbol.</summary>
internal sealed record AssetView([property: Description("Null for ETH.")] string? Token, string Symbol, int Decimals);

/// <summary>An NFT.</summary>
internal sealed record PieceView(string Collection, string TokenId);

/// <summary>One player's side of a game.</summary>
internal sealed record SeatView(
    string Player,
    int Score,
    bool HasCommitted,
    [property: Description("Once it is public: 1 rock, 2 paper, 3 scissors, or what a wager's rules take.")] uint? Move,
    PieceView? Piece);

/// <summary>A game of any kind.</summary>
internal sealed record GameView(
    string Kind,
    long Id,
    string Contract,
    [property: Description("open, committing, revealing, decided or finished.")] string Phase,
    SeatView Creator,
    SeatView? Opponent,
    string? Invited,
    [property: Description("Null in the arcade.")] AssetView? Asset,
    [property: Description("Each player's stake: a decimal string, in the asset's smallest unit.")] string Stake,
    string Fee,
    int Turns,
    int Turn,
    long TimeoutSeconds,
    DateTimeOffset? Deadline,
    [property: Description("creatorWon, opponentWon, draw or refunded.")] string? Verdict,
    string? Winner,
    string? Rules,
    long? HouseBlock,
    DateTimeOffset CreatedAt,
    DateTimeOffset UpdatedAt,
    long Block);

/// <summary>How far the index has come.</summary>
internal sealed record IndexView(
    [property: Description("live, building, stalled or logsUnavailable.")] string State,
    long? Block,
    DateTimeOffset ChainTime,
    [property: Description("For /v1/events, which then gives every later change.")] string Cursor);

/// <summary>One page of games.</summary>
internal sealed record GameList(
    IReadOnlyList<GameView> Games,
    [property: Description("The next page's `after`; null on the last.")] string? Next,
    IndexView Index);

/// <summary>A player's results.</summary>
internal sealed record StandingView(
    string Player,
    long Wins,
    long Losses,
    long Draws,
    [property: Description("Payouts less stakes, as a decimal string; null without a token.")] string? Net);

/// <summary>The best players, first to last.</summary>
internal sealed record Leaderboard(IReadOnlyList<StandingView> Standings, AssetView? Asset, IndexView Index);

/// <summary>The data of an event.</summary>
internal sealed record GameEventView(long? Block, GameView? Game);

/// <summary>The API's forms of the index's types. Amounts are strings, as a JSON number would round them.</summary>
internal static class GameViews
{
    public static string NameOf(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    public static GameView ToView(this IndexedGame game) => new(
        game.Kind,
        game.Id,
        game.Contract,
        NameOf(game.Phase),
        game.Creator.ToView(),
        game.Opponent?.ToView(),
        game.Invited?.ToString(),
        game.Asset?.ToView(),
        Text(game.Stake),
        Text(game.Fee),
        game.Turns,
        game.Turn,
        (long)game.Timeout.TotalSeconds,
        game.Deadline,
        game.Verdict is { } verdict ? NameOf(verdict) : null,
        game.Winner?.ToString(),
        game.Rules?.ToString(),
        game.HouseBlock,
        game.CreatedAt,
        game.UpdatedAt,
        game.Block);

    // The status's problem can name the node's host, so it stays in the log.
    public static IndexView ToView(this IndexStatus status) =>
        new(NameOf(status.State), status.Block, status.ChainTime, status.Cursor);

    public static StandingView ToView(this Standing standing) => new(
        standing.Player,
        standing.Wins,
        standing.Losses,
        standing.Draws,
        standing.Asset is null ? null : Text(standing.Net));

    public static AssetView ToView(this StakeAsset asset) => new(asset.Token?.ToString(), asset.Symbol, asset.Decimals);

    private static SeatView ToView(this IndexedSeat seat) => new(
        seat.Player,
        seat.Score,
        seat.HasCommitted,
        seat.Move,
        seat.Piece is { } piece ? new(piece.Collection, Text(piece.TokenId)) : null);

    private static string Text(BigInteger number) => number.ToString(CultureInfo.InvariantCulture);
}
