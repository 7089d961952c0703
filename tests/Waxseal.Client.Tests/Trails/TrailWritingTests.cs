using System.Text;
using Waxseal.Client.Trails;

namespace Waxseal.Client.Tests.Trails;

internal sealed class TrailWritingTests : TrailTest
{
    [Test]
    public async Task Add_Again_ChangesNothing_AndAnotherAnswerNeedsAnAmendment()
    {
        var trail = await CreateAsync();
        var first = await trail.AddAsync(Entry(1));
        var reordered = Entry(1) with { Fields = Entry(1).Fields.Reverse().ToDictionary() };

        (await trail.AddAsync(reordered)).ShouldBe(first with { IsNew = false });
        await ShouldRefuseAsync(TrailProblem.Conflict, trail.AddAsync(Entry(1, "DENY")));
        await ShouldRefuseAsync(TrailProblem.Conflict, trail.AddAsync(Entry(1) with { Time = first.Time.AddDays(-1) }));
        await ShouldRefuseAsync(TrailProblem.NoSuchEntry, trail.AmendAsync(Entry(2)));

        var amended = await trail.AmendAsync(Entry(1, "DENY"));
        (amended.Index, amended.Revision, amended.IsNew).ShouldBe((1, 1, true));
        (await trail.AmendAsync(Entry(1, "DENY"))).IsNew.ShouldBeFalse();
        (await trail.AddAsync(Entry(1))).Index.ShouldBe(0);
        (await trail.AmendAsync(Entry(1))).Revision.ShouldBe(2);
        (await trail.GetHistoryAsync("order-1")).Select(each => each.Fields!["output"])
            .ShouldBe(["APPROVE", "DENY", "APPROVE"]);
    }

    [Test]
    public async Task ManyTasksOfTwoClients_GiveEachIdOneIndex_AndOneAnswer()
    {
        Trail[] trails = [await CreateAsync(), await (await ClientAsync(null)).OpenAsync("loans")];

        var answers = await Task.WhenAll(Enumerable.Range(0, 900).Select(n => Task.Run(async () =>
        {
            try
            {
                var output = n % 3 == 0 ? "DENY" : "APPROVE";
                return (Id: n / 3, Output: output, Result: await trails[n % 2].AddAsync(Entry(n / 3, output)));
            }
            catch (TrailException error) when (error.Problem == TrailProblem.Conflict)
            {
                return default;
            }
        })));

        var taken = answers.Where(each => each.Result is not null).ToList();
        taken.Count(each => each.Result.IsNew).ShouldBe(300);
        taken.Select(each => (each.Id, each.Output, each.Result.Index)).Distinct().Select(each => (int)each.Index)
            .Order().ShouldBe(Enumerable.Range(0, 300));
        await trails[0].AnchorAsync();
        (await VerifyAsync(await trails[1].GetReceiptAsync("order-177"))).Anchored.ShouldBeTrue();
    }

    [Test]
    public async Task AddAll_AddsEverythingOrNothing()
    {
        var trail = await CreateAsync();
        await trail.AddAllAsync(Entries(0, 3));
        await trail.EraseAsync("order-2");
        using var stop = new CancellationTokenSource();

        var conflict = await ShouldRefuseAsync(
            TrailProblem.Conflict,
            trail.AddAllAsync(Entries(0, 1500).Append(Entry(700, "DENY")).Concat(Entries(2000, 5000))));
        await trail.AddAllAsync(Entries(0, 1500).Append(Entry(1) with { Id = "" }))
            .ShouldThrowAsync<ArgumentException>();
        var failing = Entries(0, 1500).Select(each => each.Id == "order-1400" ? throw new IOException() : each);
        await trail.AddAllAsync(failing).ShouldThrowAsync<IOException>();
        await Should.ThrowAsync<OperationCanceledException>(
            () => trail.AddAllAsync(Entries(0, int.MaxValue), new Canceller(stop), stop.Token));

        conflict.Position.ShouldBe(1500);
        (await trail.GetStatusAsync()).Size.ShouldBe(4);
        (await trail.AddAllAsync(Entries(0, 1500).Append(Entry(9)))).ShouldBe(new(1497, 3, 1, 1501));
        (await trail.AddAsync(Entry("last"))).Index.ShouldBe(1501);
        await trail.AnchorAsync();
        (await VerifyAsync(await trail.GetReceiptAsync("order-last"))).Anchored.ShouldBeTrue();
    }

    [Test]
    public async Task Erase_LeavesNoValueOrSaltOnTheDisk_AndEveryOtherReceiptValid()
    {
        var trail = await CreateAsync();
        await trail.AddAllAsync(Entries(0, 2000));
        await trail.AmendAsync(Entry(1000, string.Concat(Enumerable.Repeat("spans-pages ", 3000))));
        await trail.AnchorAsync();
        int[] doomed = [0, 1, 9, 14, 15, 500, 1000, 1999];
        var salts = new List<string>();
        foreach (var id in doomed)
        {
            var receipt = await trail.GetReceiptAsync($"order-{id}");
            salts.AddRange(receipt.File.Salts.Values.Select(salt => Encoding.Latin1.GetString(salt.AsSpan())));
        }

        var neighbour = await trail.GetReceiptAsync("order-1001");

        foreach (var id in doomed)
            (await trail.EraseAsync($"order-{id}")).IsNew.ShouldBeTrue();

        var disk = Disk();
        disk.Contains("secret<1001>", StringComparison.Ordinal).ShouldBeTrue();
        doomed.Select(id => $"secret<{id}>").Concat(salts).Append("spans-pages").Append("order-1000")
            .Where(secret => disk.Contains(secret, StringComparison.Ordinal)).ShouldBeEmpty();
        (await trail.EraseAsync("order-9")).IsNew.ShouldBeFalse();
        await ShouldRefuseAsync(TrailProblem.Erased, trail.AddAsync(Entry(9)));
        await ShouldRefuseAsync(TrailProblem.Erased, trail.GetReceiptAsync("order-1000", revision: 0));
        await ShouldRefuseAsync(TrailProblem.NoSuchEntry, trail.EraseAsync("order-none"));
        await trail.AnchorAsync();
        (await trail.GetReceiptAsync("order-1001")).ToJson().ShouldBe(neighbour.ToJson());
        (await VerifyAsync(neighbour)).Anchored.ShouldBeTrue();
        (await VerifyAsync(await trail.GetReceiptAsync("order-1000", revision: 2))).Entry!.Kind
            .ShouldBe(TrailEntryKind.Erasure);
    }

    [Test]
    public async Task EntriesAtTheLimits_ComeBackExactly_AndThosePastThemAreRefused()
    {
        var trail = await CreateAsync();
        var awkward = new Dictionary<string, string>
        {
            ["\uff5e"] = "",
            ["😀"] = "a\r\n\0\ufeff",
            ["A"] = "é",
            ["a"] = "e\u0301",
        };
        var id = new string('é', TrailEntry.MaxNameBytes / 2);
        await trail.AddAsync(new(id, awkward) { Time = new(2026, 3, 1, 10, 0, 0, 5, 999, TimeSpan.FromHours(1)) });
        await trail.AnchorAsync();

        var entry = (await VerifyAsync(await trail.GetReceiptAsync(id))).Entry!;

        entry.Fields.ShouldBe(awkward, ignoreOrder: true);
        entry.Time.ShouldBe(new(2026, 3, 1, 9, 0, 0, 5, TimeSpan.Zero));
        TrailEntry[] refused =
        [
            new(id + "x", awkward),
            new("a", new Dictionary<string, string>()),
            new("a", new Dictionary<string, string> { [""] = "x" }),
            new("a", new Dictionary<string, string> { ["x"] = "\ud800" }),
            new("a", new Dictionary<string, string> { ["x"] = null! }),
            new("a", new Dictionary<string, string> { ["x"] = new('x', TrailEntry.MaxBytes) }),
            new("a", Enumerable.Range(0, TrailEntry.MaxFields + 1).ToDictionary(n => $"{n}", _ => "")),
            new("a", awkward) { Time = DateTimeOffset.UnixEpoch.AddSeconds(-1) },
        ];
        foreach (var each in refused)
            await Should.ThrowAsync<ArgumentException>(() => trail.AddAsync(each));
    }

    private sealed class Canceller(CancellationTokenSource stop) : IProgress<TrailBulkResult>
    {
        public void Report(TrailBulkResult value) => stop.Cancel();
    }
}
