using System.Text.Json.Nodes;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Attestations;

/// <summary>Builds ClawCommit's attestation file for a reveal, once that has been replayed.</summary>
public sealed record AttestationPayload
{
    /// <summary>Who checked; by default the committer.</summary>
    public Address? Verifier { get; init; }

    /// <summary>Whom it is about; by default the committer.</summary>
    public Address? Recipient { get; init; }

    /// <summary>The schema to name in the file, if any.</summary>
    public Hash32? SchemaUid { get; init; }

    /// <summary>Where to read more.</summary>
    public string MetadataUri { get; init; } = "";

    /// <summary>When it was checked; by default now.</summary>
    public DateTimeOffset VerifiedAt { get; init; } = DateTimeOffset.UtcNow;

    /// <summary>Replays the reveal and encodes the claim. A null contract is the recorded one.</summary>
    /// <exception cref="WaxsealException">The transaction is not a sound reveal of that commitment.</exception>
    public async Task<JsonObject> BuildAsync(
        WaxsealConnection connection,
        Address? contract,
        long commitId,
        Hash32 revealTx,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(connection);
        contract ??= await new DecisionClient(connection).GetAddressAsync(cancellationToken).ConfigureAwait(false);
        var expected = new ReplayOptions { Contract = contract, CommitId = commitId };
        var replay = await new DecisionReplayer(connection).ReplayAsync(revealTx, expected, cancellationToken)
            .ConfigureAwait(false);
        if (replay.Reason is { } reason)
            throw new WaxsealException($"There is nothing to attest. {reason}");

        var revealedAt = await TimeOfAsync(connection.Node, revealTx, cancellationToken).ConfigureAwait(false);
        return ToJson(connection.Network, replay.Reveals[0], revealTx, revealedAt);
    }

    private static async Task<DateTimeOffset> TimeOfAsync(
        NodeReader node, Hash32 txHash, CancellationToken cancellationToken)
    {
        var receipt = await node.GetReceiptAsync(txHash, cancellationToken).ConfigureAwait(false)
            ?? throw new WaxsealException($"The node no longer has transaction {txHash}. Try again.");
        var block = (long)receipt.BlockNumber.Value;
        return (await node.GetBlockAsync(block, cancellationToken).ConfigureAwait(false)).Time;
    }

    private JsonObject ToJson(Network network, ReplayedReveal reveal, Hash32 revealTx, DateTimeOffset revealedAt)
    {
        var (state, seconds) = (reveal.Commitment, VerifiedAt.ToUnixTimeSeconds());
        var claim = new AttestationClaim(
            state.Contract,
            state.CommitId,
            state.Hash,
            revealTx,
            reveal.Decision.ModelVersion,
            ReplayVerified: true,
            (ulong)seconds,
            Verifier ?? state.Committer,
            MetadataUri);
        var request = new AttestationRequest(Recipient ?? state.Committer, claim.Encode());
        return new JsonObject
        {
            ["success"] = true,
            ["network"] = network.Name,
            ["chainId"] = network.ChainId,
            // Never the URL in use: a provider's key can be in its path, its query or even its host.
            ["rpcUrl"] = network.Kind == NetworkKind.Dev ? null : network.DefaultRpcUrl,
            ["schemaName"] = AttestationClaim.SchemaName,
            ["schemaHash"] = $"{AttestationClaim.SchemaHash}",
            ["schemaUid"] = SchemaUid?.ToString(),
            ["note"] = "Pass attestationRequest to attest().",
            ["references"] = new JsonObject
            {
                ["contractAddress"] = $"{state.Contract}",
                ["commitId"] = ClawValues.Id(state.CommitId),
                ["commitmentHash"] = $"{state.Hash}",
                ["revealTxHash"] = $"{revealTx}",
                ["modelVersion"] = claim.ModelVersion,
                ["committer"] = $"{state.Committer}",
                ["committedAt"] = IsoTime.Format(state.CommittedAt),
                ["revealedAt"] = IsoTime.Format(revealedAt),
                ["replayVerified"] = claim.ReplayVerified,
                ["contractExplorer"] = network.AddressUrl(state.Contract)?.ToString(),
                ["revealTxExplorer"] = network.TransactionUrl(revealTx)?.ToString(),
            },
            ["claimDigest"] = $"{Keccak256.Hash(request.Data)}",
            ["claim"] = new JsonObject
            {
                ["clawContract"] = $"{claim.Contract}",
                ["commitId"] = ClawValues.Id(state.CommitId),
                ["commitmentHash"] = $"{claim.CommitmentHash}",
                ["revealTxHash"] = $"{claim.RevealTxHash}",
                ["modelVersion"] = claim.ModelVersion,
                ["replayVerified"] = claim.ReplayVerified,
                ["verifier"] = $"{claim.Verifier}",
                ["metadataURI"] = claim.MetadataUri,
                ["verifiedAt"] = $"{claim.VerifiedAt}",
                ["verifiedAtISO"] = IsoTime.Format(DateTimeOffset.FromUnixTimeSeconds(seconds)),
            },
            ["attestationRequest"] = request.ToJson(),
        };
    }
}
