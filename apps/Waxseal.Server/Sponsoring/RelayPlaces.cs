using System.Threading.RateLimiting;
using Waxseal.Server.Startup;

namespace Waxseal.Server.Sponsoring;

/// <summary>
/// Bounds the relay's requests in progress. Each goes on after its client has hung up, so while the chain is slow no
/// limit on rates or connections does.
/// </summary>
internal sealed class RelayPlaces : IDisposable
{
    private const int MostForAnAddress = 16;
    private const int Most = 256;

    private readonly PartitionedRateLimiter<string> _each = Limiter(MostForAnAddress);
    private readonly PartitionedRateLimiter<string> _all = Limiter(Most);

    public async Task<T> RunAsync<T>(HttpContext http, Func<Task<T>> work)
    {
        using var own = Take(_each, RateLimits.ClientOf(http));
        using var shared = Take(_all, "");
        return await work();
    }

    public void Dispose()
    {
        _each.Dispose();
        _all.Dispose();
    }

    private static PartitionedRateLimiter<string> Limiter(int most) => PartitionedRateLimiter.Create(
        (string client) => RateLimitPartition.GetConcurrencyLimiter(client, _ => new() { PermitLimit = most }));

    private static RateLimitLease Take(PartitionedRateLimiter<string> limiter, string client) =>
        limiter.AttemptAcquire(client) is { IsAcquired: true } place
            ? place
            : throw new ProblemException(429, "rate-limited", "Too many batches are waiting. Wait, and try again.")
            {
                RetryAfter = TimeSpan.FromSeconds(5),
            };
}
