using System.Text.Json;
using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

/// <summary>A receipt's JSON, key for key.</summary>
internal sealed record ReceiptFile(
    string Format,
    int FormatVersion,
    long ChainId,
    Address Contract,
    TrailName Trail,
    Address Owner,
    ReceiptFile.EntryPart Entry,
    Dictionary<string, string> Fields,
    Dictionary<string, Hash32> Salts,
    Dictionary<string, Hash32> Withheld,
    ReceiptFile.AnchorPart Anchor,
    Hash32[] Proof) : FilePart
{
    public const string Name = "waxseal-receipt";
    public const int Version = 1;

    public static ReceiptFile Parse(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        try
        {
            using var document = JsonDocument.Parse(json, new() { AllowDuplicateProperties = false });
            var file = TrailJson.ReadHeader<ReceiptFile>(document.RootElement, Name, Version, "receipt");
            return file.Fields.ContainsValue(null!) ? throw new JsonException(null, "$.fields", null, null) : file;
        }
        catch (Exception error) when (TrailJson.IsMalformed(error))
        {
            throw TrailJson.Malformed("receipt", error);
        }
    }

    public string ToJson() => JsonSerializer.Serialize(this, TrailJson.Indented) + "\n";

    /// <summary>The keys that the format lacks, and the fields that have no salt or the reverse.</summary>
    public List<string> ListUnsealed() =>
    [
        .. UnknownKeys(""),
        .. Trail.UnknownKeys("trail."),
        .. Entry.UnknownKeys("entry."),
        .. Anchor.UnknownKeys("anchor."),
        .. Fields.Keys.Where(name => !Salts.ContainsKey(name) || Withheld.ContainsKey(name))
            .Select(name => $"fields.{name}"),
        .. Salts.Keys.Except(Fields.Keys).Select(name => $"salts.{name}"),
    ];

    internal sealed record EntryPart(long Index, string Id, DateTimeOffset Time, TrailEntryKind Kind, int Revision)
        : FilePart;

    internal sealed record AnchorPart(long Size, Hash32 Root, DateTimeOffset Time) : FilePart;
}
