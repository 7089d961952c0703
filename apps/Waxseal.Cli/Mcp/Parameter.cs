namespace Waxseal.Cli.Mcp;

/// <summary>An argument of a tool, or a part of one. Every schema is generated from these.</summary>
/// <param name="Type">Its JSON Schema type.</param>
internal sealed record Parameter(string Name, string Type, string Description)
{
    public bool IsRequired { get; init; }

    public string[]? Choices { get; init; }

    public Parameter? Item { get; init; }

    public Parameter[]? Members { get; init; }

    public static Parameter Text(string name, string description) => new(name, "string", description);

    public static Parameter Flag(string name, string description) => new(name, "boolean", description);

    public static Parameter Integer(string name, string description) => new(name, "integer", description);

    public static Parameter Number(string name, string description) => new(name, "number", description);

    public static Parameter List(string name, string description, Parameter item) =>
        new(name, "array", description) { Item = item };

    public static Parameter Group(string name, string description, params Parameter[] members) =>
        new(name, "object", description) { Members = members };

    public Parameter Required() => this with { IsRequired = true };

    /// <summary>Checks a value's shape, so that a slip in any argument is found before anything is sent.</summary>
    /// <exception cref="FormatException">The message names the field.</exception>
    public void Check(JsonField value)
    {
        if ((IsRequired ? value.Required() : value).IsAbsent)
            return;

        switch (Type)
        {
            case "string" when value.Text() is var text && Choices?.Contains(text) == false:
                throw value.Error($"must be one of {string.Join(", ", Choices)}");
            case "boolean":
                _ = value.Flag();
                break;
            case "array":
                foreach (var item in value.Items())
                    Item!.Check(item);
                break;
            case "object":
                foreach (var member in Members!)
                    member.Check(value[member.Name]);
                break;
        }
    }
}
