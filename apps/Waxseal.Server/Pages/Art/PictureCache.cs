using System.Threading.RateLimiting;
using Microsoft.Extensions.Caching.Memory;

namespace Waxseal.Server.Pages.Art;

/// <summary>
/// Anyone may ask for a picture, and reveals need the same node. So each is read once for all who want it, and only a
/// few are read at a time.
/// </summary>
internal sealed class PictureCache : IDisposable
{
    private const int MaxPictures = 1024;
    private const int MaxReads = 2;
    private const int MaxWaiting = 64;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly Lock _gate = new();
    private readonly MemoryCache _pictures = new(new MemoryCacheOptions { SizeLimit = MaxPictures });
    private readonly ConcurrencyLimiter _reads = new(new() { PermitLimit = MaxReads, QueueLimit = MaxWaiting });

    /// <returns>Null if too many pictures are waiting to be read.</returns>
    /// <exception cref="OperationCanceledException">The read took too long.</exception>
    public Task<string?> GetAsync(object key, TimeSpan lifetime, Func<CancellationToken, Task<string>> read)
    {
        lock (_gate)
        {
            if (_pictures.Get<Task<string?>>(key) is { } known
                && known is { IsCompleted: false } or { IsCompletedSuccessfully: true, Result: not null })
            {
                return known;
            }

            var options = new MemoryCacheEntryOptions { Size = 1, AbsoluteExpirationRelativeToNow = lifetime };
            return _pictures.Set(key, ReadAsync(read), options);
        }
    }

    public void Dispose()
    {
        _pictures.Dispose();
        _reads.Dispose();
    }

    private async Task<string?> ReadAsync(Func<CancellationToken, Task<string>> read)
    {
        using var patience = new CancellationTokenSource(Patience);
        using var turn = await _reads.AcquireAsync(1, patience.Token);
        return turn.IsAcquired ? await Task.Run(() => read(patience.Token), patience.Token) : null;
    }
}
