using System.Globalization;

namespace Waxseal;

/// <summary>Times in UTC to the millisecond, as trails' receipts and ClawCommit's files write them.</summary>
internal static class IsoTime
{
    public const string Pattern = "yyyy-MM-dd'T'HH:mm:ss.fff'Z'";

    public static string Format(DateTimeOffset time) =>
        time.UtcDateTime.ToString(Pattern, CultureInfo.InvariantCulture);
}
