using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using CliWrap;
using CliWrap.Buffered;
using Waxseal.Harness.Launch;
using Waxseal.Harness.Sources;

namespace Waxseal.Harness.Coverage;

/// <summary>
/// Compiles a project's contracts again, so that every instruction maps to the statement it came from.
/// </summary>
internal static class CoverageBuild
{
    private const string Compile = "process.stdout.write(require(process.argv[1]).compile(fs.readFileSync(0, 'utf8')))";

    /// <summary>
    /// The optimiser merges equal blocks and inlines functions, after which an instruction no longer belongs to one
    /// statement. Only the pass over the compiler's own Yul stays, without which ABI coding can overflow the stack.
    /// </summary>
    private const string Faithful = """
        {"enabled": false,
         "details": {"peephole": false, "jumpdestRemover": false, "yul": true, "yulDetails": {"stackAllocation": true}}}
        """;

    /// <summary>For contracts that compile only through the IR: the least that makes room on the stack.</summary>
    private const string LeastIr = """
        {"enabled": false, "details": {"yul": true, "yulDetails": {"stackAllocation": true, "optimizerSteps": "u"}}}
        """;

    private const string Outputs = """
        {"": ["ast"], "*": ["evm.bytecode.object", "evm.bytecode.sourceMap", "evm.deployedBytecode.object",
          "evm.deployedBytecode.sourceMap", "evm.deployedBytecode.immutableReferences"]}
        """;

    private static readonly string[] KeptSettings = ["evmVersion", "remappings", "libraries"];

    /// <param name="builds">The project's builds, the newest first.</param>
    /// <param name="isReported">Only what holds code from these sources is compiled.</param>
    /// <param name="cache">The start of the names of files that save compiling the same input again.</param>
    /// <returns>The new builds, and the code of the old ones that they replace.</returns>
    public static async Task<(List<BuildInfo> Builds, List<CompiledCode> Replaced)> RunAsync(
        List<BuildInfo> builds, Func<SourceFile, bool> isReported, string cache)
    {
        List<BuildInfo> results = [];
        List<CompiledCode> replaced = [];
        Dictionary<string, string> newest = [];
        foreach (var file in builds.SelectMany(build => build.Files.Values))
            newest.TryAdd(file.Name, file.Text);

        foreach (var group in builds.GroupBy(build => (build.Version, Settings: SettingsOf(build))))
        {
            SortedSet<string> sources = new(StringComparer.Ordinal), selected = new(StringComparer.Ordinal);
            foreach (var (build, file) in group.SelectMany(build => build.Files.Values, (build, file) => (build, file)))
            {
                var needed = build.WithImports(file);
                if (!needed.Exists(each => isReported(each)) || needed.Exists(each => newest[each.Name] != each.Text))
                    continue;
                sources.UnionWith(needed.Select(each => each.Name));
                selected.Add(file.Name);
                replaced.AddRange(build.Codes.Where(code => code.Source == file.Name));
            }

            if (selected.Count == 0)
                continue;
            var settings = JsonNode.Parse(group.Key.Settings)!;
            settings["metadata"] = new JsonObject { ["bytecodeHash"] = "none" };
            settings["optimizer"] = JsonNode.Parse(Faithful);
            settings["outputSelection"] = ObjectOf(selected, _ => JsonNode.Parse(Outputs));
            var input = new JsonObject
            {
                ["language"] = "Solidity",
                ["sources"] = ObjectOf(sources, name => new JsonObject { ["content"] = newest[name] }),
                ["settings"] = settings,
            };
            results.Add(await CompileAsync(group.Key.Version, input, $"{cache}.{results.Count}").ConfigureAwait(false));
        }

        return (results, replaced);
    }

    private static async Task<BuildInfo> CompileAsync(string version, JsonObject input, string cache)
    {
        var (key, keyFile, outputFile) = ($"{version}\n{input.ToJsonString()}", $"{cache}.input", $"{cache}.output");
        if (!File.Exists(outputFile) || !File.Exists(keyFile) || File.ReadAllText(keyFile) != key)
        {
            File.Delete(keyFile);
            var (output, errors) = await RunSolcAsync(version, input).ConfigureAwait(false);
            if (errors.Length > 0)
            {
                input["settings"]!["viaIR"] = true;
                input["settings"]!["optimizer"] = JsonNode.Parse(LeastIr);
                (output, errors) = await RunSolcAsync(version, input).ConfigureAwait(false);
            }

            if (errors.Length > 0)
                throw new NodeException($"The contracts do not compile for coverage:\n{errors}");
            File.WriteAllText(outputFile, output);
            File.WriteAllText(keyFile, key);
        }

        return new BuildInfo(
            version, BuildInfo.Parse(input.ToJsonString()), BuildInfo.Parse(File.ReadAllText(outputFile)));
    }

    private static async Task<(string Output, string Errors)> RunSolcAsync(string version, JsonObject input)
    {
        var finder = ProgramFinder.ForThisProcess();
        var result = await Cli.Wrap(finder.FindNodeJs())
            .WithArguments(["-e", Compile, await finder.FindSolcAsync(version).ConfigureAwait(false)])
            .WithStandardInputPipe(PipeSource.FromString(input.ToJsonString(), new UTF8Encoding(false)))
            .WithValidation(CommandResultValidation.None)
            .ExecuteBufferedAsync(Encoding.UTF8).ConfigureAwait(false);
        if (!result.IsSuccess)
            throw new NodeException($"solc {version} failed while compiling for coverage:\n{result.StandardError}");
        var errors = BuildInfo.Parse(result.StandardOutput).At("errors").Items()
            .Where(error => error.At("severity").Text() == "error")
            .Select(error => error.At("formattedMessage").Text());
        return (result.StandardOutput, string.Join('\n', errors));
    }

    private static string SettingsOf(BuildInfo build) => JsonSerializer.Serialize(
        build.Settings.Entries().Where(each => KeptSettings.Contains(each.Name))
            .ToDictionary(e => e.Name, e => e.Value));

    private static JsonObject ObjectOf(IEnumerable<string> names, Func<string, JsonNode?> value) =>
        new(names.Select(name => KeyValuePair.Create(name, value(name))));
}
