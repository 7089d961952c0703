using System.Collections;
using System.Reflection;
using Nethereum.ABI.FunctionEncoding.Attributes;

namespace Waxseal.Harness.Decoding;

/// <summary>Looks into a generated error, event or struct.</summary>
internal static class Binding
{
    public static IEnumerable<(PropertyInfo Property, ParameterAttribute Parameter)> Parameters(Type type) =>
        from property in type.GetProperties()
        let parameter = property.GetCustomAttribute<ParameterAttribute>(inherit: true)
        where parameter is not null
        orderby parameter.Order
        select (property, parameter);

    public static IEnumerable<(string Name, string Type, object? Value)> Fields(object binding) =>
        Parameters(binding.GetType())
            .Select(each => (each.Parameter.Name, each.Parameter.Type, each.Property.GetValue(binding)));

    /// <summary>Compares every argument. The case of an address does not matter; that of any other text does.</summary>
    public static bool AreEqual(object? left, object? right, string type = "tuple") => (left, right) switch
    {
        (null, _) or (_, null) => left == right,
        (string a, string b) => type.StartsWith("address", StringComparison.Ordinal)
            ? a.Equals(b, StringComparison.OrdinalIgnoreCase)
            : a == b,
        (ValueType, _) => left.Equals(right),
        (IList a, IList b) => a.Count == b.Count
            && a.Cast<object>().Zip(b.Cast<object>()).All(pair => AreEqual(pair.First, pair.Second, type)),
        _ => Fields(left).Zip(Fields(right))
            .All(pair => AreEqual(pair.First.Value, pair.Second.Value, pair.First.Type)),
    };
}
