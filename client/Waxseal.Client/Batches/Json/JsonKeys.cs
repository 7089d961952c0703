using System.Text;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>The keys that one kind of object has, matched in any letter case.</summary>
internal sealed class JsonKeys(params string[] names)
{
    private readonly byte[][] _utf8 = [.. names.Select(Encoding.ASCII.GetBytes)];

    public int Count => names.Length;

    public string this[int index] => names[index];

    /// <summary>The position of the key, or -1.</summary>
    public int IndexOf(ReadOnlySpan<byte> key)
    {
        for (var index = 0; index < _utf8.Length; index++)
        {
            var known = _utf8[index];
            if (key.Length == known.Length && (key.SequenceEqual(known) || Ascii.EqualsIgnoreCase(key, known)))
                return index;
        }

        return -1;
    }
}
