using System.Collections;
using System.Globalization;
using System.Numerics;
using CsCheck;
using Nethereum.Util;
using Waxseal.Harness.Decoding;

namespace Waxseal.Harness.Fuzzing;

/// <summary>CsCheck generators for ABI types. They favour the edges, and shrink towards zero and the empty.</summary>
public static class AbiGen
{
    private static readonly int[] Lengths = [0, 0, 1, 2, 4, 20, 31, 32, 33, 64, 65, 300];

    private static readonly string[] Characters =
        ["a", "Z", "0", "9", " ", "-", "\"", "\\", "<", "\n", "\0", "é", "語", "🎲"];

    /// <summary>A <c>uintN</c>.</summary>
    public static Gen<BigInteger> UintN(int bits = 256) => Between(0, (BigInteger.One << Checked(bits)) - 1);

    /// <summary>An <c>intN</c>.</summary>
    public static Gen<BigInteger> IntN(int bits = 256) =>
        Between(-(BigInteger.One << (Checked(bits) - 1)), (BigInteger.One << (bits - 1)) - 1);

    /// <summary>
    /// A number in a range, both ends included. It is often an end, small, or next to a power of two or ten.
    /// </summary>
    public static Gen<BigInteger> Between(BigInteger min, BigInteger max)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(min, max);
        return new NumberGen(min, max);
    }

    /// <summary>A value to send: up to 100 ETH, so that an account can afford a run of them.</summary>
    public static Gen<BigInteger> Wei() => Between(0, 100 * BigInteger.Pow(10, 18));

    /// <summary>One of these actors. It shrinks towards the first.</summary>
    public static Gen<Actor> Actor(params Actor[] actors)
    {
        ArgumentOutOfRangeException.ThrowIfZero(actors.Length, nameof(actors));
        return new Drawn<Actor>((random, size) => actors[Index(random, size, actors.Length)]);
    }

    /// <summary>Mostly one of these addresses; otherwise zero, the highest or a random one.</summary>
    public static Gen<string> Address(params string[] known)
    {
        string[] edges = [.. known.Select(Hex.Address), AddressUtil.ZERO_ADDRESS, $"0x{new string('f', 40)}"];
        return new Drawn<string>((random, size) =>
        {
            var index = Index(random, size, known.Length > 0 && random.Next(4) != 0 ? known.Length : edges.Length + 1);
            return index < edges.Length ? edges[index] : $"0x{Convert.ToHexStringLower(RandomBytes(random, 20))}";
        });
    }

    /// <summary>A <c>bytes</c>, often empty or next to a whole number of words.</summary>
    public static Gen<byte[]> Bytes() => new Drawn<byte[]>((random, size) => Fill(random, size, Length(random, size)));

    /// <summary>A <c>bytesN</c>, often all zeros or all ones.</summary>
    public static Gen<byte[]> BytesN(int length = 32)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(length, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, 32);
        return new Drawn<byte[]>((random, size) => Fill(random, size, length));
    }

    /// <summary>A <c>string</c>, with quotes, control characters and characters of several bytes.</summary>
    public static Gen<string> Text() => new Drawn<string>((random, size) =>
    {
        var alphabet = 1 + Index(random, size, Characters.Length);
        return string.Concat(
            Enumerable.Range(0, Length(random, size)).Select(_ => Characters[random.Next((uint)alphabet)]));
    });

    /// <summary>A generated function message or struct, with every field drawn to suit its ABI type.</summary>
    /// <param name="addresses">What its addresses mostly are.</param>
    /// <exception cref="NotSupportedException">A field has a fixed-point or function type.</exception>
    public static Gen<T> Of<T>(params string[] addresses)
        where T : new() =>
        Boxed("tuple", typeof(T), Address(addresses)).Select(value => (T)value);

    private static Gen<object> Boxed(string abi, Type type, Gen<string> address) => abi switch
    {
        [.., ']'] => ListOf(abi, type, address),
        "tuple" => StructOf(type, address),
        "address" => address.Select(value => (object)value),
        "bool" => Gen.Bool.Select(value => (object)value),
        "string" => Text().Select(value => (object)value),
        "bytes" => Bytes().Select(value => (object)value),
        ['b', 'y', 't', 'e', 's', .. var length] => BytesN(Number(length)).Select(value => (object)value),
        ['u', 'i', 'n', 't', .. var bits] => UintN(Number(bits)).Select(value => Narrow(value, type)),
        ['i', 'n', 't', .. var bits] => IntN(Number(bits)).Select(value => Narrow(value, type)),
        _ => throw new NotSupportedException($"There is no generator for the ABI type {abi}."),
    };

    private static Drawn<object> ListOf(string abi, Type type, Gen<string> address)
    {
        var bracket = abi.LastIndexOf('[');
        var item = Boxed(abi[..bracket], type.GetGenericArguments()[0], address);
        int? fixedLength = abi[(bracket + 1)..^1] is { Length: > 0 } digits ? Number(digits) : null;
        return new((random, size) =>
        {
            var list = (IList)Activator.CreateInstance(type)!;
            for (var left = fixedLength ?? Index(random, size, random.Next(8) == 0 ? 17 : 4); left > 0; left--)
                list.Add(Draw(item, random, size));
            return list;
        });
    }

    private static Drawn<object> StructOf(Type type, Gen<string> address)
    {
        var fields = MessageCodec.FieldsOf(type)
            .Select(field => (field.Property, Gen: Boxed(field.AbiType, field.Property.PropertyType, address)))
            .ToList();
        return new((random, size) =>
        {
            var value = Activator.CreateInstance(type)!;
            foreach (var (property, gen) in fields)
                property.SetValue(value, Draw(gen, random, size));
            return value;
        });
    }

    private static object Narrow(BigInteger value, Type type) =>
        type == typeof(BigInteger) ? value : Convert.ChangeType((decimal)value, type, CultureInfo.InvariantCulture);

    private static int Number(string digits) => digits == "" ? 256 : int.Parse(digits, CultureInfo.InvariantCulture);

    private static int Checked(int bits) => bits is >= 8 and <= 256 && bits % 8 == 0
        ? bits
        : throw new ArgumentOutOfRangeException(nameof(bits), $"A width is 8, 16, … or 256 bits, not {bits}.");

    private static object Draw(Gen<object> gen, PCG random, Size size)
    {
        var value = gen.Generate(random, null, out var part);
        size.Add(part);
        return value;
    }

    private static int Index(PCG random, Size size, int count)
    {
        var index = random.Next((uint)count);
        size.I += index;
        return (int)index;
    }

    private static int Length(PCG random, Size size) => Lengths[Index(random, size, Lengths.Length)];

    private static byte[] Fill(PCG random, Size size, int length) => Index(random, size, 6) switch
    {
        0 => new byte[length],
        1 => [.. Enumerable.Repeat(byte.MaxValue, length)],
        _ => RandomBytes(random, length),
    };

    internal static byte[] RandomBytes(PCG random, int length)
    {
        var bytes = new byte[length];
        for (var index = 0; index < length; index++)
            bytes[index] = (byte)random.Next();
        return bytes;
    }

    /// <summary>A generator whose function adds to the size as it draws.</summary>
    private sealed class Drawn<T>(Func<PCG, Size, T> draw) : Gen<T>
    {
        public override T Generate(PCG pcg, Size? min, out Size size) => draw(pcg, size = new Size(0));
    }
}
