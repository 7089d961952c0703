using System.Text.Json.Nodes;
using Waxseal.Cli.Tests.Common;

namespace Waxseal.Cli.Tests.Batches;

/// <summary>The five-leaf batch of tests/vectors/decisions.json, as files in a user's folder.</summary>
internal static class BatchSample
{
    private static readonly Dictionary<string, string> Vector = JsonNode
        .Parse(File.ReadAllText(Repository.PathOf("tests/vectors/decisions.json")))!["batches"]!.AsArray()
        .Single(batch => (int)batch!["leafCount"]! == 5)!.AsObject()
        .ToDictionary(field => field.Key, field => field.Value!.ToString());

    public static string Rows => Vector["ndjson"];

    public static string Model => Vector["modelVersion"];

    public static string Root => Vector["root"];

    public static string ManifestHash => Vector["manifestHash"];

    public static string Manifest => Vector["manifestFile"];

    /// <summary>Of leaf 4.</summary>
    public static string Proof => Vector["lastLeafProofFile"];

    /// <summary>A user who has rows.ndjson, manifest.json and proof.json.</summary>
    public static CliUser NewUser()
    {
        var user = new CliUser();
        File.WriteAllText(user.PathOf("rows.ndjson"), Rows);
        File.WriteAllText(user.PathOf("manifest.json"), Manifest);
        File.WriteAllText(user.PathOf("proof.json"), Proof);
        return user;
    }

    /// <summary>Runs a batch command whose arguments have no spaces in them.</summary>
    public static Task<CliResult> BatchAsync(this CliUser user, string line) =>
        user.RunAsync(["batch", .. line.Split(' ')]);
}
