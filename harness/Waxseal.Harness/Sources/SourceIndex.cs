using System.Collections.Concurrent;

namespace Waxseal.Harness.Sources;

/// <summary>The builds of the project under test. They are large, so they are read once, when first needed.</summary>
internal sealed class SourceIndex
{
    /// <summary>Where Waxseal.Build, Hardhat and Foundry leave them.</summary>
    private static readonly string[] UsualFolders = ["build-info", "artifacts/build-info", "out/build-info"];

    private static readonly ConcurrentDictionary<string, Lazy<SourceIndex>> Known = new();

    private SourceIndex(string chosen)
    {
        var folders = chosen is ""
            ? Ancestors()
                .Select(parent => UsualFolders.Select(name => Path.Combine(parent, name)).Where(Directory.Exists))
                .FirstOrDefault(found => found.Any()) ?? []
            : Ancestors().Select(parent => Path.Combine(parent, chosen)).Where(Directory.Exists).Take(1);
        var files = folders.SelectMany(folder => Directory.EnumerateFiles(folder, "*.json"))
            .Where(file => !file.EndsWith(".output.json", StringComparison.Ordinal))
            .OrderByDescending(File.GetLastWriteTimeUtc).ToList();
        if (files.Count == 0 && chosen is not "")
            Problems.Add($"There is no build info in {chosen}.");
        foreach (var file in files)
        {
            try
            {
                Builds.Add(BuildInfo.Read(file));
            }
            catch (InvalidDataException error)
            {
                Problems.Add(error.Message);
            }
        }
    }

    /// <summary>The newest first.</summary>
    public List<BuildInfo> Builds { get; } = [];

    public List<string> Problems { get; } = [];

    /// <param name="folder">Absolute, or relative to the program's folder or one above it. Null to search.</param>
    public static SourceIndex For(string? folder) =>
        Known.GetOrAdd(folder ?? "", chosen => new(() => new SourceIndex(chosen))).Value;

    /// <summary>The program's folder and those above it.</summary>
    public static IEnumerable<string> Ancestors()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
            yield return folder.FullName;
    }

    public CompiledCode? Find(byte[] code) =>
        Builds.SelectMany(build => build.Codes).FirstOrDefault(each => each.Matches(code));
}
