using System.Text.RegularExpressions;
using Mono.Cecil;

namespace Waxseal.Cli.Tests.Architecture;

/// <summary>One type's use of another type, or of one of its members, in the same assembly.</summary>
internal sealed record Use(string From, string To, TypeDefinition User, IMemberDefinition Used)
{
    public override string ToString() => $"{From}/{User.Name} uses {To}/{Used.DeclaringType?.Name} {Used.Name}";
}

/// <summary>
/// Which top-level folders of a project use which, read from its assembly. Types that have moved keep their
/// namespaces, so a folder is that of the source file, which the symbols give.
/// </summary>
internal sealed partial class SourceGraph
{
    public const string Root = ".";

    private readonly string _project;
    private readonly ILookup<string, string> _filesByType;

    public SourceGraph(string project, ModuleDefinition module)
    {
        _project = $"/{project}/";

        // Interfaces and enums have no code, and so no symbols of their own.
        _filesByType = Directory.EnumerateFiles(Repository.PathOf(project), "*.cs", SearchOption.AllDirectories)
            .SelectMany(TypesDeclaredIn, (file, name) => (file, name))
            .ToLookup(each => each.name, each => each.file);
        var folders = module.Types.ToDictionary(type => type, FolderOf);
        Uses =
        [
            .. from type in module.GetTypes()
               let user = Outermost(type)
               from reference in References(type).SelectMany(Expand).Distinct()
               where (reference as TypeReference ?? reference.DeclaringType).GetElementType().Scope == module
               let used = reference.Resolve()
               where used is not null
               let source = folders[user]
               let target = folders[Outermost(used as TypeDefinition ?? used.DeclaringType)]
               where source is not null && target is not null && source != target
               select new Use(source, target, user, used),
        ];
    }

    public IReadOnlyList<Use> Uses { get; }

    /// <summary>Every step from one folder to another that leads back to the first, with examples.</summary>
    public IEnumerable<string> Cycles()
    {
        var steps = Uses.GroupBy(use => (use.From, use.To)).ToList();
        var next = steps.ToLookup(step => step.Key.From, step => step.Key.To);
        return from step in steps
               where Reaches(step.Key.To, step.Key.From, [])
               let examples = step.Select(use => $"{use.User.Name} > {(use.Used.DeclaringType ?? use.Used).Name}")
               orderby step.Count()
               select $"{step.Key.From} -> {step.Key.To}: {string.Join(", ", examples.Distinct().Take(4))}";

        bool Reaches(string from, string to, HashSet<string> seen) =>
            from == to || (seen.Add(from) && next[from].Any(each => Reaches(each, to, seen)));
    }

    private static IEnumerable<string> TypesDeclaredIn(string file)
    {
        var source = File.ReadAllText(file);
        return Declaration().Matches(source)
            .Select(match => $"{Namespace().Match(source).Groups[1]}.{match.Groups[1]}");
    }

    private static TypeDefinition Outermost(TypeDefinition type) =>
        type.DeclaringType is { } outer ? Outermost(outer) : type;

    private static IEnumerable<MemberReference?> References(TypeDefinition type) =>
    [
        type.BaseType,
        .. type.Interfaces.Select(each => each.InterfaceType),
        .. type.Fields.Select(each => each.FieldType),
        .. type.Methods.SelectMany(method => (IEnumerable<MemberReference>)
        [
            method.ReturnType,
            .. method.Parameters.Select(each => each.ParameterType),
            .. method.Body?.Variables.Select(each => each.VariableType) ?? [],
            .. method.Body?.Instructions.Select(each => each.Operand).OfType<MemberReference>() ?? [],
            .. method.Body?.ExceptionHandlers.Select(each => each.CatchType) ?? [],
        ]),
    ];

    private static IEnumerable<MemberReference> Expand(MemberReference? reference) => reference switch
    {
        null or GenericParameter => [],
        GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(Expand)],
        GenericInstanceMethod generic =>
            [.. Expand(generic.ElementMethod), .. generic.GenericArguments.SelectMany(Expand)],
        TypeSpecification wrapped => Expand(wrapped.ElementType),
        TypeReference => [reference],
        _ => [reference, .. Expand(reference.DeclaringType)],
    };

    private static IEnumerable<string> Documents(TypeDefinition type) =>
        type.Methods.SelectMany(method => method.DebugInformation.SequencePoints.Take(1))
            .Select(point => point.Document.Url)
            .Concat(type.NestedTypes.SelectMany(Documents));

    /// <returns>Null for linked source, and for what the compiler makes up.</returns>
    private string? FolderOf(TypeDefinition type)
    {
        var files = Documents(type).ToList();
        var folders = (files.Count > 0 ? files : _filesByType[type.FullName.Split('`')[0]])
            .Select(file => file.Replace('\\', '/').Split(_project))
            .Where(parts => parts.Length > 1)
            .Select(parts => parts[^1].Split('/') is [var folder, _, ..] ? folder : Root)
            .Distinct()
            .ToList();
        return folders.Count <= 1
            ? folders.FirstOrDefault()
            : throw new InvalidOperationException($"{type} is declared in {string.Join(" and ", folders)}.");
    }

    [GeneratedRegex(@"(?m)^(?:public|internal) [\w ]*?(?:class|record|struct|interface|enum) ([A-Z]\w*)")]
    private static partial Regex Declaration();

    [GeneratedRegex(@"(?m)^namespace ([\w.]+);")]
    private static partial Regex Namespace();
}
