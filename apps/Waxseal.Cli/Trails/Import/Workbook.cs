using System.Globalization;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Waxseal.Cli.Trails.Import;

/// <summary>Reads one sheet of an Excel workbook.</summary>
internal static class Workbook
{
    public static IEnumerable<Cells> Read(Stream file, string? sheet)
    {
        using var reader = Guarded(() => ExcelReaderFactory.CreateReader(file, new() { LeaveOpen = true }));
        var chosen = Guarded(() => Choose(reader, sheet));
        reader.Reset();
        while (reader.Name != chosen)
            reader.NextResult();

        for (var number = 1; Guarded(reader.Read); number++)
            yield return new(number, [.. Enumerable.Range(0, reader.FieldCount).Select(at => TextOf(reader, at))]);
    }

    private static string Choose(IExcelDataReader reader, string? sheet)
    {
        var filled = new List<string>();
        do
        {
            while (reader.Read())
            {
                if (Enumerable.Range(0, reader.FieldCount).All(reader.IsDBNull))
                    continue;
                filled.Add(reader.Name);
                break;
            }
        }
        while (reader.NextResult());

        return filled.FindAll(name => name.Equals(sheet ?? name, StringComparison.OrdinalIgnoreCase)) is [var only]
            ? only
            : throw new InvalidDataException(filled is []
                ? "The workbook has no rows."
                : $"Choose one of the workbook's sheets with --sheet: {string.Join(", ", filled)}.");
    }

    // A cell's display format may round, so only its leading zeros are taken from it.
    private static string TextOf(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => "",
        string text => text,
        bool flag => flag ? "TRUE" : "FALSE",
        DateTime time => time.ToString(
            time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd'T'HH:mm:ss.FFF", CultureInfo.InvariantCulture),
        double number when double.IsInteger(number) && Math.Abs(number) < 1e15
            && reader.GetNumberFormatString(column) is ['0', ..] zeros && !zeros.AsSpan().ContainsAnyExcept('0') =>
            number.ToString(zeros, CultureInfo.InvariantCulture),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture)!,
    };

    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is ExcelReaderException or XmlException or NullReferenceException
            or ArgumentException or IndexOutOfRangeException or FormatException)
        {
            throw new InvalidDataException(
                "The file is not a workbook, is damaged, or has a password. Nothing was imported.", error);
        }
    }
}
