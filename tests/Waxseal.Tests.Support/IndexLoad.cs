using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Games;
using Waxseal.Client.Indexing;
using Waxseal.Client.Wagers;
using Waxseal.Primitives;

namespace Waxseal.Tests.Support;

/// <summary>Made-up games, written as the indexer writes them, and every query that can be put to them.</summary>
public static class IndexLoad
{
    private static readonly Address Regular = Numbered(1), Early = Numbered(2), Stranger = Numbered(3);
    private static readonly Address Token = Numbered(4), EarlyToken = Numbered(5);

    /// <summary>Adds the games with ids from one number up to another. Only the first 100 can be joined.</summary>
    public static async Task FillAsync(GameIndex index, IGameIndexStore store, int from, int to)
    {
        var writer = new IndexWriter(store, index.Name, await IndexHead.ReadAsync(store, index.Name, default));
        if (from == 0)
            await writer.ClearAsync(default);
        foreach (var ids in Enumerable.Range(from, to - from).Chunk(2500))
            await writer.ApplyAsync([.. ids.Select(StepOf)], writer.Head, default);
    }

    /// <summary>Each read by its name. It gives the number of rows that it had to find.</summary>
    public static IEnumerable<(string Name, Func<Task<int>> ReadAsync)> Reads(GameIndex index)
    {
        string?[] kinds = [null, "staked", .. GameQuery.Kinds];
        Address?[] tokens = [null, Address.NativeAsset, Token, EarlyToken];
        var lists =
            from kind in kinds
            from token in tokens
            from player in (Address?[])[null, Regular, Early, Stranger]
            from state in Enum.GetValues<GameListState>().Cast<GameListState?>().Append(null)
            select new GameQuery
            {
                Kind = kind == "staked" ? null : kind,
                IsStaked = kind == "staked",
                Token = token,
                Player = player,
                State = state,
                Limit = 3,
            };

        // A page from the far end of the list: the games before block 50.
        foreach (var query in lists.Append(new() { Limit = 3, After = IndexKeys.Place(50, 0) }))
            yield return ($"{query}", async () => Found(await index.ListAsync(query)));
        foreach (var query in kinds.Except(["staked"]).SelectMany(
            _ => tokens, (kind, token) => new LeaderboardQuery { Kind = kind, Token = token, Limit = 4 }))
            yield return ($"{query}", async () => (await index.GetLeaderboardAsync(query)).Count);

        static int Found(GamePage page) => page.Games.Count + (page.Next is null ? 0 : 1);
    }

    private static Address Numbered(int number) => Address.Parse($"0x{number:x40}");

    private static (LogContext, LogStep) StepOf(int id)
    {
        var kind = GameQuery.Kinds[id % 6];
        var phase = (id / 6 % 3) switch { 0 => GamePhase.Open, 1 => GamePhase.Revealing, _ => GamePhase.Finished };
        var game = new IndexedGame
        {
            Kind = kind,
            Contract = Numbered(6),
            Id = id,
            Phase = phase,
            Creator = new(id < 20 ? Early : Regular),
            Opponent = phase == GamePhase.Open ? null : new(Numbered(100 + (id % 500))),
            Asset = kind switch
            {
                "arcade" => null,
                "wager" => new(id < 40 ? EarlyToken : Token, "T", 6),
                _ => StakeAsset.Ether,
            },
            Stake = kind == "arcade" ? 0 : id + 1,
            Deadline = DateTimeOffset.UtcNow.AddDays(id < 100 ? 1 : -1),
            Verdict = phase == GamePhase.Finished ? Verdict.OpponentWon : null,
        };
        var log = new FilterLog { BlockNumber = new(id), LogIndex = new(0) };
        return (new(log, id, DateTimeOffset.UnixEpoch, null!), new(kind, id, _ => game));
    }
}
