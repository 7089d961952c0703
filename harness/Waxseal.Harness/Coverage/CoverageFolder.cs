using System.Text.Json;

namespace Waxseal.Harness.Coverage;

/// <summary>
/// Where the report goes. Each test project keeps its last run there, and the report merges them, as
/// <c>dotnet test</c> runs a solution's projects in processes of their own.
/// </summary>
internal sealed class CoverageFolder(string path)
{
    private const int FormatVersion = 1;

    private readonly string runs = Directory.CreateDirectory(Path.Combine(path, "runs")).FullName;

    /// <summary>
    /// The start of the names of this test project's files. The entry assembly is only the test host.
    /// </summary>
    public string Own => Path.Combine(
        runs,
        Path.GetFileNameWithoutExtension($"{AppContext.GetData("APP_CONTEXT_DEPS_FILES")}".Split(';')[0]) + ".run");

    public void Save(List<FileCoverage> files, List<string> uncounted)
    {
        using var turn = TakeTurn();
        var others = Directory.EnumerateFiles(runs, "*.run.json").OrderByDescending(File.GetLastWriteTimeUtc)
            .Select(file => (File: file, Run: Read(file))).Where(each => each.File != $"{Own}.json")
            .Select(each => each.Run).OfType<Run>().ToList();
        var own = new Run(FormatVersion, files, uncounted);
        File.WriteAllText($"{Own}.json", JsonSerializer.Serialize(own, JsonSerializerOptions.Web));

        List<Run> all = [own, .. others];
        List<FileCoverage> merged =
        [
            .. all.SelectMany(run => run.Files).GroupBy(file => file.Path)
                .Select(same => same.First().MergedWith(same)).OrderBy(file => file.Path, StringComparer.Ordinal),
        ];
        File.WriteAllText(Path.Combine(path, "lcov.info"), CoverageReport.Lcov(merged));
        File.WriteAllText(
            Path.Combine(path, "summary.txt"),
            CoverageReport.Summary(merged, all.SelectMany(run => run.Uncounted).Distinct()));
    }

    /// <returns>Null if it was cut short when a test host died.</returns>
    private static Run? Read(string file)
    {
        try
        {
            var json = JsonElement.Parse(File.ReadAllBytes(file));
            return json.TryGetProperty("version", out var version) && version.GetInt32() == FormatVersion
                ? json.Deserialize<Run>(JsonSerializerOptions.Web)
                : throw new InvalidDataException($"{file} has format version {version}; this harness reads version 1.");
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private FileStream TakeTurn()
    {
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                return new FileStream(
                    Path.Combine(runs, "lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException) when (attempt < 600)
            {
                Thread.Sleep(50);
            }
        }
    }

    private sealed record Run(int Version, List<FileCoverage> Files, List<string> Uncounted);
}
