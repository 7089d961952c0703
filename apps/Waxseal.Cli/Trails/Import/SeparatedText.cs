using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Waxseal.Cli.Trails.Import;

/// <summary>Reads CSV and TSV.</summary>
internal static class SeparatedText
{
    private static readonly string[] Separators = [",", ";", "\t", "|"];

    /// <summary>The separator that gives a header with the id, and then the most rows as wide as the header.</summary>
    public static string FindSeparator(string sample, bool isWhole, LogSettings settings)
    {
        var ranked = Separators.Select(each => (Separator: each, Score: ScoreOf(each)))
            .Where(each => each.Score.Width > 1)
            .OrderByDescending(each => each.Score)
            .ToList();
        return ranked is [var best, var next, ..] && best.Score == next.Score
            ? throw new InvalidDataException(
                $"Both '{best.Separator}' and '{next.Separator}' could part the columns. Choose with --separator.")
            : ranked.FirstOrDefault().Separator ?? ",";

        (bool HasId, int Fitting, int Width) ScoreOf(string separator)
        {
            var rows = Read(new StringReader(sample), separator, isSample: true)
                .SkipLast(isWhole ? 0 : 1).Where(row => row.Filled > 0).Take(Table.Lookahead).ToList();
            if (rows is [])
                return default;

            var header = rows[Table.FindHeader(rows, settings)];
            var fitting = rows.Count(row => row.Values.Length == header.Values.Length);
            return (Table.HasId(header, settings), fitting, header.Filled + (Table.HasIndex(rows) ? 1 : 0));
        }
    }

    public static IEnumerable<Cells> Read(TextReader text, string separator, bool isSample)
    {
        var isBroken = false;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            IgnoreBlankLines = false,
            ExceptionMessagesContainRawData = false,

            // A quote inside a value that does not start with one, as in 5" pipe, is plain text.
            BadDataFound = bad => isBroken |= bad.Field.StartsWith('"'),
        };
        using var parser = new CsvParser(text, configuration);
        while (parser.Read())
        {
            var values = parser.Record!;
            if (isBroken && !isSample)
                throw LogRow.Error(parser.Row, "a quoted value is not closed, or has a quote that is not doubled.");
            yield return new(parser.Row, values);
        }
    }
}
