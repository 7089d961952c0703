using System.Globalization;
using Waxseal.Primitives;

namespace Waxseal.Server.Pages.Common;

/// <summary>How the pages write values.</summary>
internal static class Wording
{
    /// <summary>The two ends of an address or a hash.</summary>
    public static string Shorten(string hex) => $"{hex[..6]}…{hex[^4..]}";

    public static string Count(long number, string noun) => number == 1 ? $"1 {noun}" : $"{number} {noun}s";

    public static string NameOf(Move move) => move.ToString().ToLowerInvariant();

    public static string PictureOf(Move move) => WebFiles.Url($"{NameOf(move)}.svg");

    public static string Moment(DateTimeOffset time) =>
        time.UtcDateTime.ToString("d MMM yyyy, HH:mm 'UTC'", CultureInfo.InvariantCulture);
}
