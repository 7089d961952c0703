using Waxseal.Client.Trails;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Trails;

internal sealed class TrailAuditTests : TrailTest
{
    [Test]
    public async Task Export_HoldsOnlyHashes_AndItsAuditShowsEveryChange()
    {
        var trail = await CreateAsync();
        (await AuditAsync(await ExportAsync(trail))).Verified.ShouldBeTrue();
        await trail.AddAllAsync(Entries(0, 5));
        await trail.AnchorAsync();
        await trail.AmendAsync(Entry(3, "DENY"));
        await trail.EraseAsync("order-1");
        await trail.AnchorAsync();
        await trail.AddAsync(Entry("waiting"));
        var export = await ExportAsync(trail);

        var audit = await AuditAsync(export, new() { Id = "order-3", Owner = Address.Parse(Alice.Address) });

        (audit.Verified, audit.Size).ShouldBe((true, 7));
        audit.Changes.Select(leaf => (leaf.Index, leaf.Kind, leaf.Original))
            .ShouldBe([(5, TrailEntryKind.Amendment, 3), (6, TrailEntryKind.Erasure, 1)]);
        audit.History.Select(leaf => leaf.Index).ShouldBe([3, 5]);
        audit.Anchor!.Root.ShouldBe(Sha256.MerkleRoot(LeavesOf(export)));
        new[] { "order", "secret", "APPROVE", "prompt" }.ShouldAllBe(word => !export.Contains(word));
        (await AuditAsync(export, new() { Owner = Address.Parse(Bob.Address) })).Fault.ShouldBe(TrailFault.Owner);
    }

    [Test]
    public async Task ExportThatWithholdsOrChangesAnything_Fails()
    {
        var trail = await CreateAsync();
        await trail.AddAllAsync(Entries(0, 3));
        var first = (await trail.AnchorAsync()).Anchor!;
        var stale = await ExportAsync(trail);
        await trail.AddAllAsync(Entries(3, 3));
        var last = (await trail.AnchorAsync()).Anchor!;
        var export = await ExportAsync(trail);
        var lines = export.Split('\n');
        var thinned = string.Join('\n', lines.Where((_, at) => at != 3));
        var rehashed = thinned.Replace("\"size\":6", "\"size\":5")
            .Replace($"{last.Root}", $"{Sha256.MerkleRoot(LeavesOf(thinned))}");

        (await AuditAsync(thinned)).Fault.ShouldBe(TrailFault.Proof);
        (await AuditAsync(export.Replace(lines[3], lines[4]))).Fault.ShouldBe(TrailFault.Proof);
        (await AuditAsync(export.Replace("loans", "loams"))).Fault.ShouldBe(TrailFault.Proof);
        (await AuditAsync(export.Replace("\"size\"", "\"note\":1,\"size\""))).Fault.ShouldBe(TrailFault.Unsealed);
        (await AuditAsync(rehashed)).Fault.ShouldBe(TrailFault.Anchor);
        (await AuditAsync(stale)).Fault.ShouldBe(TrailFault.Incomplete);
        (await AuditAsync(stale, new() { AsOf = first.Time })).Fault.ShouldBe(TrailFault.Incomplete);
        (await AuditAsync(stale, new() { AsOf = first.Time.AddSeconds(-1) })).AnchoredSince.ShouldBe(3);
        foreach (var junk in new[] { "", "[]", "{}", "[1]", export[..^40], $"[\"{new string('a', 3 << 20)}" })
            await AuditAsync(junk).ShouldThrowAsync<InvalidDataException>();
        await AuditAsync(export.Replace("Version\":1", "Version\":2")).ShouldThrowAsync<NewerFormatException>();
    }

    [Test]
    public async Task OperatorWhoSealsTwoAnswersUnderOneId_IsFoundOut()
    {
        var client = await ClientAsync(Alice);
        var trail = await client.CreateAsync("loans");
        await trail.AddAsync(Entry(1));
        await using (var writer = await (await client.Store.OpenAsync(trail.Info)).BeginAsync())
        {
            var other = Change.Of(TrailEntryKind.Entry, Entry(1, "DENY"), new(trail.Info, null), TimeProvider.System);
            var nodes = (await writer.FrontierAsync(1, default)).Append(other.Leaf.Hash());
            await writer.AppendAsync([new(1, other.Leaf, nodes, other.Stored)]);
            await writer.CommitAsync();
        }

        await trail.AnchorAsync();

        (await AuditAsync(await ExportAsync(trail))).Fault.ShouldBe(TrailFault.Revisions);
    }

    private static IEnumerable<byte[]> LeavesOf(string export) =>
        export.Split('\n').Where(line => line.StartsWith('"')).Select(line => Hex.Decode(line.Trim('"', ',')));
}
