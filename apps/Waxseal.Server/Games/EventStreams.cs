using System.ComponentModel;
using System.Text.Json;
using Microsoft.AspNetCore.Mvc;
using Waxseal.Client.Indexing;
using Waxseal.Server.Startup;

namespace Waxseal.Server.Games;

/// <summary>
/// Sends the index's events. They are read from the store as the client takes them, so a slow client holds no backlog
/// in memory, and any instance can go on from any cursor.
/// </summary>
internal sealed class EventStreams(GameIndexSource source, ServerSettings settings, IHostApplicationLifetime lifetime)
{
    public const string ContentType = "text/event-stream";

    // Proxies close a response that stays silent.
    private static readonly TimeSpan KeepAlive = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan Longest = TimeSpan.FromHours(1);

    private readonly long _limit = settings.Number("WAXSEAL_MAX_STREAMS", 1000, 1, 1_000_000);
    private int _open;

    public async Task<IResult> OpenAsync(
        HttpContext context,
        [Description("A list's `index.cursor` or an event's id; 0 for all; by default, now.")] string? cursor,
        [FromHeader(Name = "Last-Event-ID"), Description("Takes the place of `cursor`.")] string? lastEventId)
    {
        // A browser reconnects to the URL that it began with, so the header is the later of the two.
        await SendAsync(context, string.IsNullOrEmpty(lastEventId) ? cursor : lastEventId);
        return Results.Empty;
    }

    private static Task WriteAsync<T>(HttpResponse response, string name, string id, T data, CancellationToken token) =>
        response.WriteAsync(
            $"event: {name}\nid: {id}\ndata: {JsonSerializer.Serialize(data, JsonSerializerOptions.Web)}\n\n", token);

    private static async Task PumpAsync(
        HttpResponse response, IAsyncEnumerable<IndexEvent> source, CancellationTokenSource end)
    {
        await using var events = source.GetAsyncEnumerator(end.Token);
        var next = events.MoveNextAsync().AsTask();
        try
        {
            while (true)
            {
                await ((Task)next).WaitAsync(KeepAlive, end.Token)
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                if (!next.IsCompleted)
                {
                    end.Token.ThrowIfCancellationRequested();
                    await response.WriteAsync(":\n\n", end.Token);
                    continue;
                }

                await next;
                var (kind, cursor, block, game) = events.Current;
                await WriteAsync(
                    response, GameViews.NameOf(kind), cursor, new GameEventView(block, game?.ToView()), end.Token);
                next = events.MoveNextAsync().AsTask();
            }
        }
        finally
        {
            await end.CancelAsync();
            await ((Task)next).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task SendAsync(HttpContext context, string? cursor)
    {
        using var end = CancellationTokenSource.CreateLinkedTokenSource(
            context.RequestAborted, lifetime.ApplicationStopping);
        end.CancelAfter(Longest);
        var response = context.Response;
        try
        {
            if (Interlocked.Increment(ref _open) > _limit)
            {
                throw new ProblemException(503, "too-many-streams", $"This server has its {_limit} streams open.")
                {
                    RetryAfter = KeepAlive,
                };
            }

            var index = await source.GetAsync(end.Token);
            var status = await index.GetStatusAsync(end.Token);
            var events = index.WatchAsync(cursor ??= status.Cursor, end.Token);
            (response.ContentType, response.Headers.CacheControl) = (ContentType, "no-store");
            response.Headers["X-Accel-Buffering"] = "no";

            // Its id lets a client that is cut off before any change go on without a gap.
            await response.WriteAsync("retry: 1000\n", end.Token);
            await WriteAsync(response, "ready", cursor, status.ToView(), end.Token);
            await PumpAsync(response, events, end);
        }
        catch (Exception error) when (response.HasStarted && error is OperationCanceledException or GameIndexException)
        {
            // The client reconnects with the last id that it was sent.
        }
        finally
        {
            Interlocked.Decrement(ref _open);
        }
    }
}
