using System.Text;

namespace Waxseal.Cli.Trails.Import;

/// <summary>One row of a log, with the id and time that its format gives it, if any.</summary>
/// <param name="Number">Where a person finds it in the file, from 1.</param>
internal sealed record LogRow(long Number, Dictionary<string, string> Fields, string? Id = null, string? Time = null)
{
    public static InvalidDataException Error(long number, string cause) =>
        new($"Row {number}: {cause} Nothing was imported.");

    /// <summary>A field by its exact name or else, if that leaves no doubt, in any case.</summary>
    public string? Find(string name)
    {
        if (Fields.TryGetValue(name, out var found))
            return found;
        foreach (var (key, value) in Fields)
        {
            if (key.Equals(name, StringComparison.OrdinalIgnoreCase))
                found = found is null ? value : throw Error(Number, $"several fields could be '{name}'.");
        }

        return found;
    }
}

/// <summary>What the user said about a log. Whatever is null is found from the file.</summary>
internal sealed record LogSettings(Action<string> Warn)
{
    public string? IdField { get; init; }

    public string? IdPrefix { get; init; }

    public string? TimeField { get; init; }

    public bool IsUtc { get; init; }

    public Encoding? Encoding { get; init; }

    public string? Separator { get; init; }

    public string? Sheet { get; init; }

    public string? Rows { get; init; }

    public long? Depth { get; init; }
}
