namespace Waxseal.Chain;

/// <summary>
/// A vault whose locks can be tried without waiting, and leave nothing behind, so that there may be one for every game.
/// They share their names with <see cref="IVault.LockAsync"/>.
/// </summary>
internal interface ITransientLocks
{
    /// <returns>Null if it is held and <paramref name="wait"/> is false.</returns>
    Task<IDisposable?> LockAsync(string name, bool wait, CancellationToken cancellationToken);
}
