using Waxseal.Cli.Common;
using Waxseal.Client.Decisions.Batches;

namespace Waxseal.Cli.Batches;

/// <summary>How status and resume show the decisions that a batcher has yet to anchor.</summary>
internal static class BacklogText
{
    public static string Title(Backlog backlog) => $"Batcher for {backlog.Batcher.ModelVersion}";

    public static string Summary(Backlog backlog) => $"{Title(backlog)}: {Decisions(backlog)} not on chain yet."
        + (backlog.OtherSigner is { } signer ? $" Run `waxseal resume` with the key of {signer}." : "");

    public static string Ending(Backlog backlog) =>
        $"{Title(backlog)}: anchored {Decisions(backlog)}. Keep the manifests in {backlog.Batcher.ManifestFolder}.";

    public static WaitingBacklog Json(Backlog backlog) =>
        new(backlog.Batcher.Contract, backlog.Batcher.ModelVersion, backlog.Waiting, backlog.OtherSigner);

    public static object Json(ResumedBacklog resumed)
    {
        var ((contract, modelVersion, manifestFolder, _), anchored) = resumed.Backlog;
        return resumed.Error is { } error
            ? new FailedBacklog(contract, modelVersion, Failures.MessageOf(error))
            : new AnchoredBacklog(contract, modelVersion, anchored, manifestFolder);
    }

    private static string Decisions(Backlog backlog) => Wording.Count(backlog.Waiting, "decision", "decisions");
}
