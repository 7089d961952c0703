using System.Text;
using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

/// <summary>
/// One entry, and the proof that an anchor covers it. All of it is a claim until <see cref="ReceiptVerifier"/> has
/// checked it.
/// </summary>
public sealed class TrailReceipt
{
    /// <summary>The most bytes in a receipt's file: the largest entry, with every character escaped.</summary>
    public const int MaxBytes = 128 << 20;

    internal TrailReceipt(ReceiptFile file) => File = file;

    /// <summary>The chain that it names.</summary>
    public long ChainId => File.ChainId;

    /// <summary>The entry's place in its trail.</summary>
    public long Index => File.Entry.Index;

    /// <summary>0 for an entry; its amendments and its erasure count on from there.</summary>
    public int Revision => File.Entry.Revision;

    /// <summary>The names of the fields that it shows.</summary>
    public IReadOnlyCollection<string> Shown => File.Fields.Keys;

    /// <summary>The names of the fields that it withholds.</summary>
    public IReadOnlyCollection<string> Withheld => File.Withheld.Keys;

    internal ReceiptFile File { get; }

    /// <summary>Reads a receipt's text.</summary>
    /// <exception cref="InvalidDataException">It is not a receipt.</exception>
    /// <exception cref="NewerFormatException">Its version is newer.</exception>
    public static TrailReceipt Parse(string json) => new(ReceiptFile.Parse(json));

    /// <summary>Reads a receipt's file, in UTF-8 or, with a byte order mark, UTF-16.</summary>
    /// <inheritdoc cref="Parse"/>
    public static async Task<TrailReceipt> ReadAsync(Stream source, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        var tooLarge = new InvalidDataException($"A receipt has at most {MaxBytes >> 20} MiB.");
        if (source.CanSeek && source.Length > MaxBytes)
            throw tooLarge;

        using var bytes = new MemoryStream();
        var block = new byte[16384];
        while (await source.ReadAsync(block, cancellationToken).ConfigureAwait(false) is > 0 and var count)
        {
            if (bytes.Length + count > MaxBytes)
                throw tooLarge;
            await bytes.WriteAsync(block.AsMemory(0, count), cancellationToken).ConfigureAwait(false);
        }

        return Parse(Decode(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)));
    }

    /// <summary>The file's text.</summary>
    public string ToJson() => File.ToJson();

    /// <summary>
    /// Writes the file, whole or not at all, readable by its owner alone. It replaces any of that name.
    /// </summary>
    public void Save(string path) => AtomicFile.WriteAllText(path, ToJson());

    internal static TrailReceipt Of(
        long chainId,
        TrailInfo trail,
        string id,
        StoredEntry entry,
        EntryContent? content,
        IReadOnlyCollection<string>? only,
        TrailAnchor anchor,
        Hash32[] proof)
    {
        var all = content?.Fields ?? new Dictionary<string, (Hash32 Salt, string Value)>();
        if (only?.FirstOrDefault(name => !all.ContainsKey(name)) is { } unknown)
            throw new ArgumentException($"The entry has no field '{unknown}'. It has: {string.Join(", ", all.Keys)}.");

        var isShown = all.ToLookup(field => only?.Contains(field.Key) != false);
        return new(new ReceiptFile(
            ReceiptFile.Name,
            ReceiptFile.Version,
            chainId,
            trail.Contract,
            new(trail.Id, trail.Name, trail.Creator),
            anchor.Owner,
            new(entry.Index, id, entry.Leaf.Time, entry.Leaf.Kind, entry.Leaf.Revision),
            isShown[true].ToDictionary(field => field.Key, field => field.Value.Value),
            isShown[true].ToDictionary(field => field.Key, field => field.Value.Salt),
            isShown[false].ToDictionary(
                field => field.Key, field => EntryHashes.OfValue(field.Value.Salt, field.Value.Value)),
            new(anchor.Size, anchor.Root, anchor.Time),
            proof));
    }

    // StreamReader would swap in a lenient decoder on seeing a byte order mark.
    private static string Decode(ReadOnlySpan<byte> bytes)
    {
        try
        {
            return bytes switch
            {
                [0xFF, 0xFE, .. var rest] => new UnicodeEncoding(false, false, true).GetString(rest),
                [0xFE, 0xFF, .. var rest] => new UnicodeEncoding(true, false, true).GetString(rest),
                [0xEF, 0xBB, 0xBF, .. var rest] => new UTF8Encoding(false, true).GetString(rest),
                _ => new UTF8Encoding(false, true).GetString(bytes),
            };
        }
        catch (DecoderFallbackException)
        {
            throw new InvalidDataException("This is not a receipt: it is not text.");
        }
    }
}
