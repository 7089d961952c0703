using System.Globalization;

namespace Waxseal.Cli.Trails.Import;

/// <summary>One row of a table, numbered as a spreadsheet shows it.</summary>
internal sealed record Cells(long Number, string[] Values)
{
    public int Filled => Values.Count(value => !string.IsNullOrWhiteSpace(value));
}

/// <summary>Finds a table's header, and names each cell by it.</summary>
internal static class Table
{
    public const int Lookahead = 50;

    public static bool HasId(Cells row, LogSettings settings) =>
        row.Values.Select(NameOf).Contains(NameOf(settings.IdField ?? "id"));

    /// <summary>Whether the first row names every column but the first, as pandas writes its index.</summary>
    public static bool HasIndex(List<Cells> rows) =>
        rows is [{ Values: ["", _, ..] } top, { Values: [not "", ..] } next, ..]
        && top.Filled == top.Values.Length - 1 && top.Values.Length == next.Values.Length;

    /// <summary>
    /// The row that names the id, if only narrower ones are above it; or else the first with several cells.
    /// </summary>
    public static int FindHeader(List<Cells> rows, LogSettings settings)
    {
        var named = rows.FindIndex(row => HasId(row, settings));
        return named >= 0 && rows.Take(named).All(title => title.Filled < rows[named].Filled)
            ? named
            : Math.Max(0, HasIndex(rows) ? 0 : rows.FindIndex(row => row.Filled > 1));
    }

    public static IEnumerable<LogRow> Read(IEnumerable<Cells> table, LogSettings settings)
    {
        using var rest = table.Where(row => !row.Values.All(string.IsNullOrWhiteSpace)).GetEnumerator();
        var first = new List<Cells>();
        while (first.Count < Lookahead && rest.MoveNext())
            first.Add(rest.Current);
        if (first is [])
            yield break;

        var at = FindHeader(first, settings);
        var header = first[at];
        // Any text at all reads as a table of one column.
        if (header.Filled == 1 && !HasId(header, settings) && !HasIndex(first))
        {
            throw LogRow.Error(
                header.Number,
                "it starts neither JSON nor a table. Remove any text above JSON, or give --separator or --id-field.");
        }

        var names = Array.ConvertAll(header.Values, NameOf);
        // Names are in clear in every receipt and cannot be erased, so a row of data must not become them.
        if (settings.IdPrefix is null && !HasId(header, settings)
            && LooksLikeData(header, first.Skip(at + 1).Where(row => !IsHeader(row))))
        {
            throw LogRow.Error(
                header.Number,
                "it looks like data, not a header. Add a header, or if this is one, give --id-field or --id-prefix.");
        }

        if (at > 0)
            settings.Warn($"The header is row {header.Number}. What is above it is not imported.");

        var named = Array.FindLastIndex(names, name => name != "") + 1;
        if (names.Where(name => name != "").CountBy(name => name).FirstOrDefault(each => each.Value > 1).Key is { } two)
            throw LogRow.Error(header.Number, $"two columns are named '{Guard.Excerpt(two)}'.");

        // Files that were joined end to end repeat their header.
        foreach (var row in first.Skip(at + 1).Concat(Remaining()))
        {
            if (!IsHeader(row))
                yield return Name(row, row.Values.Length == names.Length ? names : names[..named]);
        }

        bool IsHeader(Cells row) => row.Values.Select(NameOf).SequenceEqual(names);

        IEnumerable<Cells> Remaining()
        {
            while (rest.MoveNext())
                yield return rest.Current;
        }
    }

    // A joined file's byte order mark comes before the first cell's quote, which the parser then takes for text.
    private static string NameOf(string cell) =>
        (cell.StartsWith('\uFEFF') ? cell[1..].Trim('"') : cell).Trim().ToLowerInvariant();

    private static bool LooksLikeData(Cells header, IEnumerable<Cells> below) =>
        header.Values.Any(cell => decimal.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out _))
        || below.Any(row => row.Values.Zip(header.Values).Any(pair => pair.First != "" && pair.First == pair.Second));

    private static LogRow Name(Cells row, string[] names)
    {
        var values = row.Values;
        if (values.Length < names.Length || values.AsSpan(names.Length).ContainsAnyExcept(""))
        {
            throw LogRow.Error(
                row.Number,
                $"it has {values.Length} cells, and the header names {names.Length}. Quote a value that has the "
                + "separator in it, and remove any note below the table.");
        }

        var fields = new Dictionary<string, string>(names.Length);
        for (var column = 0; column < names.Length; column++)
        {
            if (names[column] != "")
                fields[names[column]] = values[column];
            else if (values[column] != "" && !fields.TryAdd($"Column {column + 1}", values[column]))
                throw LogRow.Error(row.Number, $"column {column + 1} has no name.");
        }

        return new(row.Number, fields);
    }
}
