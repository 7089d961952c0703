using System.Text.Json.Nodes;
using Waxseal.Client.Chain;
using Waxseal.Client.Decisions.Batches;

namespace Waxseal.Client.Decisions.OpenClaw;

/// <summary>ClawCommit's two files for a pull request. The first holds the whole sealed decision.</summary>
internal sealed record PullRequestRecords(string Folder, long Number)
{
    public const string DefaultFolder = ".clawcommit/openclaw";

    public string LatestPath => Path.Combine(Folder, $"pr-{Number}-latest.json");

    public string RevealedPath => Path.Combine(Folder, $"pr-{Number}-revealed.json");

    /// <summary>The text of the revealed record: the latest one, with its outcome filled in.</summary>
    public static string Revealed(JsonField latest, CycleRecord outcome, DateTimeOffset revealedAt)
    {
        var record = latest.ToNode()!;
        record["revealTx"] = $"{outcome.RevealTx}";
        record["onchainVerify"] = outcome.OnchainVerify;
        record["replay"] = outcome.Replay;
        record["revealedAt"] = ClawValues.Time(revealedAt);
        return ClawJson.File(record);
    }

    /// <summary>The text of the latest record.</summary>
    public string Latest(
        OpenClawPayload payload, string nonce, DecisionReceipt commit, Network network, string eventName)
    {
        JsonObject record = payload.ToJson();
        record["profile"] = "openclaw-native";
        record["workflow"] = payload.Context.Workflow;
        record["event"] = eventName;
        record["prNumber"] = Number;
        record["network"] = network.Name;
        record["chainId"] = network.ChainId;
        record["contract"] = commit.Contract.ToString();
        record["commitId"] = ClawValues.Id(commit.CommitId);
        record["hash"] = commit.Hash.ToString();
        record["commitTx"] = commit.TxHash.ToString();
        record["revealTx"] = "";
        record["nonce"] = nonce;
        record["validationSummary"] = payload.Summary;
        record["onchainVerify"] = "pending";
        record["replay"] = "pending";
        record["timestamp"] = ClawValues.Time(DateTimeOffset.UtcNow);
        record["runUrl"] = payload.Context.RunUrl;
        return ClawJson.File(record);
    }
}
