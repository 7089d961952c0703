using System.ComponentModel;
using System.Globalization;
using System.Numerics;

namespace Waxseal.Chain;

/// <summary>
/// .NET has no type converter for <see cref="BigInteger"/>, and configuration binding skips a property without one in
/// silence, which would leave a fee unlimited. The binder ignores a converter that is named on the property.
/// </summary>
internal sealed class BigIntegerBinding : TypeConverter
{
    /// <summary>Registers this converter, unless the program has its own.</summary>
    public static void Register()
    {
        if (!TypeDescriptor.GetConverter(typeof(BigInteger)).CanConvertFrom(typeof(string)))
            TypeDescriptor.AddAttributes(typeof(BigInteger), new TypeConverterAttribute(typeof(BigIntegerBinding)));
    }

    public override bool CanConvertFrom(ITypeDescriptorContext? context, Type sourceType) =>
        sourceType == typeof(string);

    public override object ConvertFrom(ITypeDescriptorContext? context, CultureInfo? culture, object value) =>
        BigInteger.Parse((string)value, NumberStyles.Integer, CultureInfo.InvariantCulture);
}
