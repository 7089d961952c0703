using Waxseal.Client.Decisions;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Primitives;
using static Waxseal.Cli.Decisions.DecisionOptions;

namespace Waxseal.Cli.Decisions;

/// <summary>A reveal, what it published, and the contract's verdict on it.</summary>
internal sealed record Opening(DecisionReceipt Receipt, Decision Decision, bool Verified)
{
    /// <summary>Reveals a commitment. Text that is not given comes from the vault.</summary>
    /// <param name="spell">Turns a name such as "model-version" into the one that the user would type.</param>
    public static async Task<Opening> RunAsync(
        DecisionClient client,
        long commitId,
        GivenText given,
        bool toLog,
        Func<string, string> spell,
        CancellationToken cancellation)
    {
        var (contract, writer) = (await client.OpenAsync(cancellation), await client.OpenWriterAsync(cancellation));
        var meant = given is ({ } prompt, { } output, { } model, { } nonce)
            ? new Decision(prompt, output, model, nonce).ComputeHash()
            : (Hash32?)null;
        var state = await writer.Ids.ResolveAsync(commitId, meant, cancellation);
        var stored = await client.FindReadableAsync(state.Hash, cancellation);
        var decision = given is (null, null, null, null) ? stored : Complete(given, stored, state.Hash, spell);
        var receipt = await writer.RevealAsync(state, decision, toLog, cancellation);
        return new Opening(receipt, decision!, await contract.VerifyReplayAsync(state.CommitId, cancellation));
    }

    private static Decision Complete(GivenText given, Decision? stored, Hash32 committed, Func<string, string> spell)
    {
        var decision = new Decision(
            given.Prompt ?? stored?.Prompt ?? throw Needed("prompt"),
            given.Output ?? stored?.Output ?? throw Needed("output"),
            given.ModelVersion ?? stored?.ModelVersion ?? throw Needed("model-version"),
            given.Nonce ?? stored?.Nonce ?? throw Needed("nonce"));

        // Commands trim a nonce before they commit it; libraries and MCP tools do not.
        return decision.ComputeHash() == committed ? decision : decision with { Nonce = ClawText.Trim(decision.Nonce) };

        ArgumentException Needed(string name) =>
            new($"This vault has no decision for that commitment, so {spell(name)} is needed too.");
    }
}
