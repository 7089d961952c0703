using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using Waxseal.Client.Chain;
using Waxseal.Contracts.Mocks.SampleBank.ContractDefinition;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Chain;

internal sealed class TelemetryTests : BankTest
{
    private const string Secret = "a-secret-of-some-length";

    [Test]
    public async Task SpansMetricsAndLogs_NameTheTransaction_AndNoSecret()
    {
        // Listeners hear every test in the process, so only this trace is kept.
        using var trace = new Activity("test").Start();
        var (spans, measured) = (new ConcurrentQueue<Activity>(), new ConcurrentQueue<string>());
        using var tracer = new ActivityListener
        {
            ShouldListenTo = source => source.Name == "Waxseal",
            Sample = (ref options) =>
                options.Parent.TraceId == trace.TraceId ? ActivitySamplingResult.AllData : ActivitySamplingResult.None,
            ActivityStopped = spans.Enqueue,
        };
        ActivitySource.AddActivityListener(tracer);
        using var meter = new MeterListener();
        meter.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Meter.Name == "Waxseal")
                listener.EnableMeasurementEvents(instrument);
        };
        meter.SetMeasurementEventCallback<double>((instrument, _, tags, _) => Measure(instrument, tags));
        meter.SetMeasurementEventCallback<long>((instrument, _, tags, _) => Measure(instrument, tags));
        meter.Start();
        var (proxy, log) = (StartProxy(), new RecordingLogger());
        _ = proxy.On("eth_estimateGas", Faults.Error(-32000, $"{Secret} is busy, try again"));
        await using var chain = await ChainConnection.OpenAsync(
            new Uri(proxy.Url, $"v2/{Secret}"),
            PrivateKey.Parse(Alice.PrivateKey),
            TestOptions() with { Logger = log });

        var note = TransactionRequest.Of(Bank.Address, new NoteFunction { Text = Secret, Numbers = [] });
        var receipt = await chain.SendAsync(note with { Key = Secret });
        await Should.ThrowAsync<ContractRefusedException>(
            chain.SendAsync(Bank.Address, new FailWithReasonFunction { Reason = Secret }));

        var sends = spans.Where(span => span.OperationName == "waxseal.send").ToList();
        sends.Select(span => (span.GetTagItem("waxseal.transaction.hash"), span.GetTagItem("error.type")))
            .ShouldBe([(receipt.TransactionHash, null), (null, "ContractRefusedException")]);
        spans.Single(span => span.OperationName == "eth_sendRawTransaction").ParentSpanId.ShouldBe(sends[0].SpanId);
        measured.ShouldContain("waxseal.send.duration [waxseal.chain.id, 31337]");
        measured.ShouldContain("waxseal.transactions.signed [waxseal.chain.id, 31337] [waxseal.reason, new]");
        measured.ShouldContain(
            "waxseal.rpc.duration [rpc.method, eth_estimateGas] [server.address, 127.0.0.1] [error.type, Transient]");
        log.Lines.ShouldContain(line => line.Contains($"{receipt.TransactionHash} succeeded"));
        var all = string.Join(
            ' ', [.. spans.Select(span => $"{span.StatusDescription} {string.Concat(span.TagObjects)}"), .. measured]);
        all += string.Concat(log.Lines);
        foreach (var secret in new[] { Secret, Convert.ToHexString("a-secret"u8), Alice.PrivateKey[2..] })
            all.ShouldNotContain(secret);

        void Measure(Instrument instrument, ReadOnlySpan<KeyValuePair<string, object?>> tags)
        {
            if (Activity.Current?.TraceId == trace.TraceId)
                measured.Enqueue($"{instrument.Name} {string.Join(' ', tags.ToArray())}");
        }
    }
}
