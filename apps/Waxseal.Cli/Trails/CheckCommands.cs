using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Client.Chain;
using Waxseal.Client.Trails;
using Waxseal.Primitives;

namespace Waxseal.Cli.Trails;

/// <summary>
/// The outsider's commands. They need no key, record, vault or store, and print only what they checked.
/// </summary>
internal sealed class CheckCommands : ICommandModule
{
    private const string Anyone = "Anyone can make a trail of this name. To insist on its owner, give --owner ADDRESS.";
    private const string Limit = "No log can prove that its operator added everything.";

    private static readonly Option<string?> Receipt =
        Options.Text("--receipt", "A file from `trail receipt`, or - for stdin.", "file").Required();

    private static readonly Option<string?> In =
        Options.Text("--in", "A file from `trail export`, or - for stdin.", "file").Required();

    private static readonly Option<Address?> Owner =
        Options.Address("--owner", "Fail unless this account owned the trail at the anchor, or owns it today.");

    private static readonly Option<bool> Offline =
        Options.Flag("--offline", "Ask no node, and so check only that the receipt agrees with itself.");

    private static readonly Option<DateTimeOffset?> AsOf = TrailOptions.Time(
        "--as-of", "Accept an export that lacks the newest anchors, if it ends with one that is later than this.");

    private static readonly Option<string?> Id =
        Options.Text("--id", "List this id's leaves, to see whether it was amended or erased.", "id");

    public void Register(CommandTree commands)
    {
        commands.Add("trail verify", "Check a receipt against the chain.", [Receipt, Owner, Offline], VerifyAsync);
        commands.Add(
            "trail audit", "Check that an export holds every anchored entry.", [In, Owner, AsOf, Id], AuditAsync);
    }

    private static async Task VerifyAsync(Invocation run)
    {
        var expected = new TrailExpectations { Owner = run.Get(Owner), Contract = run.ContractAddress };
        if (run.Get(Offline) && (expected.Owner ?? expected.Contract) is not null)
            throw new ArgumentException("Only a node can confirm --owner or --contract, so leave out --offline.");

        await using var input = run.OpenInput(run.Require(Receipt));
        var receipt = await TrailReceipt.ReadAsync(input, run.Cancellation).WaitAsync(run.Cancellation);
        var verdict = ReceiptVerifier.VerifyOffline(receipt);
        if (verdict.Verified && !run.Get(Offline))
        {
            var chain = await run.ConnectReadOnlyAsync();
            verdict = await ReceiptVerifier.VerifyAsync(receipt, chain, expected, run.Cancellation);
        }

        var entry = verdict.Entry;
        run.ExitCode = verdict.Verified ? ExitCodes.Done : ExitCodes.Refused;
        run.Output.Result(
            new
            {
                verdict.Verified,
                verdict.Anchored,
                verdict.Fault,
                verdict.Problem,
                entry?.Trail,
                entry?.Id,
                entry?.Index,
                entry?.Kind,
                entry?.Revision,
                time = entry is null ? null : IsoTime.Format(entry.Time),
                entry?.Fields,
                entry?.Withheld,
                verdict.Source?.ChainId,
                verdict.Source?.Contract,
                verdict.Anchor?.Owner,
                verdict.Source?.CurrentOwner,
                anchoredAt = verdict.Anchor is { } anchor ? IsoTime.Format(anchor.Time) : null,
            },
            entry is null
                ? [$"NOT VERIFIED. {verdict.Problem}", NodeHint(run, verdict.Fault)]
                : Describe(verdict, entry, expected));
    }

    // Dev chains share an id and their contracts' addresses, so on the wrong one a good file looks forged.
    private static string? NodeHint(Invocation run, TrailFault? fault) =>
        fault is TrailFault.Chain or TrailFault.Contract or TrailFault.Anchor
            ? $"The node that was asked is {ChainTarget.Of(run).Url.Authority}. To ask another, give --rpc-url."
            : null;

    private static IEnumerable<string?> Describe(
        ReceiptVerdict verdict, VerifiedEntry entry, TrailExpectations expected) =>
    [
        verdict.Anchor is { } anchor
            ? $"VERIFIED. The chain has held this entry since {IsoTime.Format(anchor.Time)}."
            : "CONSISTENT, BUT NOT CHECKED ON CHAIN. Anyone can make such a file; leave out --offline to prove it.",
        $"Trail:    {entry.Trail}",
        .. Where(verdict.Source, verdict.Anchor),
        $"Entry:    {entry.Id} ({TrailText.Kind(entry.Kind, entry.Revision)}), at index {entry.Index}",
        $"Dated:    {IsoTime.Format(entry.Time)}, by the operator's word",
        entry.Fields.Count == 0 ? "Fields:   none shown" : "Fields:",
        .. TrailText.Fields(entry.Fields),
        entry.Withheld is [] ? null : $"Withheld: {string.Join(", ", entry.Withheld)}",
        verdict.Anchored && expected.Owner is null ? Anyone : null,
    ];

    private static async Task AuditAsync(Invocation run)
    {
        var options = new TrailAuditOptions
        {
            Owner = run.Get(Owner),
            Contract = run.ContractAddress,
            AsOf = run.Get(AsOf),
            Id = run.Get(Id),
        };
        await using var input = run.OpenInput(run.Require(In));
        var audit = await TrailAuditor.AuditAsync(input, await run.ConnectReadOnlyAsync(), options, run.Cancellation)
            .WaitAsync(run.Cancellation);
        var amendments = audit.Changes.Where(leaf => leaf.Kind == TrailEntryKind.Amendment).ToList();
        var erasures = audit.Changes.Where(leaf => leaf.Kind == TrailEntryKind.Erasure).ToList();
        var anchoredAt = audit.Anchor is { } anchor ? IsoTime.Format(anchor.Time) : null;
        run.ExitCode = audit.Verified ? ExitCodes.Done : ExitCodes.Refused;
        run.Output.Result(
            new
            {
                audit.Verified,
                audit.Fault,
                audit.Problem,
                audit.Size,
                audit.Anchor?.Root,
                audit.Trail,
                audit.Source?.ChainId,
                audit.Source?.Contract,
                audit.Anchor?.Owner,
                audit.Source?.CurrentOwner,
                anchoredAt,
                audit.AnchoredSince,
                amendments,
                erasures,
                history = options.Id is null ? null : audit.History,
            },
            !audit.Verified
                ? [
                    $"NOT VERIFIED. {audit.Problem}",
                    audit.Fault == TrailFault.Incomplete ? "Ask for a newer export, or give --as-of TIME." : null,
                    NodeHint(run, audit.Fault),
                ]
                : [
                    $"VERIFIED. The export has all {TrailText.Entries(audit.Size)} behind every anchor"
                    + (anchoredAt is null ? "." : $" up to {anchoredAt}."),
                    audit.AnchoredSince == 0 ? null : $"The chain has {audit.AnchoredSince} more, anchored since.",
                    $"Trail:    {audit.Trail}",
                    .. Where(audit.Source, audit.Anchor),
                    $"Changes:  {Wording.Count(amendments.Count, "amendment", "amendments")}, "
                    + Wording.Count(erasures.Count, "erasure", "erasures"),
                    .. audit.Changes.Take(20).Select(Line),
                    audit.Changes.Count > 20 ? "  --json lists the rest." : null,
                    options.Id is null ? null : $"Id:       {options.Id}{(audit.History is [] ? " is not in it" : "")}",
                    .. audit.History.Select(Line),
                    options.Owner is null ? Anyone : null,
                    Limit,
                ]);

        static string Line(AuditedLeaf leaf) => $"  Index {leaf.Index}: {TrailText.Kind(leaf.Kind, leaf.Revision)}"
            + $"{(leaf.Revision == 0 ? "" : $" of index {leaf.Original}")}, dated {IsoTime.Format(leaf.Time)}";
    }

    private static IEnumerable<string> Where(TrailSource? source, TrailAnchor? anchor) => source is null ? [] :
    [
        $"Chain:    {Network.FromChainId(source.ChainId)}, contract {source.Contract}",
        anchor is null || anchor.Owner == source.CurrentOwner
            ? $"Owner:    {source.CurrentOwner}"
            : $"Owner:    {anchor.Owner} at the anchor, {source.CurrentOwner} today",
    ];
}
