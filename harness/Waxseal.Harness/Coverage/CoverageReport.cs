using System.Globalization;

namespace Waxseal.Harness.Coverage;

/// <summary>Writes coverage for tools and for people.</summary>
internal static class CoverageReport
{
    /// <summary>Counts are 0 or 1. A line with several statements has a branch record for each.</summary>
    public static string Lcov(IEnumerable<FileCoverage> files) => Text(files.SelectMany(file =>
    {
        var lines = Lines(file);
        var functions = file.Items.FindAll(item => item.Function is not null);
        var branches = lines.Where(line => line.Count() > 1).SelectMany(line => line.Index()).ToList();
        return (string[])
        [
            "TN:",
            $"SF:{file.Path}",
            .. functions.Select(each => $"FN:{each.Line},{each.Function}:{each.Line}"),
            .. functions.Select(each => $"FNDA:{Bit(each.Ran)},{each.Function}:{each.Line}"),
            $"FNF:{functions.Count}",
            $"FNH:{functions.Count(each => each.Ran)}",
            .. branches.Select(each => $"BRDA:{each.Item.Line},0,{each.Index},{Bit(each.Item.Ran)}"),
            $"BRF:{branches.Count}",
            $"BRH:{branches.Count(each => each.Item.Ran)}",
            .. lines.Select(line => $"DA:{line.Key},{Bit(IsCovered(line))}"),
            $"LF:{lines.Count}",
            $"LH:{lines.Count(IsCovered)}",
            "end_of_record",
        ];
    }));

    /// <summary>The lines that no test reached, then a row per file and the total.</summary>
    public static string Summary(IReadOnlyList<FileCoverage> files, IEnumerable<string> uncounted)
    {
        return Text(
        [
            .. Section("Lines that never ran:", Listing(line => !IsCovered(line))),
            .. Section(
                "Lines that ran, with a statement that never did:",
                Listing(line => IsCovered(line) && line.Any(item => !item.Ran))),
            .. Section("Not counted, as they ran with the normal build's code instead of a binding's:", uncounted),
            .. files.Select(file => Row(file.Path, Lines(file))),
            Row("lines in all", [.. files.SelectMany(Lines)]),
        ]);

        IEnumerable<string> Listing(Func<IEnumerable<CoverageItem>, bool> wanted) =>
            from file in files
            from line in Lines(file)
            where wanted(line)
            select $"{file.Path}:{line.Key}  {line.First().Text}";
    }

    private static string[] Section(string title, IEnumerable<string> entries) =>
        entries.ToList() is [_, ..] found ? [title, .. found.Select(entry => $"  {entry}"), ""] : [];

    private static string Row(string name, List<IGrouping<int, CoverageItem>> lines)
    {
        var covered = lines.Count(IsCovered);
        // Rounded down, so that 100.0% means every line.
        var percent = 1000 * covered / Math.Max(lines.Count, 1) / 10m;
        return string.Create(CultureInfo.InvariantCulture, $"{percent,6:0.0}%  {$"{covered}/{lines.Count}",9}  {name}");
    }

    private static List<IGrouping<int, CoverageItem>> Lines(FileCoverage file) =>
        [.. file.Items.GroupBy(item => item.Line)];

    private static bool IsCovered(IEnumerable<CoverageItem> line) => line.Any(item => item.Ran);

    private static int Bit(bool value) => value ? 1 : 0;

    private static string Text(IEnumerable<string> lines) => string.Concat(lines.Select(line => $"{line}\n"));
}
