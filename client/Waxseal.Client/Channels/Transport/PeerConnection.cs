using System.Security.Cryptography;
using System.Threading.Channels;
using Microsoft.Extensions.Logging;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Channels;

/// <summary>
/// Keeps a link to the opponent, and to nobody else: a link counts only once its far end has signed a fresh challenge
/// with the opponent's key. Nothing here can block or fail its user, who has a chain to watch.
/// </summary>
internal sealed class PeerConnection : IAsyncDisposable
{
    public static readonly TimeSpan GreetingTime = TimeSpan.FromSeconds(30);

    private const int MaxCallers = 64;
    private const int QueueLength = 32;

    private readonly OfferMessage _offer;
    private readonly Task<Pairing> _pairing;
    private readonly TimeProvider _clock;
    private readonly ILogger _logger;
    private readonly CancellationTokenSource _stop = new();
    private readonly Channel<TurnMessage?> _inbox = Channel.CreateBounded<TurnMessage?>(QueueLength);
    private readonly Task _running;
    private Outbox? _outbox;

    /// <param name="transport">Null for a line that never connects.</param>
    /// <param name="isHost">Whether it takes callers, rather than calls.</param>
    /// <param name="offer">Names the channel. Its challenge is replaced on every link.</param>
    /// <param name="pairing">Completes once the chain has confirmed who the opponent is.</param>
    /// <param name="clock">Times greetings and pauses.</param>
    /// <param name="logger">Told of links that break.</param>
    public PeerConnection(
        IChannelTransport? transport,
        bool isHost,
        OfferMessage offer,
        Task<Pairing> pairing,
        TimeProvider clock,
        ILogger logger)
    {
        (_offer, _pairing, _clock, _logger) = (offer, pairing, clock, logger);
        _running = transport is null
            ? Task.CompletedTask
            : Task.Run(() => isHost ? ListenAsync(transport) : DialAsync(transport));
    }

    public bool IsConnected => Volatile.Read(ref _outbox) is not null;

    /// <summary>The opponent's messages. A null marks a new link, on which everything must be sent again.</summary>
    public ChannelReader<TurnMessage?> Inbox => _inbox.Reader;

    public static Backoff NewBackoff(TimeProvider clock) =>
        new(TimeSpan.FromMilliseconds(20), TimeSpan.FromSeconds(1), clock);

    /// <summary>Without a link the message is dropped, and so is a link whose far end has stopped reading.</summary>
    public void Send(TurnMessage message)
    {
        if (Volatile.Read(ref _outbox) is { } outbox && !outbox.Queue.Writer.TryWrite(message))
            outbox.Closed.TrySetResult();
    }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync().ConfigureAwait(false);
        await _running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _stop.Dispose();
    }

    private static Hash32 NewChallenge() => new(RandomNumberGenerator.GetBytes(32));

    private async Task ListenAsync(IChannelTransport transport)
    {
        var callers = new List<(Task Served, TaskCompletionSource Evicted, TaskCompletionSource Greeted)>();
        try
        {
            while (true)
            {
                var link = await ConnectAsync(transport, Timeout.InfiniteTimeSpan).ConfigureAwait(false);
                callers.RemoveAll(caller => caller.Served.IsCompleted);
                // Callers who say nothing make way for new ones, so they cannot keep the opponent out.
                var waiting = callers.FindAll(
                    caller => !caller.Greeted.Task.IsCompleted && !caller.Evicted.Task.IsCompleted);
                if (waiting.Count >= MaxCallers)
                    waiting[0].Evicted.TrySetResult();

                var (evicted, greeted) = (NewSignal(), NewSignal());
                callers.Add((ServeAsync(link, GreetGuestAsync, evicted, greeted), evicted, greeted));
            }
        }
        finally
        {
            await Task.WhenAll(callers.Select(caller => caller.Served)).ConfigureAwait(false);
        }
    }

    private async Task DialAsync(IChannelTransport transport)
    {
        await _pairing.WaitAsync(_stop.Token).ConfigureAwait(false);
        var backoff = NewBackoff(_clock);
        while (true)
        {
            var link = await ConnectAsync(transport, GreetingTime).ConfigureAwait(false);
            await ServeAsync(link, GreetHostAsync, NewSignal(), NewSignal()).ConfigureAwait(false);
            await backoff.WaitAsync(_stop.Token).ConfigureAwait(false);
        }
    }

    private async Task<IChannelLink> ConnectAsync(IChannelTransport transport, TimeSpan eachAttempt)
    {
        var backoff = NewBackoff(_clock);
        while (true)
        {
            using var limit = new CancellationTokenSource(eachAttempt, _clock);
            using var attempt = CancellationTokenSource.CreateLinkedTokenSource(_stop.Token, limit.Token);
            try
            {
                return await transport.ConnectAsync(attempt.Token).ConfigureAwait(false);
            }
            catch (Exception error) when (!_stop.IsCancellationRequested)
            {
                _logger.LogDebug("No link to the opponent: {Cause}", error.Message);
            }

            await backoff.WaitAsync(_stop.Token).ConfigureAwait(false);
        }
    }

    private async Task ServeAsync(
        IChannelLink link,
        Func<IChannelLink, CancellationToken, Task> greet,
        TaskCompletionSource closed,
        TaskCompletionSource greeted)
    {
        using var limit = new CancellationTokenSource(GreetingTime, _clock);
        using var life = CancellationTokenSource.CreateLinkedTokenSource(_stop.Token, limit.Token);
        var outbox = new Outbox(Channel.CreateBounded<TurnMessage>(QueueLength), closed);
        Task[] work = [ReadAsync(), WriteAsync()];
        var ended = await Task.WhenAny([.. work, closed.Task]).ConfigureAwait(false);
        await life.CancelAsync().ConfigureAwait(false);
        await Task.WhenAll(work).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Interlocked.CompareExchange(ref _outbox, null, outbox);
        link.Dispose();
        _logger.LogDebug("A link ended: {Cause}", ended.Exception?.InnerException?.Message ?? "it was closed.");

        async Task ReadAsync()
        {
            await greet(link, life.Token).ConfigureAwait(false);
            limit.CancelAfter(Timeout.InfiniteTimeSpan);
            greeted.SetResult();
            Interlocked.Exchange(ref _outbox, outbox)?.Closed.TrySetResult();
            await _inbox.Writer.WriteAsync(null, life.Token).ConfigureAwait(false);
            while (true)
            {
                var message = await ChannelMessage.ReceiveAsync<TurnMessage>(link, life.Token).ConfigureAwait(false);
                await _inbox.Writer.WriteAsync(message, life.Token).ConfigureAwait(false);
            }
        }

        async Task WriteAsync()
        {
            await foreach (var message in outbox.Queue.Reader.ReadAllAsync(life.Token).ConfigureAwait(false))
                await message.SendAsync(link, life.Token).ConfigureAwait(false);
        }
    }

    private async Task GreetGuestAsync(IChannelLink link, CancellationToken cancellationToken)
    {
        var challenge = NewChallenge();
        await (_offer with { Challenge = challenge }).SendAsync(link, cancellationToken).ConfigureAwait(false);
        var hello = await ChannelMessage.ReceiveAsync<HelloMessage>(link, cancellationToken).ConfigureAwait(false);
        var pairing = await _pairing.WaitAsync(cancellationToken).ConfigureAwait(false);
        RequireOpponent(pairing, hello, challenge);
        await Hello(pairing, hello.Challenge, challenge).SendAsync(link, cancellationToken).ConfigureAwait(false);
    }

    private async Task GreetHostAsync(IChannelLink link, CancellationToken cancellationToken)
    {
        var offer = await ChannelMessage.ReceiveAsync<OfferMessage>(link, cancellationToken).ConfigureAwait(false);
        if (offer != _offer with { Challenge = offer.Challenge })
            throw new IOException("The host now offers another channel.");

        var (pairing, challenge) = (await _pairing.ConfigureAwait(false), NewChallenge());
        await Hello(pairing, offer.Challenge, challenge).SendAsync(link, cancellationToken).ConfigureAwait(false);
        var hello = await ChannelMessage.ReceiveAsync<HelloMessage>(link, cancellationToken).ConfigureAwait(false);
        RequireOpponent(pairing, hello, challenge);
    }

    private static HelloMessage Hello(Pairing pairing, Hash32 theirs, Hash32 own) =>
        new(pairing.Key.Sign(pairing.Domain.Greeting(pairing.Player, theirs)), own);

    private static void RequireOpponent(Pairing pairing, HelloMessage hello, Hash32 challenge)
    {
        if (!pairing.IsOpponents(hello.Signature, pairing.Domain.Greeting(pairing.Opponent, challenge)))
            throw new IOException("The other side is not the opponent.");
    }

    private static TaskCompletionSource NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    private sealed record Outbox(Channel<TurnMessage> Queue, TaskCompletionSource Closed);
}
