using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text.Json;

namespace Waxseal.Harness.Tracing;

/// <summary>
/// One process's file of executed instructions. A line is written at once whenever new ones run, so nothing depends
/// on how the process ends: <c>{"version":1,"id":…,"code":…,"counters":[…]}</c>, with the code only the first time.
/// </summary>
internal sealed class CoverageLog
{
    private const int FormatVersion = 1;

    private static readonly ConcurrentDictionary<string, CoverageLog> ByFolder = new();

    private readonly Dictionary<string, HashSet<int>> seen = [];
    private readonly string path;

    private CoverageLog(string folder) =>
        path = Path.Combine(Directory.CreateDirectory(folder).FullName, $"{Guid.NewGuid():N}.ndjson");

    public static CoverageLog In(string folder) => ByFolder.GetOrAdd(folder, _ => new CoverageLog(folder));

    public void Add(byte[] code, IEnumerable<int> executed)
    {
        var id = Convert.ToHexStringLower(SHA256.HashData(code), 0, 12);
        lock (seen)
        {
            var isNew = seen.TryAdd(id, []);
            var counters = executed.Where(seen[id].Add).ToList();
            if (counters.Count == 0)
                return;
            var hex = isNew ? Convert.ToHexStringLower(code) : null;
            var line = new { version = FormatVersion, id, code = hex, counters };
            File.AppendAllText(path, $"{JsonSerializer.Serialize(line)}\n");
        }
    }
}
