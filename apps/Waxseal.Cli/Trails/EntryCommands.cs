using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Client.Trails;
using static Waxseal.Cli.Trails.TrailOptions;

namespace Waxseal.Cli.Trails;

/// <summary>The commands that work on one entry in the store, and need no key.</summary>
internal sealed class EntryCommands : ICommandModule
{
    private static readonly Option<string[]> Field = new("--field")
    {
        Description = "A field, sealed exactly as typed. Repeat it for each.",
        HelpName = "key=value",
        AllowMultipleArgumentsPerToken = true,
    };

    private static readonly Option<string[]> FieldFile = new("--field-file")
    {
        Description = "A field whose value is a file's text, or stdin for -. It stays out of the shell's history.",
        HelpName = "key=file",
    };

    private static readonly Option<DateTimeOffset?> At = Time("--time", "When it happened. [default: now]");

    private static readonly Option<string[]> Only = new("--only")
    {
        Description = "The fields to show, separated by commas. The others show only their names. [default: all]",
        HelpName = "keys",
    };

    public void Register(CommandTree commands)
    {
        Symbol[] entry = [Name, Creator, Id];
        commands.Add(
            "trail add",
            "Add an entry. The same one again changes nothing.",
            [.. entry, Field, FieldFile, At],
            run => AddAsync(run, amends: false));
        commands.Add(
            "trail amend",
            "Give an entry new fields in place of all its old ones, which stay on record.",
            [.. entry, Field, FieldFile, At],
            run => AddAsync(run, amends: true));
        commands.Add("trail show", "Show an entry; with --log-sensitive, its values.", [.. entry, Revision], ShowAsync);
        commands.Add(
            "trail receipt",
            "Write the file that proves an entry.",
            [.. entry, Only, Revision, Out, Force],
            ReceiptAsync);
        commands.Add(
            "trail erase", "Remove an entry's fields from the disk for good, and record that.", entry, EraseAsync);
    }

    private static async Task AddAsync(Invocation run, bool amends)
    {
        var entry = new TrailEntry(run.Require(Id), await ReadFieldsAsync(run)) { Time = run.Get(At) };
        var trail = await OpenAsync(run);
        var added = await (amends
            ? trail.AmendAsync(entry, run.Cancellation)
            : trail.AddAsync(entry, run.Cancellation));
        var time = IsoTime.Format(added.Time);
        var what = added.Revision == 0 ? $"'{entry.Id}'" : $"amendment {added.Revision} of '{entry.Id}'";
        run.Output.Result(
            new { trail.Info.Name, entry.Id, added.Index, added.Revision, time, added.IsNew },
            added.IsNew
                ? $"Added {what} at index {added.Index}. It can be proved after `waxseal trail anchor`."
                : $"The trail already has {what}, at index {added.Index}. Nothing changed.");
    }

    private static async Task<Dictionary<string, string>> ReadFieldsAsync(Invocation run)
    {
        var fields = new Dictionary<string, string>();
        foreach (var option in new[] { Field, FieldFile })
        {
            foreach (var pair in run.Get(option) ?? [])
            {
                // What was typed may be a value, so it is not quoted.
                if (pair.Split('=', 2) is not [{ Length: > 0 } name, var value])
                    throw new FormatException($"Each {option.Name} is written as {option.HelpName}.");
                if (option == FieldFile)
                {
                    await using var input = run.OpenInput(value);
                    value = await StrictText.ReadAsync(input, $"The file of '{name}'", run.Cancellation);
                }

                if (!fields.TryAdd(name, value))
                    throw new ArgumentException($"The field '{name}' is given twice.");
            }
        }

        return fields.Count > 0 ? fields : throw new ArgumentException("Give at least one --field KEY=VALUE.");
    }

    private static async Task ShowAsync(Invocation run)
    {
        var (id, trail) = (run.Require(Id), await OpenAsync(run));
        var history = await trail.GetHistoryAsync(id, run.Cancellation);
        var shown = history.ElementAtOrDefault(run.Get(Revision) ?? (history.Count - 1)) ?? throw new TrailException(
            TrailProblem.NoSuchEntry,
            history.Count == 0
                ? $"The trail has no entry with the id '{id}'."
                : $"The revisions of the entry '{id}' go from 0 to {history.Count - 1}.");
        var anchored = shown.Index < (await trail.GetStatusAsync(run.Cancellation)).AnchoredSize;
        var fields = shown.Fields?.ToDictionary(field => field.Key, field => run.Output.Secret(field.Value)) ?? [];
        var (time, erased) = (IsoTime.Format(shown.Time), history[^1].Kind == TrailEntryKind.Erasure);
        run.Output.Result(
            new
            {
                trail.Info.Name,
                id,
                shown.Index,
                shown.Kind,
                shown.Revision,
                time,
                anchored,
                erased,
                fields,
                history = history.Select(each => new { each.Index, each.Kind, time = IsoTime.Format(each.Time) }),
            },
            [
                $"'{id}', {TrailText.Kind(shown.Kind, shown.Revision)}, of {time}: index {shown.Index}, "
                + (anchored ? "anchored." : "not anchored yet."),
                .. TrailText.Fields(fields),
                erased ? "Its fields were erased." : shown.Fields is null ? "Its fields are lost." : null,
                .. history.Where(each => each != shown).Select(each =>
                    $"Also: {TrailText.Kind(each.Kind, each.Revision)}, of {IsoTime.Format(each.Time)}, "
                    + $"at index {each.Index}."),
            ]);
    }

    private static async Task ReceiptAsync(Invocation run)
    {
        var (id, path) = (run.Require(Id), OutPath(run, "waxseal-receipt"));
        var trail = await OpenAsync(run);
        var history = await trail.GetHistoryAsync(id, run.Cancellation);

        // A field's own name may have a comma or a space in it.
        var names = history.SelectMany(each => each.Fields?.Keys ?? []).ToHashSet();
        const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;

        // An imported table's names are in lower case, whatever its header had.
        string Spell(string name) =>
            names.Where(each => each.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList() is [var match]
                ? match
                : name;

        string[]? only = run.Get(Only) is [_, ..] lists
            ? [.. lists.SelectMany(list => names.Contains(list) ? [list] : list.Split(',', Tidy)).Select(Spell)]
            : null;
        var receipt = await trail.GetReceiptAsync(id, only, run.Get(Revision), run.Cancellation);
        receipt.Save(path);
        if (receipt.Revision < history.Count - 1)
            run.Output.Warn($"This is revision {receipt.Revision}, and the latest is {history.Count - 1}.");
        run.Output.Result(
            new { file = path, id, receipt.Index, receipt.Revision, receipt.Shown, receipt.Withheld },
            $"Wrote {path}. It shows {Wording.Count(receipt.Shown.Count, "field", "fields")}, and withholds "
            + $"{(receipt.Withheld.Count == 0 ? "none" : string.Join(", ", receipt.Withheld))}.");
    }

    private static async Task EraseAsync(Invocation run)
    {
        var (id, trail) = (run.Require(Id), await OpenAsync(run));
        var erasure = await trail.EraseAsync(id, run.Cancellation);
        run.Output.Result(
            new { trail.Info.Name, id, erased = true, erasure.Index, erasure.Revision, erasure.IsNew },
            $"{(erasure.IsNew ? "Erased" : "Had already erased")} '{id}', and recorded that at index {erasure.Index}.",
            "Backups and receipts that were made before still hold its fields.");
    }
}
