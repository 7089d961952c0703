using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Client.Trails;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Trails;

internal sealed class TrailAnchoringTests : TrailTest
{
    [Test]
    public async Task TheManualsProgram_GivesAnAnchoredReceipt()
    {
        var (connection, reader) = (await ConnectAsync(Alice), await ConnectAsync(null));
        var owner = connection.Player;

        #region docs:trail-start
        await using var trails = new TrailClient(connection);
        var trail = await trails.CreateAsync("loans");
        var fields = new Dictionary<string, string> { ["prompt"] = "Lend 12,000?", ["output"] = "APPROVE" };
        await trail.AddAsync(new TrailEntry("order-1182", fields));
        await trail.AnchorAsync();
        var json = (await trail.GetReceiptAsync("order-1182", only: ["output"])).ToJson();
        #endregion

        #region docs:trail-verify
        var verdict = await ReceiptVerifier.VerifyAsync(TrailReceipt.Parse(json), reader, new() { Owner = owner });
        var output = verdict.Anchored ? verdict.Entry!.Fields["output"] : throw new WaxsealException(verdict.Problem!);
        #endregion

        output.ShouldBe("APPROVE");
        verdict.Entry.Withheld.ShouldBe(["prompt"]);
        json.ShouldNotContain("12,000");
    }

    [Test]
    public async Task Receipts_NameTheFirstAnchor_EvenIfTheStoreForgotIt_AndTheOwnerChanged()
    {
        var (client, times) = (await ClientAsync(Alice), new List<DateTimeOffset>());
        var trail = await client.CreateAsync("loans");
        var bobs = await (await ClientAsync(Bob)).OpenAsync("loans");
        await trail.AddAsync(Entry(0));
        await ShouldRefuseAsync(TrailProblem.NotAnchored, trail.GetReceiptAsync("order-0"));
        (await bobs.AnchorAsync().ShouldThrowAsync<ContractRefusedException>()).ErrorName.ShouldBe("NotTrailWriter");
        await trail.SetWriterAsync(Address.Parse(Bob.Address), true);
        for (var round = 0; round < 4; round++)
        {
            await trail.AddAllAsync(Entries(3 * round, 3));
            await Node.SetNextBlockTimestampAsync(await Node.GetTimeAsync() + 1000);
            times.Add((await (round % 2 == 0 ? trail : bobs).AnchorAsync()).Anchor!.Time);
        }

        await trail.OfferAsync(Address.Parse(Bob.Address));
        await bobs.AcceptAsync();
        var storage = await client.Store.OpenAsync(trail.Info);
        await storage.ReplaceAnchorsAsync(3, await storage.ListAnchorsAsync(9, 1));

        for (var id = 0; id < 12; id += 2)
        {
            var verdict = await VerifyAsync(await bobs.GetReceiptAsync($"order-{id}"));
            (verdict.Anchor!.Time, $"{verdict.Anchor.Owner}", $"{verdict.Source!.CurrentOwner}")
                .ShouldBe((times[id / 3], Alice.Address, Bob.Address));
        }

        (await bobs.AnchorAsync()).TxHash.ShouldBeNull();
    }

    [Test]
    public async Task AnchorThatTheChainDropped_FailsItsReceipts_AndIsSentAgain()
    {
        var trail = await CreateAsync();
        await trail.AddAsync(Entry(1));
        var before = await Node.SnapshotAsync();
        await trail.AnchorAsync();
        var old = await trail.GetReceiptAsync("order-1");
        await before.RestoreAsync();

        (await VerifyAsync(old)).Fault.ShouldBe(TrailFault.Anchor);
        await trail.AddAsync(Entry(2));
        (await trail.AnchorAsync()).TxHash.ShouldNotBeNull();
        (await VerifyAsync(await trail.GetReceiptAsync("order-1"))).Anchor!.Size.ShouldBe(2);
    }

    [Test]
    public async Task AnchorWithTooFewConfirmations_IsNotAnchored()
    {
        var trail = await CreateAsync();
        await trail.AddAsync(Entry(1));
        await trail.AnchorAsync();
        var receipt = await trail.GetReceiptAsync("order-1");

        var wary = await ConnectAsync(null, options => options with { Confirmations = 2 });

        (await ReceiptVerifier.VerifyAsync(receipt, wary)).Fault.ShouldBe(TrailFault.Anchor);
    }

    [Test]
    public async Task KeepAnchored_GoesByCount_AndOutlivesAnOutage()
    {
        var proxy = StartProxy();
        var trail = await (await ClientAsync(Alice, via: proxy)).CreateAsync("loans");
        var watched = await (await ClientAsync(null)).OpenAsync("loans");
        await trail.AddAsync(Entry(0));
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        var stopping = stop.Token;

        #region docs:trail-keep
        var anchoring = trail.KeepAnchoredAsync(count: 1000, age: TimeSpan.FromMinutes(10), stopping);
        #endregion

        await UntilAnchoredAsync(watched, anchoring);
        await trail.AddAllAsync(Entries(1, 999), null, stopping);
        var outage = proxy.On(_ => true, Faults.Status(503), times: 12);
        await trail.AddAsync(Entry(1000), stopping);
        await outage.WaitAsync(stopping);
        var status = await UntilAnchoredAsync(watched, anchoring);
        (status.AnchoredSize, status.Anchors).ShouldBe((1001, 2));
        await stop.CancelAsync();
        await anchoring;
    }

    [Test]
    public async Task KeepAnchored_GoesByAge_AndEndsWhenItsSignerIsRemoved()
    {
        var (trail, bob) = (await CreateAsync(), Address.Parse(Bob.Address));
        await trail.SetWriterAsync(bob, true);
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        var anchoring = (await (await ClientAsync(Bob)).OpenAsync("loans"))
            .KeepAnchoredAsync(int.MaxValue, TimeSpan.FromMilliseconds(50), stop.Token);

        for (var id = 0; id < 2; id++)
        {
            await trail.AddAsync(Entry(id));
            (await UntilAnchoredAsync(trail, anchoring)).AnchoredSize.ShouldBe(id + 1);
        }

        await trail.SetWriterAsync(bob, false);
        await trail.AddAsync(Entry(2));
        (await anchoring.ShouldThrowAsync<ContractRefusedException>()).ErrorName.ShouldBe("NotTrailWriter");
    }

    [Test]
    public async Task SecondStore_IsToldThatItHasDiverged()
    {
        using var elsewhere = new TempFolder();
        var trail = await CreateAsync();
        var rival = await (await ClientAsync(Alice, options => options with { Home = elsewhere.Path }))
            .CreateAsync("loans");
        await rival.AddAllAsync(Entries(0, 3));
        await trail.AddAllAsync(Entries(0, 2));
        await trail.AnchorAsync();

        await ShouldRefuseAsync(TrailProblem.Diverged, rival.AnchorAsync());
        var empty = await ClientAsync(Alice, options => options with { Home = elsewhere.PathOf("empty") });
        await ShouldRefuseAsync(TrailProblem.Diverged, empty.CreateAsync("loans"));
    }

    [Test]
    public async Task OurCodeFromAnotherConstructor_IsRefused_ThoughItNamesOurFactory()
    {
        var connection = await ConnectAsync(Alice);
        var code = await connection.Node.GetCodeAsync(AddressOf("DecisionTrail"));

        // Stores the factory's address in slot 0, then returns the code that follows these 37 bytes.
        var factory = AddressOf("DecisionTrailFactory").ToLowerHex()[2..];
        var constructor = $"73{factory}60005561{code.Length:x4}8060256000396000f300";
        var made = await connection.SendAsync(new TransactionRequest(null, [.. Hex.Decode(constructor), .. code]));
        var forged = Address.Parse(made.ContractAddress);

        (await connection.Node.GetCodeAsync(forged)).ShouldBe(code);
        var client = Own(new TrailClient(connection) { Contract = forged });
        (await client.CreateAsync("loans").ShouldThrowAsync<UntrustedContractException>()).Message
            .ShouldContain("planted anchors");
        await connection.VerifyAsync("DecisionTrail", forged).ShouldThrowAsync<UntrustedContractException>();
        await connection.VerifyAsync("DecisionTrail", AddressOf("DecisionTrail"));
    }

    private static async Task<TrailStatus> UntilAnchoredAsync(Trail trail, Task anchoring)
    {
        while (true)
        {
            if (await trail.GetStatusAsync() is { Waiting: 0 } status)
                return status;
            await await Task.WhenAny(anchoring, Task.Delay(20));
            anchoring.IsCompleted.ShouldBeFalse();
        }
    }
}
