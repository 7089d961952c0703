using System.Net;
using System.Net.Sockets;
using System.Threading.RateLimiting;

namespace Waxseal.Server.Startup;

/// <summary>
/// Each address has a rate for all its requests, and may use five seconds' worth at once. Requests with the token
/// share a rate of their own. Nothing queues: past a limit the answer is 429. Each instance counts for itself.
/// </summary>
internal static class RateLimits
{
    /// <summary>The policy of a route that can cost gas without the token.</summary>
    public const string Write = "write";

    /// <summary>The policy of a response that stays open.</summary>
    public const string Stream = "stream";

    public const int StreamsPerAddress = 32;

    private const int BurstSeconds = 5;
    private const string Authorised = "token";

    public static void Register(IServiceCollection services, ServerSettings settings)
    {
        var anonymous = Bucket(settings.Number("WAXSEAL_RATE_LIMIT", 200, 1, 1_000_000));
        var writes = Bucket(settings.Number("WAXSEAL_WRITE_RATE_LIMIT", 10, 1, 1_000_000));
        var authorised = Bucket(settings.Number("WAXSEAL_TOKEN_RATE_LIMIT", 50_000, 1, 1_000_000));
        Func<string, ConcurrencyLimiterOptions> streams = _ => new() { PermitLimit = StreamsPerAddress };
        var token = new ApiToken(settings);
        services.AddSingleton(token).AddRateLimiter(options =>
        {
            options.GlobalLimiter = PartitionedRateLimiter.Create((HttpContext context) => token.IsIn(context)
                ? RateLimitPartition.GetTokenBucketLimiter(Authorised, authorised)
                : RateLimitPartition.GetTokenBucketLimiter(ClientOf(context), anonymous));
            options.AddPolicy(Write, context => RateLimitPartition.GetTokenBucketLimiter(ClientOf(context), writes));
            options.AddPolicy(Stream, context => RateLimitPartition.GetConcurrencyLimiter(ClientOf(context), streams));
            options.OnRejected = (rejected, _) => new(Problems.WriteAsync(
                rejected.HttpContext,
                new(429, "rate-limited", "There are too many requests. Wait, and try again.")
                {
                    RetryAfter = TimeSpan.FromSeconds(1),
                }));
        });
    }

    /// <summary>Who is asking: an address, or for IPv6 its /64, all of which one subscriber has.</summary>
    public static string ClientOf(HttpContext context) => ClientOf(context.Connection.RemoteIpAddress);

    public static string ClientOf(IPAddress? remote) => remote switch
    {
        null => "",
        { IsIPv4MappedToIPv6: true } mapped => mapped.MapToIPv4().ToString(),
        { AddressFamily: AddressFamily.InterNetworkV6 } address =>
            $"{new IPAddress([.. address.GetAddressBytes()[..8], .. new byte[8]])}/64",
        var address => address.ToString(),
    };

    private static Func<string, TokenBucketRateLimiterOptions> Bucket(long perSecond) => _ => new()
    {
        TokenLimit = (int)perSecond * BurstSeconds,
        TokensPerPeriod = (int)perSecond,
        ReplenishmentPeriod = TimeSpan.FromSeconds(1),
        AutoReplenishment = false,
    };
}
