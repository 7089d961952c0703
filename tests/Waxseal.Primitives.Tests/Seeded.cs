namespace Waxseal.Primitives.Tests;

/// <summary>Repeatable random input.</summary>
internal static class Seeded
{
    public static byte[] Bytes(this Random random, int length)
    {
        var bytes = new byte[length];
        random.NextBytes(bytes);
        return bytes;
    }

    /// <summary>Copies of the seeds with up to three items replaced, inserted, dropped or cut off.</summary>
    public static IEnumerable<T[]> Mutations<T>(IReadOnlyList<T[]> seeds, T[] alphabet, int count)
    {
        var random = new Random(7);
        for (var i = 0; i < count; i++)
        {
            var items = seeds[i % seeds.Count];
            for (var edits = random.Next(1, 4); edits > 0 && items.Length > 0; edits--)
            {
                var at = random.Next(items.Length);
                var item = random.Next(2) == 0 ? random.GetItems(alphabet, 1)[0] : random.GetItems(items, 1)[0];
                items = random.Next(8) switch
                {
                    0 => items[..at],
                    1 => [.. items[..at], .. items[(at + 1)..]],
                    2 => [.. items[..at], item, .. items[at..]],
                    _ => [.. items[..at], item, .. items[(at + 1)..]],
                };
            }

            yield return items;
        }
    }

    public static IEnumerable<byte[]> Mutations(IEnumerable<byte[]> seeds, int count) =>
        Mutations<byte>([.. seeds], [0, 1, 2, 0x0a, 0x0c, 0x20, 0x40, 0x7f, 0x80, 0xff], count);

    public static IEnumerable<string> Mutations(IEnumerable<string> seeds, int count) =>
        Mutations([.. seeds.Select(seed => seed.ToCharArray())], [.. "019afxuAF-.,:'\"\\(){}[] \n\0é\ud800"], count)
            .Select(characters => new string(characters));

    /// <summary>
    /// Feeds a reader damaged input: it may refuse only with the given exception, and must accept some.
    /// </summary>
    public static void ShouldOnlyBeRefusedWith<TException, TInput>(IEnumerable<TInput> inputs, Action<TInput> read)
        where TException : Exception
    {
        int accepted = 0, refused = 0;
        foreach (var input in inputs)
        {
            try
            {
                read(input);
                accepted++;
            }
            catch (Exception error) when (error.GetType() == typeof(TException))
            {
                refused++;
            }
        }

        accepted.ShouldBePositive();
        refused.ShouldBePositive();
    }
}
