using Mono.Cecil;

namespace Waxseal.Cli.Tests.Architecture;

/// <summary>Reads today's assemblies, as they lie beside the tests.</summary>
internal static class BuiltAssemblies
{
    public static ModuleDefinition Read(string name) =>
        ReadFile(Path.Combine(AppContext.BaseDirectory, $"{name}.dll"), withSymbols: true);

    /// <summary>Whatever the module refers to is looked for among today's assemblies.</summary>
    public static ModuleDefinition ReadFile(string path, bool withSymbols = false)
    {
        var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        return ModuleDefinition.ReadModule(path, new() { AssemblyResolver = resolver, ReadSymbols = withSymbols });
    }
}
