using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Waxseal.Harness.Sources;

/// <summary>One Solidity source as it was compiled, with what its syntax tree says of it.</summary>
internal sealed class SourceFile
{
    private static readonly HashSet<string> StatementTypes =
    [
        "Break", "Continue", "DoWhileStatement", "EmitStatement", "ExpressionStatement", "ForStatement", "IfStatement",
        "Return", "RevertStatement", "TryStatement", "VariableDeclarationStatement", "WhileStatement", "YulAssignment",
        "YulBreak", "YulContinue", "YulExpressionStatement", "YulForLoop", "YulIf", "YulLeave", "YulSwitch",
        "YulVariableDeclaration",
    ];

    private readonly Lazy<List<SourceFunction>> functions;
    private readonly Lazy<List<int>> lineBreaks;
    private readonly JsonElement tree;

    public SourceFile(string name, string text, JsonElement tree)
    {
        (Name, Text, this.tree) = (name, text, tree);
        functions = new(() => [.. FunctionsIn(tree, contract: null)]);
        lineBreaks = new(() =>
            [.. Encoding.UTF8.GetBytes(text).Index().Where(each => each.Item == '\n').Select(each => each.Index)]);
    }

    public string Name { get; }

    /// <summary>Its path in the project. Hardhat 3 puts a prefix on the name.</summary>
    public string Path => Name.StartsWith("project/", StringComparison.Ordinal) ? Name["project/".Length..] : Name;

    public string Text { get; }

    public IReadOnlyList<SourceFunction> Functions => functions.Value;

    public IEnumerable<string> Imports =>
        tree.At("nodes").Items().Select(node => Field(node, "absolutePath")).OfType<string>();

    public int LineOf(Span span) =>
        1 + (lineBreaks.Value.BinarySearch(span.Start) is var found && found < 0 ? ~found : found);

    public SourceFunction? FunctionAt(Span span) => functions.Value.Find(function => function.Span.Contains(span));

    private static IEnumerable<SourceFunction> FunctionsIn(JsonElement parent, string? contract)
    {
        foreach (var node in parent.At("nodes").Items())
        {
            var (type, name) = (Field(node, "nodeType"), Field(node, "name"));
            if (type == "ContractDefinition")
            {
                foreach (var member in FunctionsIn(node, name))
                    yield return member;
            }
            else if (node.At("body") is { ValueKind: JsonValueKind.Object } body)
            {
                var function = new SourceFunction(
                    contract, name is "" ? Field(node, "kind")! : name!, type == "ModifierDefinition", SpanOf(node))
                {
                    Selector = Field(node, "functionSelector"),
                };
                Collect(node.At("modifiers"), function);
                Collect(body, function);
                yield return function;
            }
        }
    }

    private static void Collect(JsonElement node, SourceFunction function)
    {
        if (Field(node, "nodeType") is { } type)
        {
            var target = node.At(type == "FunctionCall" ? "expression" : "modifierName");
            var callee = Field(target, "name");
            if ((callee ?? Field(target, "memberName")) is { } called)
                function.Calls.Add((called, SpanOf(node)));
            if (StatementTypes.Contains(type))
                function.Statements.Add(SpanOf(node));
            if (type is "IfStatement" or "YulIf" || callee is "require" or "assert")
                function.Guards.Add(SpanOf(node));
            if (type == "RevertStatement" || callee == "revert")
                function.Reverts.Add(SpanOf(node));
        }

        var children = node.ValueKind switch
        {
            JsonValueKind.Object => node.EnumerateObject().Select(property => property.Value),
            JsonValueKind.Array => node.EnumerateArray(),
            _ => [],
        };
        foreach (var child in children)
            Collect(child, function);
    }

    private static Span SpanOf(JsonElement node)
    {
        var parts = Array.ConvertAll(Field(node, "src")!.Split(':'), n => int.Parse(n, CultureInfo.InvariantCulture));
        return new Span(parts[0], parts[0] + parts[1]);
    }

    private static string? Field(JsonElement node, string name) => node.At(name).Text();
}
