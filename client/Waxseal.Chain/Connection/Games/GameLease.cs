using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.Logging;

namespace Waxseal.Chain;

/// <summary>
/// Holds the locks that mark games as being played. It is ambient, so that one begun around a stake and its play
/// leaves no moment between the two in which another process could resume the game.
/// </summary>
public sealed class GameLease : IDisposable
{
    private static readonly AsyncLocal<GameLease?> Ambient = new();

    // A vault that can only wait for a lock takes seconds to refuse one, so it is not asked about our own.
    private static readonly ConditionalWeakTable<ChainSession, ConcurrentDictionary<string, bool>> HeldHere = [];

    private readonly GameLease? _outer = Current;
    private readonly List<Held> _held = [];
    private readonly CancellationTokenSource _ended = new();

    [SuppressMessage("Usage", "CA2213", Justification = "A lock may report its loss later, and there is no timer.")]
    private readonly CancellationTokenSource _lost = new();

    private bool _isOver;

    private GameLease()
    {
    }

    /// <summary>The innermost lease of this task, if it has one.</summary>
    public static GameLease? Current => Ambient.Value is { _isOver: false } lease ? lease : null;

    /// <summary>Whether it was begun inside another.</summary>
    internal bool IsNested => _outer is not null;

    /// <summary>Begins a lease for this task and all that it awaits. Dispose it in the method that began it.</summary>
    public static GameLease Begin() => Ambient.Value = new GameLease();

    /// <summary>
    /// Plays a game under this lease. What is logged meanwhile has the game as its scope, and the token that
    /// <paramref name="play"/> is given is also cancelled if a lock of this lease, or of one around it, is lost.
    /// </summary>
    /// <param name="connection">Gives the logger.</param>
    /// <param name="game">The game, as a message names it.</param>
    /// <param name="play">Plays it.</param>
    /// <param name="cancellationToken">Stops playing.</param>
    /// <exception cref="LeaseLostException">Another process may have taken the game up. It stays listed.</exception>
    public async Task<T> RunAsync<T>(
        ChainConnection connection,
        string game,
        Func<CancellationToken, Task<T>> play,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(connection);
        ArgumentNullException.ThrowIfNull(play);
        using var scope = connection.Logger.BeginScope("{Game}", game);
        List<CancellationToken> causes = [cancellationToken];
        for (var lease = this; lease is not null; lease = lease._outer)
            causes.Add(lease._lost.Token);
        using var stopped = CancellationTokenSource.CreateLinkedTokenSource([.. causes]);
        try
        {
            stopped.Token.ThrowIfCancellationRequested();
            return await play(stopped.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException error) when (cancellationToken.IsCancellationRequested)
        {
            throw new OperationCanceledException(error.Message, error, cancellationToken);
        }
        catch (Exception) when (stopped.IsCancellationRequested && !cancellationToken.IsCancellationRequested)
        {
            connection.Logger.LogWarning("The lease on {Game} was lost, so it is not played here any further.", game);
            throw new LeaseLostException(game);
        }
    }

    /// <summary>
    /// Treats the loss of another lock, which the caller holds and disposes, as the loss of this lease.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void DependOn(VaultLease other)
    {
        ArgumentNullException.ThrowIfNull(other);
        other.Lost.Register(_lost.Cancel);
    }

    /// <summary>Takes a listed game's lock, until this lease ends.</summary>
    /// <returns>False if a live task or process has the game.</returns>
    public async Task<bool> TryHoldAsync(
        ChainConnection connection, OpenGame game, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(connection);
        ArgumentNullException.ThrowIfNull(game);
        if (HeldHere.GetOrCreateValue(connection.Chain).ContainsKey(game.Ticket))
            return false;

        try
        {
            if (await LocksOf(connection).TryLockAsync(game.Ticket, cancellationToken).ConfigureAwait(false)
                is not { } taken)
                return false;
            Add(new Held(connection.Chain, game.Ticket, taken));
        }
        catch (Exception error) when (!cancellationToken.IsCancellationRequested)
        {
            // Two players of one seat waste gas at worst, while none loses the stake.
            connection.Logger.LogDebug("The lock on {Game} failed with {Error}.", game, error.GetType().Name);
            _ = SucceedAsync(connection, game, _ended.Token);
        }

        return true;
    }

    /// <summary>Takes the lock now or, in the background, as soon as its holder lets go.</summary>
    internal async Task HoldAsync(ChainConnection connection, OpenGame game, CancellationToken cancellationToken)
    {
        if (!Holds(game.Ticket) && !await TryHoldAsync(connection, game, cancellationToken).ConfigureAwait(false))
            _ = SucceedAsync(connection, game, _ended.Token);
    }

    /// <summary>Hands its locks to the lease around it, if there is one.</summary>
    internal void PassOutward()
    {
        if (_outer is not null)
            TakeAll().ForEach(_outer.Add);
    }

    /// <summary>Releases its locks.</summary>
    public void Dispose()
    {
        lock (_held)
        {
            if (_isOver)
                return;
            _isOver = true;
        }

        Ambient.Value = _outer;
        _ended.Cancel();
        _ended.Dispose();
        TakeAll().ForEach(held => held.Release());
    }

    private static VaultFolder LocksOf(ChainConnection connection) => connection.Folder("playing");

    private bool Holds(string ticket)
    {
        lock (_held)
            return _held.Exists(held => held.Ticket == ticket) || _outer?.Holds(ticket) == true;
    }

    private List<Held> TakeAll()
    {
        lock (_held)
        {
            var all = _held.ToList();
            _held.Clear();
            return all;
        }
    }

    private void Add(Held held)
    {
        lock (_held)
        {
            if (!_isOver)
            {
                HeldHere.GetOrCreateValue(held.Chain)[held.Ticket] = true;
                _held.Add(held);
                DependOn(held.Lock);
                return;
            }
        }

        held.Release();
    }

    // Until it has the lock, the game looks abandoned to every other process, so a vault that fails is asked again.
    private async Task SucceedAsync(ChainConnection connection, OpenGame game, CancellationToken ended)
    {
        var backoff = connection.Chain.NewBackoff();
        while (!ended.IsCancellationRequested && !Holds(game.Ticket))
        {
            var waiting = LockAsync();
            await ((Task)waiting).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (waiting.IsCompletedSuccessfully)
            {
                Add(new Held(connection.Chain, game.Ticket, await waiting.ConfigureAwait(false)));
                return;
            }

            await backoff.WaitAsync(ended).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        async Task<VaultLease> LockAsync() =>
            await LocksOf(connection).LockAsync(game.Ticket, ended).ConfigureAwait(false);
    }

    private sealed record Held(ChainSession Chain, string Ticket, VaultLease Lock)
    {
        public void Release()
        {
            HeldHere.GetOrCreateValue(Chain).TryRemove(Ticket, out _);
            Lock.Dispose();
        }
    }
}
