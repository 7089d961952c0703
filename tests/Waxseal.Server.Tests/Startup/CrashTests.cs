using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Waxseal.Server.Tests.Support;

namespace Waxseal.Server.Tests.Startup;

/// <summary>The server as a process with its own chain.</summary>
[Category("Services")]
[Platform("Linux")]
internal sealed class CrashTests
{
    [Test]
    public async Task Kill_LeavesNoNode_AndLosesNoEntryOrAnchor()
    {
        await using var server = new ServerProcess();
        await server.StartAsync();
        await Answers.EventuallyAsync(() => Task.FromResult(server.Log.Contains("--deployment")));
        var chain = Regex.Match(server.Log, @"--rpc-url (\S+) --deployment (\S+)").Groups;
        var trail = await server.Api.NewTrailAsync();
        var acknowledged = new ConcurrentDictionary<string, long>();
        var writers = Enumerable.Range(0, 8).Select(writer => Task.Run(async () =>
        {
            for (var turn = 0; ; turn++)
            {
                var added = await server.Api.AddEntryAsync(trail, $"{writer}/{turn}", new { turn }).ShouldBeOkAsync();
                acknowledged[$"{writer}/{turn}"] = (long)added["index"]!;
            }
        })).ToList();
        await Answers.EventuallyAsync(() => Task.FromResult(acknowledged.ContainsKey("0/9")));
        var children = DescendantsOf(server.Id);

        await server.Api.PostAsync($"{trail}/anchor", null).ShouldBeOkAsync();
        var receipt = await server.Api.GetStringAsync($"{trail}/entries/0%2F0/receipt");
        await server.KillAsync();

        await Should.ThrowAsync<HttpRequestException>(Task.WhenAll(writers));
        children.ShouldNotBeEmpty();
        await Answers.EventuallyAsync(() => Task.FromResult(!children.Any(IsRunning)));
        await server.StartAsync();
        foreach (var (id, index) in acknowledged)
        {
            var entry = await server.Api.GetAsync($"{trail}/entries/{Uri.EscapeDataString(id)}").ShouldBeOkAsync();
            ((long)entry["index"]!).ShouldBe(index);
        }

        var file = Path.Combine(server.Home, "receipt.json");
        await File.WriteAllTextAsync(file, receipt);
        var verdict = await Programs.CliAsync("trail", "verify", "--receipt", file, "--rpc-url", chain[1].Value);
        ((bool)verdict["anchored"]!).ShouldBeTrue();

        string[] play = ["game", "play", "--stake", "0.01", .. chain[0].Value.Split(' ')];
        var games = await Task.WhenAll(
            Programs.CliAsync([.. play, "--account", "1", "--move", "rock"]),
            Programs.CliAsync([.. play, "--account", "2", "--move", "paper"]));
        games.Select(game => (string)game["outcome"]!).ShouldBe(["lost", "won"]);

        children = DescendantsOf(server.Id);
        await server.StopAsync();
        server.ExitCode.ShouldBe(0, server.Log);
        children.ShouldAllBe(child => !IsRunning(child));
    }

    [Test]
    public async Task NodesDeath_EndsTheServer_WhichHasSentItsTelemetry()
    {
        var (builder, exported) = (WebApplication.CreateEmptyBuilder(new()), new ConcurrentQueue<string>());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        await using var collector = builder.Build();
        collector.Run(async context =>
            exported.Enqueue(context.Request.Path + await new StreamReader(context.Request.Body).ReadToEndAsync()));
        await collector.StartAsync();
        await using var server = new ServerProcess();
        server.Variables["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Urls.Single();
        server.Variables["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf";
        await server.StartAsync();
        var trail = await server.Api.NewTrailAsync("name-secret");
        await server.Api.AddEntryAsync(trail, "id-secret", new { v = "value-secret" }).ShouldBeOkAsync();
        await server.Api.GetAsync($"{trail}/entries/id-secret").ShouldBeOkAsync();

        using (var node = Process.GetProcessById(DescendantsOf(server.Id)[^1]))
            node.Kill();
        await server.WaitForExitAsync();

        server.ExitCode.ShouldBe(1, server.Log);
        server.Log.ShouldContain("Start the server again");
        exported.ShouldContain(text => text.StartsWith("/v1/metrics") && text.Contains("waxseal.rpc.duration"));
        exported.ShouldContain(text => text.StartsWith("/v1/metrics") && text.Contains("/v1/trails/{name}/entries"));
        exported.ShouldContain(text => text.StartsWith("/v1/traces"));
        exported.ShouldAllBe(text => !text.Contains("-secret") && !text.Contains(ServerFixture.Token));
    }

    private static List<int> DescendantsOf(int process) =>
    [
        .. Process.GetProcesses().Select(each => each.Id).Where(id => StatusOf(id) is [_, var parent, ..]
            && parent == $"{process}").SelectMany(child => DescendantsOf(child).Prepend(child)),
    ];

    private static bool IsRunning(int process) => StatusOf(process) is [not "Z", ..];

    // The state and the parent's id follow the name, which is in brackets.
    private static string[] StatusOf(int process)
    {
        try
        {
            return File.ReadAllText($"/proc/{process}/stat").Split(") ")[^1].Split(' ');
        }
        catch (IOException)
        {
            return [];
        }
    }
}
