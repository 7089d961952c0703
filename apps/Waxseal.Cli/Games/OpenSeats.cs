using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Client.Games;

namespace Waxseal.Cli.Games;

/// <summary>Tells a waiting player of others who wait at another stake, as neither would ever be paired.</summary>
internal sealed class OpenSeats : IAsyncDisposable
{
    private const int MaxHints = 3;
    private const int MaxListed = 20;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(20);

    private readonly CancellationTokenSource _stop = new();
    private readonly Task _watching;

    public OpenSeats(Output output, IGameClient client, long id) => _watching = client.Kind switch
    {
        "game" => WatchAsync(output, client, id, "game play"),
        "match" => WatchAsync(output, client, id, "match join"),
        _ => Task.CompletedTask,
    };

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();

        // Ignore a failure to find hints: the game itself reports any trouble with the node.
        await _watching.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _stop.Dispose();
    }

    private async Task WatchAsync(Output output, IGameClient client, long id, string command)
    {
        HashSet<long> told = [];
        while (told.Count < MaxHints && await client.GetAsync(id, _stop.Token) is { Phase: GamePhase.Open } own)
        {
            var others = await client.ListAsync(new GameFilter { IsJoinable = true }, _stop.Token)
                .Take(MaxListed)
                .Where(game => game.Stake != own.Stake && !game.Stake.IsZero && !told.Contains(game.Id))
                .Where(game => game.Creator.Player != own.Creator.Player)
                .Take(MaxHints - told.Count)
                .ToListAsync(_stop.Token);
            foreach (var game in others)
            {
                told.Add(game.Id);
                output.Progress(
                    $"{GameText.Title(game)} has an open seat: {GameText.Terms(game)}. To take it, press Ctrl-C "
                    + $"and run `waxseal {command} --id {game.Id} --stake {Ether.Format(game.Stake)}`.");
            }

            await Task.Delay(Interval, _stop.Token);
        }
    }
}
