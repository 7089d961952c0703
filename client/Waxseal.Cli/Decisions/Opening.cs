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
        var contract = await client.OpenAsync(cancellation);
        var hash = (await contract.GetAsync(commitId, cancellation)).Hash;
        var stored = await client.FindInVaultAsync(hash, cancellation);
        var completed = given is (null, null, null, null) ? null : Complete(given, stored, hash, spell);
        var receipt = completed is null
            ? await client.RevealAsync(commitId, toLog, cancellation)
            : await client.RevealAsync(commitId, completed, toLog, cancellation);
        return new Opening(receipt, completed ?? stored!, await contract.VerifyReplayAsync(commitId, cancellation));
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
