using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Client.Trails;
using Waxseal.Primitives;
using static Waxseal.Cli.Trails.TrailOptions;

namespace Waxseal.Cli.Trails;

/// <summary>The commands that work on a trail as a whole.</summary>
internal sealed class TrailCommands : ICommandModule
{
    private static readonly Option<Address?> Writer = Options.Address("--writer", "The account.").Required();

    private static readonly Option<Address?> To = Options.Address("--to", "The new owner.");

    private static readonly Option<bool> Cancel = Options.Flag("--cancel", "Withdraw the offer.");

    public void Register(CommandTree commands)
    {
        commands.Group("trail", "Keep a log of AI decisions that an outsider can check.");
        commands.Add("trail create", "Create a trail that you own, unless you have.", [Name], CreateAsync);
        commands.Add("trail anchor", "Put the trail's size and root on chain.", [Name, Creator], AnchorAsync);
        commands.Add("trail list", "List your trails, with their sizes, owners and writers.", [], ListAsync);
        commands.Add(
            "trail export", "Write the anchored hashes, for an audit.", [Name, Creator, Out, Force], ExportAsync);
        commands.Group("trail writer", "Say who may anchor a trail, besides its owner.");
        commands.Add("trail writer add", "Let an account anchor.", [Name, Creator, Writer], run => SetAsync(run, true));
        commands.Add(
            "trail writer remove", "Stop an account anchoring.", [Name, Creator, Writer], run => SetAsync(run, false));
        commands.Add("trail transfer", "Offer a trail to a new owner.", [Name, Creator, To, Cancel], TransferAsync);
        commands.Add("trail accept", "Take over a trail that you were offered.", [Name, Creator], AcceptAsync);
    }

    private static async Task CreateAsync(Invocation run)
    {
        var trail = await ClientOf(run, await run.ConnectAsync()).CreateAsync(run.Require(Name), run.Cancellation);
        var status = await trail.GetStatusAsync(run.Cancellation);
        run.Output.Result(
            TrailBacklogs.Json(trail, status),
            $"The trail '{trail.Info.Name}' is in {trail.Info.Contract}, with {TrailText.Entries(status.Size)}.",
            $"Its owner is {status.Owner}. Give your auditors that address.");
    }

    private static async Task AnchorAsync(Invocation run)
    {
        var trail = await OpenAsync(run, sends: true);
        var (anchor, txHash) = await trail.AnchorAsync(run.Cancellation);
        var (size, time) = (anchor?.Size ?? 0, anchor is null ? null : IsoTime.Format(anchor.Time));
        run.Output.Result(
            new { trail.Info.Name, size, anchor?.Root, txHash, time },
            txHash is null
                ? $"Nothing is waiting. '{trail.Info.Name}' has {TrailText.Entries(size)} anchored."
                : $"Anchored '{trail.Info.Name}' at {TrailText.Entries(size)}, with root {anchor?.Root}, in {txHash}.");
    }

    private static async Task ListAsync(Invocation run)
    {
        var trails = await TrailBacklogs.ReadAsync(ClientOf(run, await run.ConnectReadOnlyAsync()), run.Cancellation);
        run.Output.Result(
            new { trails = trails.Select(each => TrailBacklogs.Json(each.Trail, each.Status)) },
            [
                .. trails.SelectMany(each => new[]
                {
                    TrailBacklogs.Summary(each.Trail, each.Status),
                    $"  Owner {each.Status.Owner}, creator {each.Trail.Info.Creator}, in {each.Trail.Info.Contract}",
                    each.Status.PendingOwner is { } next ? $"  Offered to {next}" : null,
                    each.Status.Writers is [] ? null : $"  Writers: {string.Join(", ", each.Status.Writers)}",
                }),
                trails.Count == 0 ? "No trails. Make one with `waxseal trail create`." : null,
            ]);
    }

    private static async Task ExportAsync(Invocation run)
    {
        var (path, trail) = (OutPath(run, "waxseal-trail-export"), await OpenAsync(run));
        using var file = new AtomicFile(path);
        var anchor = await trail.ExportAsync(file.Stream, run.Cancellation);
        file.Commit();
        var size = anchor?.Size ?? 0;
        var waiting = (await trail.GetStatusAsync(run.Cancellation)).Size - size;
        if (waiting > 0)
            run.Output.Warn($"It leaves out {TrailText.Entries(waiting)} with no anchor. Run `waxseal trail anchor`.");
        run.Output.Result(
            new { file = path, size, anchor?.Root, waiting },
            $"Wrote the hashes of {TrailText.Entries(size)} to {path}.");
    }

    private static async Task SetAsync(Invocation run, bool allowed)
    {
        var (writer, trail) = (run.Require(Writer), await OpenAsync(run, sends: true));
        if (!allowed && writer == (await trail.GetStatusAsync(run.Cancellation)).Owner)
            throw new ArgumentException("The owner can always anchor. To change it, run `waxseal trail transfer`.");

        var txHash = await trail.SetWriterAsync(writer, allowed, run.Cancellation);
        run.Output.Result(
            new { writer, allowed, txHash }, $"{writer} {(allowed ? "may" : "may not")} anchor '{trail.Info.Name}'.");
    }

    private static async Task TransferAsync(Invocation run)
    {
        var to = run.Get(To);
        if (to is null != run.Get(Cancel))
            throw new ArgumentException("Give either --to ADDRESS or --cancel.");

        var txHash = await (await OpenAsync(run, sends: true)).OfferAsync(to, run.Cancellation);
        run.Output.Result(
            new { pendingOwner = to, txHash },
            to is null ? "The offer is withdrawn." : $"{to} becomes the owner by running `waxseal trail accept`.");
    }

    private static async Task AcceptAsync(Invocation run)
    {
        var trail = await OpenAsync(run, sends: true);
        var txHash = await trail.AcceptAsync(run.Cancellation);
        var status = await trail.GetStatusAsync(run.Cancellation);
        var (owner, writers) = (status.Owner, status.Writers);
        run.Output.Result(
            new { owner, writers, txHash },
            $"{owner} owns '{trail.Info.Name}'.",
            writers is [] ? null : $"These writers may still anchor it: {string.Join(", ", writers)}");
    }
}
