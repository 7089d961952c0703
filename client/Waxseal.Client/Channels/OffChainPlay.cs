using Microsoft.Extensions.Logging;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Channels;

/// <summary>
/// Feeds an <see cref="Exchange"/> with the player's moves and the opponent's messages, and sends its own.
/// </summary>
/// <param name="exchange">The rules and the position.</param>
/// <param name="peer">The connection to the opponent.</param>
/// <param name="choose">Asks for the current turn's move.</param>
/// <param name="turnPlayed">Called after each turn that ends off chain.</param>
/// <param name="chain">Gives the clock, and the log for refused messages.</param>
internal sealed class OffChainPlay(
    Exchange exchange,
    PeerConnection peer,
    Func<CancellationToken, Task<Move>> choose,
    Action turnPlayed,
    ChainConnection chain) : IDisposable
{
    private (int Turn, Task<Move> Move, CancellationTokenSource TurnOver)? _choice;
    private Task? _arrival;
    private bool _warned;

    public Exchange Exchange => exchange;

    /// <summary>When the match last moved forward, as a timestamp of the clock.</summary>
    public long AdvancedAt { get; private set; } = chain.TimeProvider.GetTimestamp();

    /// <summary>When the opponent last connected.</summary>
    public long? LinkedAt { get; private set; }

    /// <summary>Whether play waits for the player's own vault, and so not for the opponent.</summary>
    public bool IsBlocked { get; private set; }

    /// <summary>The player's move for the current turn, whether or not it could be saved.</summary>
    public Move? Chosen => exchange.Current.Own?.Move
        ?? (_choice is { Move.IsCompletedSuccessfully: true } choice && choice.Turn == exchange.Current.Number
            ? choice.Move.Result
            : null);

    /// <summary>Plays until <paramref name="pause"/> is over, or until a turn decides the match.</summary>
    public async Task RunAsync(Task pause)
    {
        try
        {
            await PlayAsync(pause).ConfigureAwait(false);
        }
        catch (PositionNotSavedException error)
        {
            if (!IsBlocked)
                chain.Logger.LogWarning("{Cause} Play off chain waits until it can be written.", error.Message);
            IsBlocked = true;
            await pause.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    public void Dispose()
    {
        _choice?.TurnOver.Cancel();
        _choice?.TurnOver.Dispose();
        _choice = null;
    }

    private async Task PlayAsync(Task pause)
    {
        var wasDecided = exchange.Outcome is not null;
        do
        {
            var busy = await TryChooseAsync().ConfigureAwait(false) || await TryReceiveAsync().ConfigureAwait(false);
            IsBlocked = false;
            foreach (var message in exchange.TakeMessages())
                peer.Send(message);
            if (!wasDecided && exchange.Outcome is not null)
                return;
            if (busy)
                continue;

            if (_arrival is not { IsCompleted: false })
                _arrival = peer.Inbox.WaitToReadAsync().AsTask();
            await Task.WhenAny(pause, _arrival, _choice?.Move ?? pause).ConfigureAwait(false);
        }
        while (!pause.IsCompleted);
    }

    // A person may think for minutes, and the chain is watched meanwhile.
    private async Task<bool> TryChooseAsync()
    {
        if (exchange.Current.Own is not null)
            return false;
        if (_choice?.Turn != exchange.Current.Number)
        {
            Dispose();
            var turnOver = new CancellationTokenSource();
            _choice = (exchange.Current.Number, choose(turnOver.Token), turnOver);
        }

        if (_choice is not { Move: { IsCompleted: true } move })
            return false;

        await exchange.ChooseAsync(await move.ConfigureAwait(false)).ConfigureAwait(false);
        Dispose();
        AdvancedAt = chain.TimeProvider.GetTimestamp();
        return true;
    }

    private async Task<bool> TryReceiveAsync()
    {
        // A message that cannot be saved stays in the inbox, as the opponent sends it only once on a link.
        if (!peer.Inbox.TryPeek(out var message))
            return false;

        var reception = message is null ? default : await exchange.ReceiveAsync(message).ConfigureAwait(false);
        peer.Inbox.TryRead(out _);
        if (message is null)
        {
            exchange.Rewind();
            LinkedAt = chain.TimeProvider.GetTimestamp();
            return true;
        }

        if (reception == Reception.Accepted)
        {
            AdvancedAt = chain.TimeProvider.GetTimestamp();
            if (message is RevealMessage)
                turnPlayed();
        }
        else if (reception != Reception.Ignored)
        {
            var fault = reception switch
            {
                Reception.OutOfOrder => "out of order",
                Reception.Equivocation => "a second commitment",
                _ => "wrongly signed",
            };
            var level = _warned ? LogLevel.Debug : LogLevel.Warning;
            chain.Logger.Log(
                level, "Your opponent's message for turn {Turn} was refused: it is {Fault}.", message.Turn, fault);
            _warned = true;
        }

        return true;
    }
}
