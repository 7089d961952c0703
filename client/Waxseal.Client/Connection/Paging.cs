namespace Waxseal.Client;

/// <summary>Cuts a list of ids into pages that are each read with one request.</summary>
internal static class Paging
{
    private const int FirstSize = 32;
    private const int LargestSize = 256;

    /// <summary>The first page is short, as many readers want only the start of a list.</summary>
    public static IEnumerable<long[]> Pages(this IEnumerable<long> ids)
    {
        var (page, size) = (new List<long>(), FirstSize);
        foreach (var id in ids)
        {
            page.Add(id);
            if (page.Count < size)
                continue;
            yield return [.. page];
            (page, size) = ([], LargestSize);
        }

        if (page.Count > 0)
            yield return [.. page];
    }

    /// <summary>Both ends included, and nothing if the last is below the first.</summary>
    public static IEnumerable<long> Upwards(long first, long last)
    {
        for (var id = first; id <= last; id++)
            yield return id;
    }
}
