using System.Numerics;
using CsCheck;

namespace Waxseal.Harness.Fuzzing;

/// <summary>Numbers in a range. A uniform draw from 256 bits would never be small, round or at an end.</summary>
internal sealed class NumberGen(BigInteger least, BigInteger most) : Gen<BigInteger>
{
    private readonly BigInteger origin = BigInteger.Clamp(0, least, most);
    private readonly int bits = (int)BigInteger.Max(BigInteger.Abs(least), BigInteger.Abs(most)).GetBitLength();

    public override BigInteger Generate(PCG pcg, Size? min, out Size size)
    {
        var sign = least < 0 && (most <= 0 || pcg.Next(2) == 0) ? -1 : 1;
        var nudge = (int)pcg.Next(3) - 1;
        var value = pcg.Next(10) switch
        {
            0 => least + pcg.Next(2),
            1 => most - pcg.Next(2),
            2 => origin + nudge,
            3 => origin + (sign * pcg.Next(256)),
            4 => sign * ((BigInteger.One << (int)pcg.Next((uint)bits + 1)) + nudge),
            5 => sign * (BigInteger.Pow(10, (int)pcg.Next((uint)(bits * 0.301) + 1)) + nudge),
            6 or 7 => origin + (sign * Bits(pcg, (int)pcg.Next((uint)bits + 1))),
            _ => least + Bits(pcg, bits + 16),
        };
        if (value < least || value > most)
            value = least + (BigInteger.Abs(value - least) % (most - least + 1));

        // The distance from the origin, to eight significant bits.
        var distance = BigInteger.Abs(value - origin);
        var shift = (int)Math.Max(0, distance.GetBitLength() - 8);
        size = new Size(((ulong)shift * 128) + (ulong)(distance >> shift));
        return value;
    }

    private static BigInteger Bits(PCG random, int count) =>
        new BigInteger(AbiGen.RandomBytes(random, (count / 8) + 1), isUnsigned: true) >> (8 - (count % 8));
}
