using Waxseal.Client.Trails;

namespace Waxseal.Cli.Demo;

/// <summary>A log of decisions under one anchor, and one of them proved to someone who has no key.</summary>
internal sealed class TrailStep : IDemoStep
{
    private const int Decisions = 1000;

    public Task RunAsync(DemoStage stage) => stage.ShowAsync("trail", async () =>
    {
        var cancellation = stage.Cancellation;
        await using var trails = new TrailClient(stage.Alice);
        var trail = await trails.CreateAsync("loans", cancellation);
        await Task.WhenAll(Enumerable.Range(1, Decisions).Select(order => trail.AddAsync(
            new($"order-{order}", new Dictionary<string, string>
            {
                ["prompt"] = $"Approve loan {order}?",
                ["output"] = order % 3 == 0 ? "DENY" : "APPROVE",
                ["model"] = DemoStage.ModelVersion,
            }),
            cancellation)));
        await trail.AnchorAsync(cancellation);

        var receipt = await trail.GetReceiptAsync("order-182", ["output"], cancellationToken: cancellation);
        var verdict = await ReceiptVerifier.VerifyAsync(
            TrailReceipt.Parse(receipt.ToJson()), stage.Onlooker, new() { Owner = stage.Alice.Player }, cancellation);
        DemoStage.Expect(verdict is { Anchored: true, Entry.Withheld.Count: 2 }, "the receipt to verify");
        return $"{Decisions} decisions under one anchor. A receipt shows one output without its prompt: verified.";
    });
}
