using Mono.Cecil;
using Waxseal.Cli.Tests.Architecture;

namespace Waxseal.Cli.Tests.Baselines;

/// <summary>Looks up all that a compiled program can name, as the runtime does: through forwarders and bases.</summary>
public class BinaryCompatibilityTests
{
    private static IEnumerable<string> ReleasedAssemblies =>
        Directory.GetFiles(Repository.PathOf("tests/compatibility"), "Waxseal.*.dll", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Repository.Root, path));

    [TestCaseSource(nameof(ReleasedAssemblies))]
    public void Everything_that_a_release_offered_is_still_there(string path)
    {
        using var released = BuiltAssemblies.ReadFile(Repository.PathOf(path));
        var offered = released.GetTypes().Where(IsVisible).ToList();

        offered.ShouldNotBeEmpty();
        offered.SelectMany(Losses).ShouldBeEmpty();
    }

    private static IEnumerable<string> Losses(TypeDefinition then)
    {
        if (Today(then) is not { } now || !IsVisible(now))
            return [then.FullName];

        var lineage = Lineage(now).ToList();
        var members = lineage.SelectMany(type => Members(type, withConstructors: type == now));
        var bases = lineage.SelectMany(Bases);
        var duties = Duties(now).Except(Duties(then)).Select(duty => $"a new abstract {duty}");
        return Members(then, withConstructors: true).Except(members).Concat(Bases(then).Except(bases)).Concat(duties)
            .Concat(now.IsSealed && !then.IsSealed ? ["sealed"] : [])
            .Select(loss => $"{then.FullName}: {loss}");
    }

    private static TypeDefinition? Today(TypeDefinition then) =>
        then.DeclaringType is { } outer
            ? Today(outer)?.NestedTypes.FirstOrDefault(nested => nested.Name == then.Name)
            : new TypeReference(then.Namespace, then.Name, then.Module, then.Module.Assembly.Name).Resolve();

    private static IEnumerable<TypeDefinition> Lineage(TypeDefinition? type)
    {
        for (; type?.Namespace.StartsWith("System", StringComparison.Ordinal) == false; type = type.BaseType?.Resolve())
            yield return type;
    }

    private static IEnumerable<string> Members(TypeDefinition type, bool withConstructors) =>
        type.Methods
            .Where(method => method.IsPublic || method.IsFamily || method.IsFamilyOrAssembly)
            .Where(method => withConstructors || !method.IsConstructor)
            .Select(Signature)
            .Concat(type.Fields.Where(each => each.IsPublic)
                .Select(each => $"{each.FieldType} {each.Name} {each.Constant}"));

    private static IEnumerable<string> Bases(TypeDefinition type) =>
        type.Interfaces.Select(each => each.InterfaceType).Append(type.BaseType).OfType<TypeReference>()
            .Where(each => each.Scope != type.Module || IsVisible(each.Resolve()))
            .Select(each => each.FullName);

    /// <summary>What a user's own implementation or subclass must supply.</summary>
    private static IEnumerable<string> Duties(TypeDefinition type) =>
        type.Methods.Where(method => method.IsAbstract && (method.IsPublic || method.IsFamily)).Select(Signature);

    private static string Signature(MethodDefinition method) =>
        $"{(method.IsStatic ? "static " : "")}{method.ReturnType} {method.Name}"
        + $"({string.Join(", ", method.Parameters.Select(each => each.ParameterType))})";

    private static bool IsVisible(TypeDefinition type) =>
        type.IsPublic || ((type.IsNestedPublic || type.IsNestedFamily) && IsVisible(type.DeclaringType));
}
