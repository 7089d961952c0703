using System.Text.Json;
using System.Text.Json.Nodes;
using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Client.Decisions.Batches;

namespace Waxseal.Cli.Batches;

/// <summary>What a check looked at, as JSON and as lines, to be printed with its verdict.</summary>
internal sealed record Finding(object Json, string[] Lines)
{
    public static Finding None { get; } = new(new { }, []);

    /// <summary>Adds the batch on chain, whose facts replace any of the same name.</summary>
    public Finding And(BatchState batch)
    {
        var onChain = BatchLines.Of(batch);
        return new(Merge(Json, BatchLines.JsonOf(batch)), [.. Lines.Except(onChain), .. onChain]);
    }

    /// <exception cref="WaxsealException">After printing, if there is a reason that the check failed.</exception>
    public void Report(Invocation run, string? reason, string success)
    {
        run.Output.ClearStatus();
        var verified = reason is null;
        run.Output.Result(Merge(new { verified, reason }, Json), [.. Lines, verified ? success : "✗ NOT VERIFIED"]);
        if (reason is not null)
            throw new WaxsealException(reason);
    }

    private static JsonObject Merge(params object[] parts)
    {
        var merged = new JsonObject();
        var members = parts.SelectMany(part => JsonSerializer.SerializeToNode(part, CliJson.Options)!.AsObject());
        foreach (var (key, value) in members)
            merged[key] = value?.DeepClone();
        return merged;
    }
}
