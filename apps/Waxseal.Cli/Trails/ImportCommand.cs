using System.CommandLine;
using System.Text;
using Waxseal.Cli.Batches;
using Waxseal.Cli.Common;
using Waxseal.Cli.Trails.Import;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Client.Trails;

namespace Waxseal.Cli.Trails;

/// <summary>Adds a whole log to a trail, or none of it.</summary>
internal sealed class ImportCommand : ICommandModule
{
    // More rows than are ever read ahead of the one that the store refuses.
    private const int RowsRemembered = 1 << 16;

    private static readonly Option<string?> In =
        Options.Text("--in", "JSON Lines, JSON, CSV, TSV or xlsx; - for stdin.", "file").Required();

    private static readonly Option<string?> IdField =
        Options.Text("--id-field", "The field with each row's id, such as order.id. [default: id]", "path");

    private static readonly Option<string?> IdPrefix =
        Options.Text("--id-prefix", "Put this before each id, for logs whose ids start again.");

    private static readonly Option<string?> TimeField =
        Options.Text("--time-field", "The field with each row's time. [default: the format's, or else now]", "path");

    private static readonly Option<bool> Utc = Options.Flag("--utc", "Times that name no zone are in UTC.");

    private static readonly Option<string?> EncodingName =
        Options.Text("--encoding", "Such as windows-1252, for a file that is not Unicode.", "name");

    private static readonly Option<string?> Separator =
        Options.Text("--separator", "What parts the columns, or the word tab. [default: found from the file]");

    private static readonly Option<string?> Sheet = Options.Text("--sheet", "Which sheet of a workbook.", "name");

    private static readonly Option<string?> Rows =
        Options.Text("--rows", "The list that holds the rows, in JSON that wraps them.", "path");

    private static readonly Option<long?> Depth =
        Options.Number("--depth", "Split JSON into fields only this deep; 1 gives a field for each top-level key.");

    private static readonly Option<bool> DryRun =
        Options.Flag("--dry-run", "Read the log, print its first id and field names, and add nothing.");

    public void Register(CommandTree commands) => commands.Add(
        "trail import",
        "Add every row of a log, or none. Rows that the trail has already change nothing.",
        [
            TrailOptions.Name, TrailOptions.Creator, In, IdField, IdPrefix, TimeField, Utc, EncodingName, Separator,
            Sheet, Rows, Depth, DryRun,
        ],
        ImportAsync);

    private static async Task ImportAsync(Invocation run)
    {
        var (path, settings) = (run.Require(In), SettingsOf(run));
        await using var input = run.OpenInterruptibly(path);
        await using var file = new LogFile(input, settings);
        var (numbers, count) = (new long[RowsRemembered], 0L);
        if (run.Get(DryRun))
        {
            await PreviewAsync(run, ReadAsync(), path);
            return;
        }

        var trail = await TrailOptions.OpenAsync(run);
        TrailBulkResult result;
        try
        {
            result = await trail.AddAllAsync(ReadAsync(), null, run.Cancellation);
        }
        catch (TrailException error) when (error.Position is { } position)
        {
            throw new TrailException(
                error.Problem,
                $"Row {numbers[position % RowsRemembered]}: {error.Message} If this log's ids start again, give "
                + "--id-prefix.");
        }
        catch (ArgumentException error) when (count > 0)
        {
            throw LogRow.Error(numbers[(count - 1) % RowsRemembered], error.Message);
        }
        finally
        {
            run.Output.ClearStatus();
        }

        if (count == 0)
            throw NoRows(path);

        run.Output.Result(
            new { trail.Info.Name, result.Added, result.AlreadyPresent, result.Erased, result.Size },
            $"Added {TrailText.Entries(result.Added)} to '{trail.Info.Name}', which has {result.Size}.",
            result.AlreadyPresent == 0 ? null : $"Already there: {result.AlreadyPresent}",
            result.Erased == 0 ? null : $"Left out, as their ids were erased: {result.Erased}",
            result.Added == 0 ? null : "They can be proved after `waxseal trail anchor`.");

        async IAsyncEnumerable<TrailEntry> ReadAsync()
        {
            var entries = new RowEntries(settings, Path.GetFileName(BatchOptions.NameOf(path)));
            var bar = run.ProgressBar();
            await foreach (var row in file.ReadRowsAsync())
            {
                if (count % 1024 == 0)
                    bar.Report(new(BatchStage.Reading, (int)Math.Min(count, int.MaxValue), file.Fraction));
                numbers[count++ % RowsRemembered] = row.Number;
                yield return entries.Of(row);
            }
        }
    }

    private static async Task PreviewAsync(Invocation run, IAsyncEnumerable<TrailEntry> entries, string path)
    {
        TrailEntry? first = null;
        var rows = 0L;
        await foreach (var entry in entries)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            first ??= entry;
            rows++;
        }

        run.Output.ClearStatus();
        if (first is null)
            throw NoRows(path);

        run.Output.Result(
            new { rows, firstId = first.Id, fields = first.Fields.Keys },
            $"Rows: {rows}",
            $"First id: {first.Id}",
            $"Its fields: {string.Join(", ", first.Fields.Keys)}",
            "Nothing was added, and the rows were not compared with the trail.");
    }

    private static InvalidDataException NoRows(string path) =>
        new($"{BatchOptions.NameOf(path)} has no rows to import.");

    private static LogSettings SettingsOf(Invocation run)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        return new(text => run.Output.Warn(text))
        {
            IdField = run.Get(IdField),
            IdPrefix = run.Get(IdPrefix),
            TimeField = run.Get(TimeField),
            IsUtc = run.Get(Utc),
            Encoding = run.Get(EncodingName) is { } name ? EncodingOf(name) : null,
            Separator = run.Get(Separator) switch
            {
                "tab" or "\\t" => "\t",
                "" or "\"" or "\n" or "\r" => throw new ArgumentException("That --separator cannot part columns."),
                var other => other,
            },
            Sheet = run.Get(Sheet),
            Rows = run.Get(Rows),
            Depth = run.Get(Depth),
        };
    }

    private static Encoding EncodingOf(string name)
    {
        try
        {
            return Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new ArgumentException($"'{name}' is no encoding. Give one such as windows-1252 or shift_jis.");
        }
    }
}
