namespace Waxseal.Chain;

/// <summary>Helpers for block numbers.</summary>
internal static class Blocks
{
    /// <summary>A block number as a JSON-RPC parameter; null is the latest block.</summary>
    public static string Tag(long? block) => block is { } number ? $"0x{number:x}" : "latest";

    /// <summary>The first block in a range for which something holds that stays true once it is true.</summary>
    public static async Task<long> FirstAsync(long from, long to, Func<long, Task<bool>> holds)
    {
        while (from < to)
        {
            var middle = from + ((to - from) / 2);
            (from, to) = await holds(middle).ConfigureAwait(false) ? (from, middle) : (middle + 1, to);
        }

        return from;
    }
}
