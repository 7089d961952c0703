using System.Text.RegularExpressions;
using System.Xml.Linq;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Waxseal.Cli.Tests.Architecture;

/// <summary>The rules of docs/development/architecture.md.</summary>
internal sealed class ArchitectureTests
{
    /// <summary>What each project in client/, harness/ and apps/ may reference directly.</summary>
    private static readonly Dictionary<string, string[]> Allowed = new()
    {
        ["Waxseal.Primitives"] = [],
        ["Waxseal.Chain"] = ["Waxseal.Primitives"],
        ["Waxseal.Client"] = ["Waxseal.Primitives", "Waxseal.Chain", "Waxseal.Contracts"],
        ["Waxseal.Hosting"] = ["Waxseal.Primitives", "Waxseal.Chain", "Waxseal.Client"],
        ["Waxseal.PostgreSql"] = ["Waxseal.Primitives", "Waxseal.Chain", "Waxseal.Client"],
        ["Waxseal.Build"] = [],
        ["Waxseal.Harness"] = [],
        ["Waxseal.Harness.NUnit"] = ["Waxseal.Harness"],
        ["Waxseal.Harness.Xunit"] = ["Waxseal.Harness"],
        ["Waxseal.Cli"] = ["Waxseal.Client", "Waxseal.PostgreSql", "Waxseal.Harness"],
        ["Waxseal.Server"] = ["Waxseal.Client", "Waxseal.Hosting", "Waxseal.PostgreSql", "Waxseal.Harness"],
    };

    /// <summary>The folders of Waxseal.Client that features are built on. Every other one is a feature.</summary>
    private static readonly string[] SharedBases = ["Catalog", "Connection", "Deployment", "Sealing", "Tables"];

    private static IEnumerable<string> Projects =>
        from top in (string[])["client", "harness", "apps"]
        from file in Directory.EnumerateFiles(Repository.PathOf(top), "*.csproj", SearchOption.AllDirectories)
        select $"{top}/{Path.GetFileNameWithoutExtension(file)}";

    // A project without folders has no cycle, and need not be built for these tests.
    private static IEnumerable<string> ProjectsWithFolders => Projects.Where(project =>
        Directory.EnumerateDirectories(Repository.PathOf(project))
            .Any(folder => Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories).Any()));

    [TestCaseSource(nameof(ProjectsWithFolders))]
    public void Folders_FormNoCycle(string project)
    {
        using var module = BuiltAssemblies.ReadFile(
            Path.Combine(BuiltAssemblies.FolderOf(Path.GetFileName(project)), $"{AssemblyOf(project)}.dll"),
            withSymbols: true);

        string.Join('\n', new SourceGraph(project, module).Cycles()).ShouldBeEmpty();
    }

    [Test]
    public void AFeature_UsesAnother_OnlyThroughWhatIsPublic()
    {
        using var module = BuiltAssemblies.Read("Waxseal.Client");

        // The root puts the features together, so it sees inside them.
        var uses = new SourceGraph("client/Waxseal.Client", module).Uses
            .Where(use => use.From != SourceGraph.Root && !SharedBases.Contains(use.To))
            .ToList();

        uses.ShouldContain(use => use.From == "Integrations" && use.To == "Decisions");
        Lines(uses.Where(use => SharedBases.Contains(use.From) || !IsPublic(use.Used))).ShouldBeEmpty();
    }

    [TestCaseSource(nameof(Projects))]
    public void AProject_ReferencesOnlyThoseBelowIt(string project) =>
        ItemsOf(project, "ProjectReference").Select(Path.GetFileNameWithoutExtension)
            .ShouldBeSubsetOf(Allowed[Path.GetFileName(project)]);

    [TestCaseSource(nameof(Projects))]
    public void Internals_AreVisibleOnlyToTestsAndBenchmarks(string project) =>
        ItemsOf(project, "InternalsVisibleTo")
            .Where(friend => !Directory.Exists(Repository.PathOf($"tests/{friend}")))
            .Where(friend => !Directory.Exists(Repository.PathOf($"benchmarks/{friend}")))
            .Concat(Directory.EnumerateFiles(Repository.PathOf(project), "*.cs", SearchOption.AllDirectories)
                .Where(file => File.ReadAllText(file).Contains("InternalsVisibleTo(", StringComparison.Ordinal)))
            .ShouldBeEmpty();

    [Test]
    public void Chain_RestoresNoWaxsealContract_AndNoAiLibrary()
    {
        var restored = File.ReadAllText(Repository.PathOf("client/Waxseal.Chain/packages.lock.json"));

        restored.ShouldContain("waxseal.primitives");
        restored.ShouldNotContain("Waxseal.Contracts");
        restored.ShouldNotContain("Microsoft.Extensions.AI");
        restored.ShouldNotContain("ModelContextProtocol");
    }

    [TestCase("Waxseal.Primitives")]
    [TestCase("Waxseal.Chain")]
    [TestCase("Waxseal.Client")]
    public void ALibrary_NamesNoCommandOrFlag(string assembly)
    {
        using var module = BuiltAssemblies.Read(assembly);

        // A deployment script is a program, and these are its flags.
        foreach (var type in module.Types.Where(type => type.Name is "DeploymentScript" or "ScriptSettings").ToList())
            module.Types.Remove(type);

        InstructionsOf(module).Select(each => each.Operand).OfType<string>()
            .Where(text => Regex.IsMatch(text, @"`waxseal |(^|[ (])--[a-z]{2}"))
            .ShouldBeEmpty();
    }

    [TestCase("Waxseal.Client", "IDeploymentStep")]
    [TestCase("Waxseal.Client", "IRevertMessageProvider")]
    [TestCase("waxseal", "ICommandModule")]
    [TestCase("waxseal", "IDemoStep")]
    public void NoPartOfAFeature_IsLeftOffTheList(string assembly, string part)
    {
        using var module = BuiltAssemblies.Read(assembly);
        var made = InstructionsOf(module).Where(each => each.OpCode == OpCodes.Newobj)
            .Select(each => ((MethodReference)each.Operand).DeclaringType.FullName);

        var parts = module.Types.Where(type => type.Interfaces.Any(each => each.InterfaceType.Name == part)).ToList();

        parts.ShouldNotBeEmpty();
        parts.Select(type => type.FullName).Except(made).ShouldBeEmpty();
    }

    private static IEnumerable<Instruction> InstructionsOf(ModuleDefinition module) =>
        module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody)
            .SelectMany(method => method.Body.Instructions);

    private static string Lines(IEnumerable<Use> uses) => string.Join('\n', uses.Select(use => $"{use}").Distinct());

    private static bool IsPublic(IMemberDefinition member) =>
        member switch
        {
            TypeDefinition type => type.IsPublic || type.IsNestedPublic,
            MethodDefinition method => method.IsPublic || method.IsFamily,
            _ => member is FieldDefinition { IsPublic: true },
        }
        && (member.DeclaringType is null || IsPublic(member.DeclaringType));

    private static XDocument Load(string project) =>
        XDocument.Load(Repository.PathOf($"{project}/{Path.GetFileName(project)}.csproj"));

    private static string AssemblyOf(string project) =>
        Load(project).Descendants("AssemblyName").FirstOrDefault()?.Value ?? Path.GetFileName(project);

    private static IEnumerable<string> ItemsOf(string project, string kind) =>
        Load(project).Descendants(kind).Select(item => (string)item.Attribute("Include")!);
}
