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
        // A workbook's days start in 1900, so this is a time with no date.
        DateTime { Year: < 1900 } time => time.ToString("HH:mm:ss.FFF", CultureInfo.InvariantCulture),
        DateTime time => time.ToString(
            time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd'T'HH:mm:ss.FFF", CultureInfo.InvariantCulture),
        double number when double.IsInteger(number) && Math.Abs(number) < 1e15
            && reader.GetNumberFormatString(column) is ['0', ..] zeros && !zeros.AsSpan().ContainsAnyExcept('0') =>
            number.ToString(zeros, CultureInfo.InvariantCulture),
        double number => WithoutExponent(number),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture)!,
    };

    private static string WithoutExponent(double number)
    {
        var text = number.ToString(CultureInfo.InvariantCulture);
        return decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var exact)
            && exact.ToString(CultureInfo.InvariantCulture) is var plain
            && double.Parse(plain, CultureInfo.InvariantCulture).Equals(number)
                ? plain
                : text;
    }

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
