using System.Text.Json;

namespace Waxseal.Primitives.Tests;

/// <summary>Expected values that viem, ethers, noble and the Clarity VM produced.</summary>
internal static class Vectors
{
    public static IEnumerable<JsonElement> Primitives(string section) => Read("vectors/primitives.json", section);

    public static IEnumerable<JsonElement> Decisions(string section) => Read("vectors/decisions.json", section);

    public static IEnumerable<JsonElement> Interop(string section) =>
        Read("Waxseal.Primitives.Tests/interop.json", section);

    public static string Text(this JsonElement vector, string name) => vector.GetProperty(name).ToString();

    public static byte[] Bytes(this JsonElement vector, string name) => Convert.FromHexString(vector.Text(name)[2..]);

    public static Hash32 Hash(this JsonElement vector, string name) => new(vector.Bytes(name));

    private static JsonElement[] Read(string file, string section)
    {
        var root = JsonElement.Parse(File.ReadAllBytes(Repository.PathOf($"tests/{file}")));
        JsonElement[] vectors = [.. root.GetProperty(section).EnumerateArray()];
        vectors.ShouldNotBeEmpty();
        return vectors;
    }
}
