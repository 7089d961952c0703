using System.Formats.Tar;
using System.IO.Compression;
using Waxseal.Client.Trails;
using Waxseal.Primitives;
using Waxseal.Server.Tests.Support;
using Waxseal.Server.Tests.Visitors;
using Waxseal.Server.Visitors;

namespace Waxseal.Server.Tests.Startup;

/// <summary>
/// The home folder that a release's server left, with its own chain, a trail, and a visitor who has won a match. For a
/// new release, add its case and run it once with WAXSEAL_UPDATE_BASELINES=1.
/// </summary>
[Category("Services")]
internal sealed class StoredHomeTests
{
    private const string Loans = "/v1/trails/loans";

    private static readonly VisitorId Winner = new(new string('a', 64));

    [TestCase("1.1.0")]
    public async Task AReleasesHome_OpensWhole_AndItsVisitorPlaysOn(string release)
    {
        var archive = Repository.PathOf($"tests/compatibility/{release}/server-home.tar.gz");
        if (!File.Exists(archive) && Environment.GetEnvironmentVariable("WAXSEAL_UPDATE_BASELINES") == "1")
            await RecordAsync(archive);
        await using var server = new TestServer();
        await using (var files = new GZipStream(File.OpenRead(archive), CompressionMode.Decompress))
            await TarFile.ExtractToDirectoryAsync(files, Directory.CreateDirectory(server.Home).FullName, false);

        await server.StartAsync();

        var receipt = TrailReceipt.Parse(await server.Api.GetStringAsync($"{Loans}/entries/order-1/receipt"));
        var verdict = await ReceiptVerifier.VerifyAsync(receipt, await server.ConnectionAsync());
        (verdict.Anchored, verdict.Entry!.Fields["output"]).ShouldBe((true, "APPROVE"));
        var winner = new Guest(server) { Id = Winner };
        (await winner.IdleAsync()).Player!.Tickets.ShouldBe(10);
        (await winner.PlayHouseAsync()).Match!.AgainstHouse.ShouldBeTrue();
    }

    private static async Task RecordAsync(string archive)
    {
        await using var server = new TestServer();
        await server.StartAsync();
        await server.Api.NewTrailAsync("loans");
        await server.Api.AddEntryAsync(Loans, "order-1", new { output = "APPROVE" }).ShouldBeOkAsync();
        await server.Api.PostAsync($"{Loans}/anchor", null).ShouldBeOkAsync();
        var winner = await new Guest(server) { Id = Winner }.StartAsync();
        var loser = await new Guest(server).StartAsync();
        await loser.JoinAsync(await winner.ChallengeAsync(Move.Rock), Move.Scissors);
        await winner.UntilAsync(view => !view.IsLive && view.Player!.Tickets == 10);
        await loser.IdleAsync();
        await server.StopAsync();

        // It names a port of this machine.
        File.Delete(Path.Combine(server.Home, "server", "chain.port"));
        await using var files = new GZipStream(File.Create(archive), CompressionLevel.SmallestSize);
        await TarFile.CreateFromDirectoryAsync(server.Home, files, includeBaseDirectory: false);
    }
}
