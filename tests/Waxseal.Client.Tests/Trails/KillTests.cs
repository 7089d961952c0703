using System.Diagnostics;
using Waxseal.Client.Trails;

namespace Waxseal.Client.Tests.Trails;

internal sealed class KillTests : TrailTest
{
    [Test]
    public async Task WriterKilledAtRandomPoints_LosesAndDoublesNothingThatItAcknowledged()
    {
        var trail = await CreateAsync();
        var (random, acknowledged) = (new Random(19), new HashSet<(string Id, long Index)>());
        var rounds = int.TryParse(Environment.GetEnvironmentVariable("WAXSEAL_KILLS"), out var wanted) ? wanted : 4;

        for (var round = 0; round < rounds; round++)
            await RunAndKillAsync($"run{round}", acknowledged, random.Next(1, 500), random.Next(0, 20));

        var storage = await (await ClientAsync(null)).Store.OpenAsync(trail.Info);
        var (ids, cipher) = (new List<string>(), new ContentCipher(trail.Info, null));
        await foreach (var page in storage.PagesAsync(await storage.CountAsync(), default))
            ids.AddRange(page.Select(entry => cipher.Open(entry)!.Id));
        ids.Distinct().Count().ShouldBe(ids.Count);
        acknowledged.Except(ids.Select((id, index) => (id, (long)index))).ShouldBeEmpty();
        ids.Where(id => id.Contains('/')).CountBy(id => id.Split('/')[0])
            .ShouldAllBe(bulk => bulk.Value == WriterProcess.BulkSize);

        await trail.AnchorAsync();
        var audit = await AuditAsync(await ExportAsync(trail));
        (audit.Verified, audit.Size).ShouldBe((true, ids.Count));
    }

    private async Task RunAndKillAsync(string name, HashSet<(string, long)> acknowledged, int more, int milliseconds)
    {
        string[] arguments = [typeof(WriterProcess).Assembly.Location, $"{Node.Url}", Home, Alice.PrivateKey, name];
        using var writer = Process.Start(new ProcessStartInfo("dotnet", arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var (errors, enough, isKilled) = (writer.StandardError.ReadToEndAsync(), acknowledged.Count + more, false);
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (await writer.StandardOutput.ReadLineAsync(patience.Token) is { } line)
        {
            if (line.Split(' ') is [var id, var index, ";"])
                acknowledged.Add((id, long.Parse(index, null)));
            if (isKilled || acknowledged.Count < enough)
                continue;

            await Task.Delay(milliseconds);
            writer.Kill();
            isKilled = true;
        }

        await writer.WaitForExitAsync();
        isKilled.ShouldBeTrue(await errors);
    }
}
