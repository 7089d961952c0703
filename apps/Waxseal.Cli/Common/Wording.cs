using System.Numerics;

namespace Waxseal.Cli.Common;

/// <summary>Phrases that the output of several commands shares.</summary>
internal static class Wording
{
    public static string Count(BigInteger count, string one, string many) => $"{count} {(count == 1 ? one : many)}";

    public static string Clock(TimeSpan left) => left switch
    {
        { TotalDays: >= 1 } => $"{left.Days} d {left.Hours} h",
        { TotalHours: >= 1 } => $"{left.Hours} h {left.Minutes} min",
        { TotalMinutes: >= 1 } => $"{left.Minutes} min {left.Seconds} s",
        _ => $"{Math.Max(0, left.Seconds)} s",
    };
}
