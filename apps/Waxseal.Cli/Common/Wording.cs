using System.Numerics;

namespace Waxseal.Cli.Common;

/// <summary>Phrases that the output of several commands shares.</summary>
internal static class Wording
{
    public static string Count(BigInteger count, string one, string many) => $"{count} {(count == 1 ? one : many)}";
}
