using System.Text;
using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.OpenClaw;

/// <summary>
/// Seals and opens a pull request's verdict through ClawCommit's two files. The first holds the whole sealed decision,
/// so the reveal needs no vault.
/// </summary>
/// <param name="Folder">Where the files are.</param>
/// <param name="Number">The pull request.</param>
public sealed record PullRequestRecords(string Folder, long Number)
{
    /// <summary>Where ClawCommit keeps the files, from the working folder.</summary>
    public const string DefaultFolder = ".clawcommit/openclaw";

    /// <summary>The file that a commit writes. It holds the secret.</summary>
    public string LatestPath => Path.Combine(Folder, $"pr-{Number}-latest.json");

    /// <summary>The file that a reveal writes.</summary>
    public string RevealedPath => Path.Combine(Folder, $"pr-{Number}-revealed.json");

    /// <summary>Seals a run's verdict, and writes <see cref="LatestPath"/>.</summary>
    /// <param name="connection">The chain, the signer and the vault.</param>
    /// <param name="payload">The run.</param>
    /// <param name="nonce">Null for a random one.</param>
    /// <param name="eventName">What started the workflow.</param>
    /// <param name="contract">The contract's address; by default the one in the deployment record.</param>
    /// <param name="cancellationToken">Stops waiting; a transaction that was already sent may still be mined.</param>
    public async Task<SealedDecision> CommitAsync(
        WaxsealConnection connection,
        OpenClawPayload payload,
        string? nonce = null,
        string eventName = "pull_request",
        Address? contract = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(connection);
        ArgumentNullException.ThrowIfNull(payload);

        // Opened now, so that a path that cannot be written costs no gas.
        using var file = new AtomicFile(LatestPath);
        var (commit, decision) = await new DecisionClient(connection, contract)
            .SealAsync(payload.ToDecision(nonce ?? Nonces.Generate()), anyNonce: nonce is null, cancellationToken)
            .ConfigureAwait(false);

        var record = payload.ToJson();
        record["profile"] = "openclaw-native";
        record["workflow"] = payload.Context.Workflow;
        record["event"] = eventName;
        record["prNumber"] = Number;
        record["network"] = connection.Network.Name;
        record["chainId"] = connection.Network.ChainId;
        record["contract"] = commit.Contract.ToString();
        record["commitId"] = ClawValues.Id(commit.CommitId);
        record["hash"] = commit.Hash.ToString();
        record["commitTx"] = commit.TxHash.ToString();
        record["revealTx"] = "";
        record["nonce"] = decision.Nonce;
        record["validationSummary"] = payload.Summary;
        record["onchainVerify"] = "pending";
        record["replay"] = "pending";
        record["timestamp"] = IsoTime.Format(connection.TimeProvider.GetUtcNow());
        record["runUrl"] = payload.Context.RunUrl;
        Save(file, ClawJson.File(record), $"The vault holds commitment {commit.CommitId}");
        return new SealedDecision(commit, decision);
    }

    /// <summary>
    /// Opens the verdict in <see cref="LatestPath"/>, replays it, and writes <see cref="RevealedPath"/>. It is safe to
    /// call again.
    /// </summary>
    /// <param name="connection">The chain, and the signer who committed.</param>
    /// <param name="toLog">Only log the text, at a fraction of the cost of keeping it in the contract.</param>
    /// <param name="contract">The contract's address; by default the one in the file.</param>
    /// <param name="cancellationToken">Stops waiting; a transaction that was already sent may still be mined.</param>
    /// <exception cref="FormatException">The file is not such a record.</exception>
    /// <exception cref="WaxsealException">It is for another chain, or its text is not the commitment's.</exception>
    public async Task<PullRequestReveal> RevealAsync(
        WaxsealConnection connection,
        bool toLog = false,
        Address? contract = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(connection);
        var latest = await ReadLatestAsync(cancellationToken).ConfigureAwait(false);
        var (record, commitId) = (CycleRecord.Parse(latest.Value.GetRawText()), latest["commitId"].WholeNumber());
        if (record.ChainId is { } chainId && chainId != connection.Network.ChainId)
            throw new WaxsealException($"The record is for chain {chainId}, but the node is on {connection.Network}.");

        using var file = new AtomicFile(RevealedPath);
        var client = new DecisionClient(connection, contract ?? record.Contract);
        var given = new PartialDecision(record.Prompt, record.Output, record.ModelVersion, record.Nonce);

        // A job that is run again finds its commitment open, and has only the record left to write.
        if ((await client.GetAsync(commitId, cancellationToken).ConfigureAwait(false)).Decision is not { } open)
        {
            commitId = (await client.RevealAndVerifyAsync(commitId, given, toLog, cancellationToken)
                .ConfigureAwait(false)).Receipt.CommitId;
        }
        else if (given != new PartialDecision(open.Prompt, open.Output, open.ModelVersion, open.Nonce))
        {
            throw new WaxsealException($"Commitment {commitId} is already open, and its text is not the record's.");
        }

        var outcome = await client.GetRecordAsync(commitId, cancellationToken).ConfigureAwait(false);
        var revealTx = outcome.RevealTx
            ?? throw new WaxsealException($"The node has yet to show commitment {commitId} as open. Try again.");
        var check = await client.VerifyAsync(commitId, cancellationToken).ConfigureAwait(false);
        var state = check.Commitment;

        var revealed = latest.ToNode()!;
        revealed["commitId"] = ClawValues.Id(commitId);
        revealed["revealTx"] = $"{revealTx}";
        revealed["onchainVerify"] = outcome.OnchainVerify;
        revealed["replay"] = outcome.Replay;
        revealed["revealedAt"] = IsoTime.Format(state.RevealedAt ?? connection.TimeProvider.GetUtcNow());
        Save(file, ClawJson.File(revealed), $"Commitment {commitId} is open");
        return new PullRequestReveal(state, outcome, check.Verdict);
    }

    private static void Save(AtomicFile file, string text, string done)
    {
        try
        {
            file.Stream.Write(Encoding.UTF8.GetBytes(text));
            file.Commit();
        }
        catch (IOException error)
        {
            throw new IOException($"{done}, but its record could not be written. {error.Message}", error);
        }
    }

    private async Task<JsonField> ReadLatestAsync(CancellationToken cancellationToken)
    {
        using var file = File.OpenRead(LatestPath);
        var name = $"'{LatestPath}'";
        var text = await StrictText.ReadAsync(file, name, cancellationToken).ConfigureAwait(false);
        return new JsonField(JsonInput.Parse(text, name));
    }
}

/// <summary>A pull request's verdict, now open.</summary>
public sealed record PullRequestReveal
{
    [JsonConstructor]
    internal PullRequestReveal(CommitmentState commitment, CycleRecord record, Verdict verdict) =>
        (Commitment, Record, Verdict) = (commitment, record, verdict);

    /// <summary>What the chain says of it.</summary>
    public CommitmentState Commitment { get; }

    /// <summary>Its transactions and its text.</summary>
    public CycleRecord Record { get; }

    /// <summary>The outcome of checking it.</summary>
    public Verdict Verdict { get; }
}
