using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>
/// Gathers the keys that a file has and no hash covers. It keeps the first few in alphabetical order, so that its size
/// is bounded and its content does not depend on which thread comes first.
/// </summary>
internal sealed class UnsealedKeyList
{
    private const int MaxKeys = 20;

    private readonly SortedSet<string> _keys = new(StringComparer.Ordinal);

    /// <param name="place">What stands before each key, such as <c>leaf.</c>.</param>
    /// <param name="keys">Null for none.</param>
    public void Add(string place, IEnumerable<string>? keys)
    {
        lock (_keys)
        {
            foreach (var key in keys ?? [])
            {
                if (_keys.Add(place + Guard.Excerpt(key)) && _keys.Count > MaxKeys)
                    _keys.Remove(_keys.Max!);
            }
        }
    }

    public string[] ToArray() => [.. _keys];
}
