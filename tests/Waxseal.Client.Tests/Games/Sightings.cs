using System.Threading.Channels;
using Waxseal.Client.Games;

namespace Waxseal.Client.Tests.Games;

/// <summary>Lets a test wait until a playing client has seen something.</summary>
internal sealed class Sightings : IProgress<GameProgress>
{
    private readonly Channel<GameProgress> _seen =
        Channel.CreateUnbounded<GameProgress>();

    public void Report(GameProgress value) => _seen.Writer.TryWrite(value);

    /// <summary>Waits for as many further sightings of a matching game.</summary>
    public async Task UntilAsync(Func<GameState, bool> matches, int times = 1)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        while (times > 0)
            times -= matches((await _seen.Reader.ReadAsync(patience.Token)).State) ? 1 : 0;
    }
}

/// <summary>
/// Holds a playing client between reading and acting, so that the chain can change at an exact point.
/// </summary>
internal sealed class PausedProgress(Sightings seen) : IProgress<GameProgress>, IDisposable
{
    private readonly Channel<(GameState Game, TaskCompletionSource Go)> _stops =
        Channel.CreateUnbounded<(GameState, TaskCompletionSource)>();

    public void Report(GameProgress value)
    {
        var go = new TaskCompletionSource();
        if (_stops.Writer.TryWrite((value.State, go)))
            go.Task.Wait(TimeSpan.FromMinutes(3));
        else
            seen.Report(value);
    }

    public async Task AtAsync(Func<GameState, bool> matches, Func<GameState, Task> act)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        for (var found = false; !found;)
        {
            var (game, go) = await _stops.Reader.ReadAsync(patience.Token);
            found = matches(game);
            if (found)
                await act(game);
            go.SetResult();
        }
    }

    public void Dispose()
    {
        _stops.Writer.TryComplete();
        while (_stops.Reader.TryRead(out var stop))
            stop.Go.SetResult();
    }
}
