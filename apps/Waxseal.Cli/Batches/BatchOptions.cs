using System.CommandLine;
using System.Globalization;
using Waxseal.Cli.Common;
using Waxseal.Client.Decisions.Batches;

namespace Waxseal.Cli.Batches;

/// <summary>The options that several batch commands share.</summary>
internal static class BatchOptions
{
    public static readonly Option<string?> Manifest =
        Options.Text("--manifest", "The manifest that 'batch build' wrote; - for stdin.", "file").Required();

    public static readonly Option<long?> BatchId = Options.Number("--batch-id", "The id that 'batch commit' printed.");

    public static readonly Option<int?> LeafIndex =
        Options.Parsed<int?>("--leaf-index", "The row's position in the batch, from 0.", "n", text => ParseIndex(text));

    public static ManifestReader OpenManifest(this Invocation run)
    {
        var path = run.Require(Manifest);
        return new ManifestReader(run.OpenInterruptibly(path), NameOf(path), run.ProgressBar());
    }

    public static Stream OpenInterruptibly(this Invocation run, string path)
    {
        var input = run.OpenInput(path);
        return input.CanSeek ? input : new InterruptibleStream(input, run.Cancellation);
    }

    public static ProgressBar ProgressBar(this Invocation run) => new(run.Output);

    public static string NameOf(string path) => path == "-" ? "stdin" : path;

    public static int ParseIndex(string text) =>
        int.TryParse(text.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var index)
            ? index
            : throw new FormatException($"'{text}' is not a leaf index: a whole number from 0 to {int.MaxValue}.");
}
