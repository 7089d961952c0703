using System.Collections.Concurrent;
using System.Reflection;
using System.Security.Cryptography;
using Nethereum.Hex.HexConvertors.Extensions;
using Waxseal.Harness.Decoding;
using Waxseal.Harness.Sources;

namespace Waxseal.Harness.Coverage;

/// <summary>
/// The coverage of one process: it has the bindings deploy an unoptimised build, and counts what runs.
/// </summary>
internal sealed class CoverageRun
{
    private static readonly string[] DependencyPrefixes = ["@", "npm/", "node_modules/", "lib/"];
    private static readonly ConcurrentDictionary<string, Lazy<Task<CoverageRun>>> Known = new();

    private readonly CoverageFolder folder;
    private readonly List<CompiledCode> replaced;
    private readonly Dictionary<string, FileCoverage> files;
    private readonly Dictionary<string, (List<CompiledCode> Codes, HashSet<int> Counters)> seen = [];
    private readonly SortedSet<string> uncounted = new(StringComparer.Ordinal);
    private bool saved;

    private CoverageRun(
        CoverageFolder folder, List<BuildInfo> builds, List<CompiledCode> replaced, Func<SourceFile, bool> isReported)
    {
        (this.folder, Builds, this.replaced) = (folder, builds, replaced);
        var spans = builds.SelectMany(build => build.Codes).SelectMany(code => code.Origins.Values)
            .Select(origin => (origin.File?.Name, origin.Span)).Distinct().ToLookup(e => e.Name, e => e.Span);
        files = builds.SelectMany(build => build.Files.Values)
            .Where(file => file.Functions.Count > 0 && isReported(file))
            .DistinctBy(file => file.Name).ToDictionary(f => f.Name, f => FileCoverage.Of(f, [.. spans[f.Name]]));
    }

    public List<BuildInfo> Builds { get; }

    public static Task<CoverageRun> ForAsync(NodeOptions options) =>
        Known.GetOrAdd(options.CoverageFolder!, _ => new(() => Task.Run(() => StartAsync(options)))).Value;

    public void Add(byte[] code, IEnumerable<int> executed)
    {
        var id = Convert.ToHexString(SHA256.HashData(code));
        lock (seen)
        {
            if (!seen.TryGetValue(id, out var known))
            {
                seen[id] = known = ([.. Builds.SelectMany(build => build.Codes).Where(each => each.Matches(code))], []);
                if (known.Codes.Count == 0 && replaced.Find(each => each.Matches(code)) is { } optimised)
                    saved &= !uncounted.Add(optimised.Contract);
            }

            var origins = executed.Where(known.Counters.Add)
                .SelectMany(counter => known.Codes.Select(each => each.Origins.GetValueOrDefault(counter)));
            foreach (var origin in origins.Where(origin => origin.File is not null).Distinct())
            {
                files.GetValueOrDefault(origin.File!.Name)?.Mark(origin.Span);
                saved = false;
            }
        }
    }

    /// <summary>
    /// Called whenever a node is given up, as a test runner allows no time for it when the process ends.
    /// </summary>
    public void Save()
    {
        lock (seen)
        {
            if (!saved)
                folder.Save([.. files.Values], [.. uncounted]);
            saved = true;
        }
    }

    private static async Task<CoverageRun> StartAsync(NodeOptions options)
    {
        var index = SourceIndex.For(options.BuildInfoFolder);
        if (index.Builds.Count == 0)
        {
            throw new NodeException(string.Join(' ', index.Problems.Prepend(
                "Coverage needs the compiler's build info. Compile the contracts with Waxseal.Build, Hardhat or " +
                "\"forge build --build-info\", or set WAXSEAL_BUILD_INFO to the folder that holds it.")));
        }

        var own = index.Builds.SelectMany(build => build.Files.Values).Select(file => file.Path).Distinct()
            .Where(path => !DependencyPrefixes.Any(prefix => path.StartsWith(prefix, StringComparison.Ordinal)))
            .ToList();
        var root = SourceIndex.Ancestors().FirstOrDefault(parent => own.Exists(path => IsIn(parent, path)));
        var terms = (options.CoverageFilter ?? "")
            .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .ToLookup(term => term[0] == '!', term => term.TrimStart('!'));
        var reported = own.Where(path => (root is null || IsIn(root, path))
            && (!terms[false].Any() || terms[false].Any(path.Contains)) && !terms[true].Any(path.Contains)).ToHashSet();
        if (reported.Count == 0)
            throw new NodeException(
                $"Coverage has no source to report. WAXSEAL_COVERAGE_FILTER is \"{options.CoverageFilter}\".");

        root ??= SourceIndex.Ancestors().FirstOrDefault(parent => Directory.EnumerateFiles(parent, "*.csproj").Any());
        var folder = new CoverageFolder(Path.Combine(root ?? Environment.CurrentDirectory, options.CoverageFolder!));
        var (builds, replaced) = await CoverageBuild.RunAsync(index.Builds, IsReported, folder.Own)
            .ConfigureAwait(false);
        var run = new CoverageRun(folder, builds, replaced, IsReported);
        AppDomain.CurrentDomain.AssemblyLoad += (_, loaded) => run.ReplaceBytecode(loaded.LoadedAssembly);
        foreach (var assembly in AppDomain.CurrentDomain.GetAssemblies())
            run.ReplaceBytecode(assembly);
        run.Save();
        return run;

        bool IsReported(SourceFile file) => reported.Contains(file.Path);

        static bool IsIn(string folder, string path) => File.Exists(Path.Combine(folder, path));
    }

    private void ReplaceBytecode(Assembly assembly)
    {
        foreach (var (name, field) in AbiCatalog.DeploymentsIn(assembly))
        {
            var text = (field.GetValue(null) as string)?.RemoveHexPrefix();
            // Two contracts can have the same code once it is optimised.
            var old = replaced.Where(code => code.Text.Equals(text, StringComparison.OrdinalIgnoreCase))
                .OrderBy(code => code.Contract != name).FirstOrDefault();
            var fresh = Builds.SelectMany(build => build.Codes).Where(code => code.IsCreation)
                .FirstOrDefault(code => (code.Source, code.Contract) == (old?.Source, old?.Contract));
            if (fresh is not null && !field.IsLiteral && !field.IsInitOnly)
                field.SetValue(null, $"0x{fresh.Text}");
        }
    }
}
