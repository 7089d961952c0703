using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Trails;

/// <summary>A writer anchors, which costs one read more than the owner does.</summary>
[Category("Gas")]
internal sealed class TrailGasTests : TrailContractTest
{
    private static readonly GasSnapshot Gas = new("trails.gas.json");

    [TestCase(0, 1000, "the first")]
    [TestCase(1000, 2000, "1,000 to 2,000 entries")]
    [TestCase(999_999_000, 1_000_000_000, "a thousand more, to a billion")]
    [TestCase((1 << 30) - 1, (1 << 30) + 1, "the longest proof at a billion")]
    public async Task Anchor(long from, long size, string scenario)
    {
        await Trails.SetWriterRequestAndWaitForReceiptAsync(Id, Bob, true);
        if (from > 0)
            await GrowAsync(0, from);

        await GrowAsync(from, size, Bob).ShouldUseGasAtMost(110_000).ShouldMatchGas(Gas, $"anchor, {scenario}");
    }

    [Test]
    public Task CreateTrail() =>
        Trails.CreateTrailRequestAndWaitForReceiptAsync("claims").ShouldMatchGas(Gas, "createTrail");

    [Test]
    public Task CodeSize() => Gas.ShouldMatchCodeSize(Trails);
}
