using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Chain;

internal sealed class LogCacheTests : LogTest
{
    [Test]
    public async Task SecondReader_SearchesOnlyTheBlocksSince()
    {
        var proxy = StartProxy();
        await ReadAsync(proxy);
        var (read, calls) = ((long)await Node.GetBlockNumberAsync(), proxy.Calls.Count);
        await CreateGameAsync();

        (await ReadAsync(proxy)).ShouldBe([1, 2, 3, 4, 5, 6]);
        (await ReadAsync(proxy, FirstBlock + 12)).ShouldBe([3, 4, 5, 6]);

        Searches(proxy, calls).ShouldBe([(read + 1, read + 2)]);
    }

    [Test]
    public async Task ReaderThatStartsEarlier_SearchesOnlyTheGap()
    {
        var proxy = StartProxy();
        await ReadAsync(proxy, FirstBlock + 12);
        var calls = proxy.Calls.Count;

        (await ReadAsync(proxy)).ShouldBe([1, 2, 3, 4, 5]);
        (await ReadAsync(proxy)).ShouldBe([1, 2, 3, 4, 5]);

        Searches(proxy, calls).ShouldBe([(FirstBlock, FirstBlock + 11)]);
    }

    [Test]
    public async Task ScanThatWasStopped_GoesOnFromWhereItWas()
    {
        var proxy = StartProxy();
        _ = proxy.On(call => IsWiderThan(call, 10), Faults.Error(-32600, "up to a 10 block range"), int.MaxValue);
        await Created(await ConnectAsync(null, via: proxy)).Take(3).ToListAsync();
        var calls = proxy.Calls.Count;

        (await ReadAsync(proxy)).ShouldBe([1, 2, 3, 4, 5]);

        Searches(proxy, calls).Min(range => range.From).ShouldBe(FirstBlock + 20);
    }

    [Test]
    public async Task LogsThatAReorganisationRemoved_AreForgotten([Values(1, 20)] int newBlocks)
    {
        var proxy = StartProxy();
        var fork = await Node.Web3.Client.SendRequestAsync<string>("evm_snapshot");
        await CreateGameAsync();
        (await ReadAsync(proxy)).ShouldContain(6);

        await Node.Web3.Client.SendRequestAsync<bool>("evm_revert", null, fork);
        await Node.MineAsync(newBlocks);

        (await ReadAsync(proxy)).ShouldBe([1, 2, 3, 4, 5]);
    }

    [Test]
    public async Task NodeThatHasLostItsLogs_DoesNotSpeakForAnother()
    {
        var forgetful = StartProxy();
        _ = forgetful.On("eth_getLogs", Faults.Result(Array.Empty<object>()));
        (await ReadAsync(forgetful)).ShouldBeEmpty();

        (await ReadAsync(StartProxy())).ShouldBe([1, 2, 3, 4, 5]);
    }

    [Test]
    public async Task NewestBlocksOfAPublicChain_AreNotKept_AsALaggingNodeMayHideTheirLogs()
    {
        var proxy = StartProxy().PassForSepolia();
        await ReadAsync(proxy);
        var (head, calls) = ((long)await Node.GetBlockNumberAsync(), proxy.Calls.Count);

        (await ReadAsync(proxy)).ShouldBe([1, 2, 3, 4, 5]);

        Searches(proxy, calls).ShouldBe([(head - 31, head)]);
    }

    [Test]
    public async Task DamagedCache_CostsOneSearch([Values("empty", "cut", "altered", "folder")] string damage)
    {
        var proxy = StartProxy();
        await ReadAsync(proxy);
        var file = Directory.GetFiles(Home, "*.logs", SearchOption.AllDirectories).Single();
        var text = await File.ReadAllTextAsync(file);
        File.Delete(file);
        if (damage == "folder")
            Directory.CreateDirectory(file);
        else if (damage == "altered")
            await File.WriteAllTextAsync(file, text.Replace("00005\"", "00009\"", StringComparison.Ordinal));
        else
            await File.WriteAllTextAsync(file, text[..(damage == "cut" ? text.Length / 2 : 0)]);

        (await ReadAsync(proxy)).ShouldBe([1, 2, 3, 4, 5]);
        Searches(proxy).Count.ShouldBe(2);
    }

    [Test]
    public async Task HomeThatCannotBeWritten_OnlyCostsTheCache()
    {
        await File.WriteAllTextAsync(Path.Combine(Home, "cache"), "");

        (await ReadAsync(StartProxy())).ShouldBe([1, 2, 3, 4, 5]);
    }

    [Test]
    public async Task ReadersAtTheSameTime_AllSeeEverything()
    {
        var proxy = StartProxy();
        _ = proxy.On(call => IsWiderThan(call, 10), Faults.Error(-32600, "up to a 10 block range"), int.MaxValue);

        var reads = await Task.WhenAll(Enumerable.Range(0, 4).Select(i => ReadAsync(proxy, FirstBlock - (i % 2))));

        foreach (var ids in reads.Append(await ReadAsync(proxy)))
            ids.ShouldBe([1, 2, 3, 4, 5]);
    }
}
