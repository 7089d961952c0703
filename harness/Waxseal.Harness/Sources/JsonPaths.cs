using System.Text.Json;

namespace Waxseal.Harness.Sources;

/// <summary>Reads the compiler's JSON, of which any part may have been left out.</summary>
internal static class JsonPaths
{
    public static JsonElement At(this JsonElement node, string name) =>
        node.ValueKind == JsonValueKind.Object && node.TryGetProperty(name, out var child) ? child : default;

    public static string? Text(this JsonElement node) =>
        node.ValueKind == JsonValueKind.String ? node.GetString() : null;

    public static JsonProperty[] Entries(this JsonElement node) =>
        node.ValueKind == JsonValueKind.Object ? [.. node.EnumerateObject()] : [];

    public static JsonElement[] Items(this JsonElement node) =>
        node.ValueKind == JsonValueKind.Array ? [.. node.EnumerateArray()] : [];
}
