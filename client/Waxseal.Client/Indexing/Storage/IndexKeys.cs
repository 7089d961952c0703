using System.Globalization;
using System.Numerics;
using System.Text;
using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Client.Indexing;

/// <summary>A game, with its places in the lists.</summary>
/// <param name="Game">The game.</param>
/// <param name="Created">The place of the log that created it.</param>
/// <param name="Changed">The place of the log that last changed it.</param>
internal sealed record GameRow(IndexedGame Game, string Created, string Changed);

/// <summary>
/// Where everything is filed. A game is linked from every list that shows it, in that list's order, so any page is one
/// short range of keys.
/// </summary>
internal static class IndexKeys
{
    public const string Head = "head";
    public const string Arcade = "arcade";

    /// <summary>Sorts after every character that a key is made of.</summary>
    public const string End = "~";

    public const int PlaceLength = 20;
    public const int NumberLength = 12;

    private const string Staked = "staked";
    private const long MaxNumber = (1L << (4 * NumberLength)) - 1;

    // Makes any sum of 128-bit stakes positive, and of one length.
    private static readonly BigInteger NetOffset = 5 * BigInteger.Pow(10, 57);

    public static string Game(string kind, long id) => $"g/{kind}/{id:x}";

    public static string Events(string build) => $"e/{build}/";

    /// <summary>What the blocks from this one on have changed lies after this key.</summary>
    public static string Undo(long block) => $"u/{Number(block)}/";

    public static string Number(long number) =>
        Math.Clamp(number, 0, MaxNumber).ToString("x12", CultureInfo.InvariantCulture);

    public static string Place(long block, long logIndex) => $"{Number(block)}{logIndex:x8}";

    public static string List(GameQuery query)
    {
        var asset = query.Token is { } token ? TokenName(token)
            : query is { IsStaked: true, Kind: null or Arcade } ? Staked
            : null;
        var state = query.State == GameListState.Joinable ? GameListState.Open : query.State;
        return List(query.Kind, asset, query.Player, state);
    }

    public static IEnumerable<string> LinksTo(GameRow row)
    {
        var game = row.Game;
        var token = game.Asset is null ? null : TokenName(game.Asset.Token);
        (string? Kind, string? Asset)[] scopes = token is null
            ? [(null, null), (game.Kind, null)]
            : [(null, null), (game.Kind, null), (null, Staked), (null, token), (game.Kind, token)];
        (GameListState? State, string Order)[] states =
        [
            (null, row.Created),
            game.Phase switch
            {
                GamePhase.Open => (GameListState.Open, Number(game.Deadline?.ToUnixTimeSeconds() ?? 0) + row.Created),
                GamePhase.Finished => (GameListState.Finished, row.Changed),
                _ => (GameListState.Playing, row.Created),
            },
        ];
        Address?[] players = [null, game.Creator.Player, game.Opponent?.Player ?? game.Invited];
        return
            from scope in scopes
            from player in players.Distinct()
            from state in states
            select List(scope.Kind, scope.Asset, player, state.State) + state.Order;
    }

    public static string Board(string? kind, Address? token) =>
        Digest($"{kind}|{(token is null ? null : TokenName(token))}");

    public static string Standing(string board, Address player) => $"s/{board}/{player.ToLowerHex()}";

    public static string Ranks(string board) => $"r/{board}/";

    public static string Rank(string board, Standing standing) => string.Concat(
        Ranks(board),
        (NetOffset + standing.Net).ToString(CultureInfo.InvariantCulture),
        Number(standing.Wins),
        Number(MaxNumber - standing.Losses),
        standing.Player.ToLowerHex());

    public static string Digest(string text) => Convert.ToHexStringLower(
        System.Security.Cryptography.SHA256.HashData(Encoding.UTF8.GetBytes(text)).AsSpan(0, 12));

    private static string List(string? kind, string? asset, Address? player, GameListState? state) =>
        $"l/{Digest($"{kind}|{asset}|{player?.ToLowerHex()}|{state}")}/";

    private static string TokenName(Address? token) =>
        (token is { IsZero: false } address ? address : Address.NativeAsset).ToLowerHex();
}
