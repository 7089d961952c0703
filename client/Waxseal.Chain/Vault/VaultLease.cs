namespace Waxseal.Chain;

/// <summary>
/// A lock of a vault, which a store on a network can take away before it is released. Whoever holds one must stop
/// the work that it guards once it is lost.
/// </summary>
/// <param name="held">Disposed, once, to release the lock.</param>
/// <param name="lost">Cancelled by the store as soon as it learns that the lock is gone.</param>
public class VaultLease(IDisposable? held, CancellationToken lost = default) : IDisposable
{
    private IDisposable? _held = held;

    /// <summary>Cancelled when the lock is lost. Releasing it is no loss.</summary>
    public CancellationToken Lost { get; } = lost;

    /// <summary>
    /// Call this before a step that cannot be undone. A store that can lose a lock without noticing overrides it, and
    /// asks its server.
    /// </summary>
    /// <exception cref="LeaseLostException">The lock is lost.</exception>
    public virtual ValueTask EnsureHeldAsync(CancellationToken cancellationToken = default) =>
        Lost.IsCancellationRequested ? ValueTask.FromException(new LeaseLostException("this work")) : default;

    /// <summary>Releases the lock. It is safe to repeat, and after a loss.</summary>
    public void Dispose()
    {
        Interlocked.Exchange(ref _held, null)?.Dispose();
        GC.SuppressFinalize(this);
    }

    internal static VaultLease Of(IDisposable held) => held as VaultLease ?? new VaultLease(held);
}

/// <summary>Work stopped because its <see cref="VaultLease"/> was lost. What it had stored can be resumed.</summary>
/// <param name="subject">What the lock guarded, such as "game 3".</param>
/// <param name="innerException">The storage's own error.</param>
public sealed class LeaseLostException(string subject, Exception? innerException = null) : WaxsealException(
    $"The vault's lock on {subject} was lost, so another process may have taken over.", innerException);
