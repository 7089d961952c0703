using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Client.Trails;

namespace Waxseal.Cli.Trails;

/// <summary>The trails' part in list, status and resume.</summary>
internal static class TrailBacklogs
{
    public static async Task<List<(Trail Trail, TrailStatus Status)>> ReadAsync(
        TrailClient client, CancellationToken token)
    {
        var trails = await client.ListAsync(token);
        return [.. trails.Zip(await Task.WhenAll(trails.Select(trail => trail.GetStatusAsync(token))))];
    }

    public static object Json(Trail trail, TrailStatus status) => new
    {
        trail.Info.Name,
        trailId = trail.Info.Id,
        trail.Info.Contract,
        trail.Info.Creator,
        status.Owner,
        status.PendingOwner,
        status.Writers,
        status.Size,
        status.AnchoredSize,
        status.Waiting,
        status.Anchors,
    };

    public static string Summary(Trail trail, TrailStatus status) =>
        $"Trail '{trail.Info.Name}': {TrailText.Entries(status.Size)}, " + (status.Size - status.AnchoredSize) switch
        {
            0 => "all anchored.",
            > 0 => $"{status.Waiting} not on chain yet.",
            _ => $"but the chain has {status.AnchoredSize}. Restore a newer backup.",
        };

    public static async Task<Report> StatusAsync(Invocation run, WaxsealConnection connection)
    {
        var trails = await TryReadAsync(run, connection);
        var isDue = trails.Exists(each => each.Status.Waiting > 0 && each.Status.CanAnchor(connection.Player));
        return new(
            [.. trails.Select(each => Json(each.Trail, each.Status))],
            [
                .. trails.Select(each => Summary(each.Trail, each.Status)),
                isDue ? "`waxseal resume` anchors the entries that are waiting." : null,
            ]);
    }

    /// <summary>Anchors each trail that has entries waiting. One that fails stops no other.</summary>
    public static async Task<Report> ResumeAsync(Invocation run, WaxsealConnection connection)
    {
        var report = new Report([], []);
        foreach (var (trail, status) in (await TryReadAsync(run, connection)).Where(each => each.Status.Waiting > 0))
        {
            var name = trail.Info.Name;
            if (!status.CanAnchor(connection.Player))
            {
                run.Output.Warn($"{Summary(trail, status)} Run `waxseal resume` as {status.Owner} or a writer.");
                continue;
            }

            try
            {
                var (anchor, txHash) = await trail.AnchorAsync(run.Cancellation);
                report.Json.Add(new { name, anchor?.Size, anchor?.Root, txHash });
                report.Lines.Add($"Trail '{name}': anchored at {TrailText.Entries(anchor?.Size ?? 0)}.");
            }
            catch (WaxsealException error)
            {
                report.Json.Add(new { name, error = Failures.MessageOf(error) });
                run.ReportFailure($"Trail '{name}'", error);
            }
        }

        return report;
    }

    // A damaged trail must not keep a player from a game whose deadline is running.
    private static async Task<List<(Trail Trail, TrailStatus Status)>> TryReadAsync(
        Invocation run, WaxsealConnection connection)
    {
        try
        {
            return await ReadAsync(run.Own(new TrailClient(connection, run.Shared?.Trails)), run.Cancellation);
        }
        catch (WaxsealException error)
        {
            run.ReportFailure("Trails", error);
            return [];
        }
    }

    internal sealed record Report(List<object> Json, List<string?> Lines);
}
