using Mono.Cecil;

namespace Waxseal.Cli.Tests.Architecture;

/// <summary>Reads today's assemblies, most of which lie beside the tests.</summary>
internal static class BuiltAssemblies
{
    public static ModuleDefinition Read(string name) =>
        ReadFile(Path.Combine(AppContext.BaseDirectory, $"{name}.dll"), withSymbols: true);

    /// <summary>Where a project is built, in the configuration of these tests.</summary>
    public static string FolderOf(string project) =>
        Repository.PathOf($".build/dotnet/bin/{project}/{new DirectoryInfo(AppContext.BaseDirectory).Name}");

    /// <summary>Whatever the module refers to is looked for among today's assemblies.</summary>
    public static ModuleDefinition ReadFile(string path, bool withSymbols = false)
    {
        var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        resolver.AddSearchDirectory(FolderOf("Waxseal.Server"));
        resolver.AddSearchDirectory(FolderOf("Waxseal.Harness.Xunit"));
        return ModuleDefinition.ReadModule(path, new() { AssemblyResolver = resolver, ReadSymbols = withSymbols });
    }
}
