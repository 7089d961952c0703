using Waxseal.Client.Decisions;

namespace Waxseal.Cli.Decisions;

/// <summary>The reveal that the commands, the MCP tools and the action share.</summary>
internal static class Reveals
{
    /// <param name="spell">Turns a name such as "model-version" into the one that the user would type.</param>
    public static async Task<RevealedDecision> RevealGivenAsync(
        this DecisionClient client,
        long commitId,
        PartialDecision given,
        bool toLog,
        Func<string, string> spell,
        CancellationToken cancellation)
    {
        try
        {
            return await client.RevealAndVerifyAsync(commitId, given, toLog, cancellation);
        }
        catch (MissingTextException missing)
        {
            var name = spell(missing.Part.Replace(' ', '-'));
            throw new ArgumentException($"This vault has no decision for that commitment, so {name} is needed too.");
        }
    }
}
