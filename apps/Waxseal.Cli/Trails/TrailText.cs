using Waxseal.Cli.Common;
using Waxseal.Client.Trails;

namespace Waxseal.Cli.Trails;

/// <summary>Phrases that the trail commands share.</summary>
internal static class TrailText
{
    public static string Entries(long count) => Wording.Count(count, "entry", "entries");

    public static string Kind(TrailEntryKind kind, int revision) => kind switch
    {
        TrailEntryKind.Entry => "original",
        TrailEntryKind.Amendment => $"amendment {revision}",
        _ => "erasure",
    };

    /// <summary>Indented, so that no field can pass for one of the lines around it.</summary>
    public static IEnumerable<string> Fields(IEnumerable<KeyValuePair<string, string>> fields) =>
        fields.Select(field => $"  {field.Key}: {field.Value}");
}
