using System.CommandLine;
using System.Text.Json.Nodes;
using Waxseal.Cli.Common;

namespace Waxseal.Cli.Decisions;

/// <summary>The small JSON files that commands read and write in ClawCommit's formats.</summary>
internal static class JsonFile
{
    public static Option<string?> Out { get; } =
        Options.Text("--out", "Write the whole result to this file, readable by its owner alone.", "file");

    /// <summary>Reads a file, or stdin for "-". A null path gives a field that is absent.</summary>
    public static async Task<JsonField> ReadAsync(Invocation run, string? path, string name = "") => path is null
        ? new JsonField(default, name)
        : new JsonField(
            JsonInput.Parse(await TextFile.ReadAsync(run, path), TextFile.NameOf(path)), name);

    /// <summary>Where <see cref="Out"/> points, if it was given. It may not be one of the command's inputs.</summary>
    public static string? OutPath(Invocation run, params Option<string?>[] inputs)
    {
        if (run.Get(Out) is not { } typed)
            return null;
        if (typed == "-")
            throw new ArgumentException("--out names a file. To print the result, give --json.");

        var path = run.PathOf(typed);
        return Array.Find(inputs, input => run.Get(input) is { } file && run.PathOf(file) == path) is { } same
            ? throw new ArgumentException($"--out and {same.Name} name the same file.")
            : path;
    }

    /// <summary>Does nothing for a null path.</summary>
    public static void Write(Invocation run, string? path, JsonNode content)
    {
        if (path is null)
            return;
        AtomicFile.WriteAllText(path, ClawJson.File(content));
        run.Output.Progress($"Wrote {path}");
    }
}
