using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace Waxseal.Chain;

/// <summary>
/// Traces and metrics. They hold nothing that is not public on the chain: no calldata, idempotency key, error message
/// or URL.
/// </summary>
public static class Telemetry
{
    /// <summary>The name of the <see cref="ActivitySource"/> and of the <see cref="Meter"/>.</summary>
    public const string Name = "Waxseal";

    private const string ChainId = "waxseal.chain.id";
    private const string ErrorType = "error.type";

    private static readonly ActivitySource Source = new(Name);
    private static readonly Meter Meter = new(Name);

    private static readonly Histogram<double> Requests = Seconds(
        "waxseal.rpc.duration", "One try of a JSON-RPC request.", [0.005, 0.025, 0.1, 0.25, 0.5, 1, 2.5, 10, 30]);

    private static readonly Histogram<double> Sends = Seconds(
        "waxseal.send.duration", "A send, from its simulation to its confirmation.", [0.1, 1, 5, 15, 30, 60, 180, 600]);

    private static readonly Counter<long> Broadcasts = Meter.CreateCounter<long>(
        "waxseal.transactions.signed", "{transaction}", "Versions of transactions that were signed.");

    private static readonly Counter<long> Reorganizations = Meter.CreateCounter<long>(
        "waxseal.logs.reorganizations", "{reorganization}", "Times that a follower of logs had to go back.");

    /// <summary>Polling is endless, so a request has a span only as part of some traced work.</summary>
    internal static Operation StartRequest(string method, string? host, TimeProvider clock) => new(
        Activity.Current is null ? null : Source.StartActivity(method, ActivityKind.Client),
        Requests,
        clock,
        [new("rpc.method", method), new("server.address", host)]);

    internal static Operation StartSend(Network network, TimeProvider clock) =>
        new(Source.StartActivity("waxseal.send"), Sends, clock, [new(ChainId, network.ChainId)]);

    /// <summary>Counts a signature, whose reason is "new", "raise" or "cancel".</summary>
    internal static void Signed(Network network, string reason) =>
        Broadcasts.Add(1, new(ChainId, network.ChainId), new("waxseal.reason", reason));

    internal static void Reorganized(Network network) =>
        Reorganizations.Add(1, new KeyValuePair<string, object?>(ChainId, network.ChainId));

    private static Histogram<double> Seconds(string name, string description, double[] buckets) =>
        Meter.CreateHistogram<double>(name, "s", description, null, new() { HistogramBucketBoundaries = buckets });

    /// <summary>A span, and a measurement of how long it took.</summary>
    internal sealed class Operation(
        Activity? activity, Histogram<double> durations, TimeProvider clock, List<KeyValuePair<string, object?>> tags)
        : IDisposable
    {
        private readonly long _startedAt = clock.GetTimestamp();

        /// <summary>For the span alone, as a metric's tags must have few values.</summary>
        public void Describe(string name, object? value) => activity?.SetTag(name, value);

        public void Fail(string type)
        {
            tags.Add(new(ErrorType, type));
            activity?.SetStatus(ActivityStatusCode.Error);
        }

        public void Dispose()
        {
            tags.ForEach(tag => Describe(tag.Key, tag.Value));
            if (durations.Enabled)
                durations.Record(clock.GetElapsedTime(_startedAt).TotalSeconds, [.. tags]);
            activity?.Dispose();
        }
    }
}
