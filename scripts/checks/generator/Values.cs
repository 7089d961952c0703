using System.Collections;
using System.Globalization;
using System.Numerics;
using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Nethereum.ABI.FunctionEncoding.Attributes;
using Nethereum.Hex.HexConvertors.Extensions;

/// <summary>Carries values between the JSON of expected.mjs and generated classes.</summary>
internal static class Values
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.Instance;

    /// <summary>The property that a user sets for each parameter, in order.</summary>
    public static List<(string Name, PropertyInfo Property)> FieldsOf(Type type) =>
    [
        .. from property in type.BaseType!.GetProperties(Declared)
           let parameter = property.GetCustomAttribute<ParameterAttribute>()
           where parameter is not null
           orderby parameter.Order
           select (parameter.Name, property.GetMethod!.IsVirtual ? property : Behind(property)),
    ];

    public static object Make(Type type, JsonNode json)
    {
        if (json is JsonValue)
        {
            var text = (string)json!;
            return type == typeof(byte[]) ? text.HexToByteArray()
                : type == typeof(BigInteger) ? BigInteger.Parse(text, CultureInfo.InvariantCulture)
                : Convert.ChangeType(text, type, CultureInfo.InvariantCulture);
        }

        var made = Activator.CreateInstance(type)!;
        foreach (var (index, item) in json.AsArray().Index())
        {
            if (made is IList list)
            {
                list.Add(Make(type.GenericTypeArguments[0], item!));
                continue;
            }

            var (name, property) = FieldsOf(type)[index];
            if (name != (string)item!["name"]!
                || !Letters(property.Name).StartsWith(Letters(name), StringComparison.Ordinal))
                throw new InvalidOperationException($"{type}.{property.Name} stands for {item["name"]}.");
            property.SetValue(made, Make(property.PropertyType, item["value"]!));
        }

        return made;
    }

    public static JsonNode? ToJson(object? value) => value switch
    {
        null => null,
        byte[] bytes => bytes.ToHex(prefix: true),
        string or ValueType => Convert.ToString(value, CultureInfo.InvariantCulture)!.ToLowerInvariant(),
        IList list => new JsonArray([.. list.Cast<object>().Select(ToJson)]),
        _ => new JsonArray(
        [
            .. FieldsOf(value.GetType()).Select(field =>
                new JsonObject { ["name"] = field.Name, ["value"] = ToJson(field.Property.GetValue(value)) }),
        ]),
    };

    private static string Letters(string name) =>
        Regex.Replace(name.Replace("$", "dollar").ToLowerInvariant(), "[^a-z0-9]", "");

    /// <summary>A nested array's attribute is on a second property, which is declared right after the user's.</summary>
    private static PropertyInfo Behind(PropertyInfo encoded) =>
        encoded.DeclaringType!.GetProperties(Declared)
            .Single(each => each.MetadataToken == encoded.MetadataToken - 1);
}
