using System.Text.Json;
using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

/// <summary>The first item of a backup, which is a JSON array.</summary>
internal sealed record BackupHeader(
    string Format, int FormatVersion, string? KeyCheck = null, JsonElement? Vault = null)
{
    public const string Name = "waxseal-backup";
    public const int Version = 1;
}

/// <summary>Any later item: the start of a trail, or one of that trail's entries or anchors.</summary>
internal sealed record BackupItem(
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] BackupTrail? Trail = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] byte[]? Leaf = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] byte[]? Content = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] TrailAnchor? Anchor = null);

/// <summary>A trail, with the size and root that its entries must give.</summary>
internal sealed record BackupTrail(TrailInfo Info, long Size, Hash32 Root);
