using System.Numerics;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Deployment;

/// <summary>Creation code that a record's author might write, in EVM opcodes.</summary>
internal static class Forgery
{
    /// <summary>A contract that creates another from whatever calldata it is sent, or else fails.</summary>
    public static byte[] Factory { get; } = Returning(Hex.Decode("365f5f37365f5ff0600c57fe5b00"));

    /// <summary>The same by CREATE2, with the first word as the salt.</summary>
    public static byte[] Create2Factory { get; } = Returning(Hex.Decode("602036038060205f375f35905f5ff5601357fe5b00"));

    /// <summary>A constructor that writes to storage, and then returns this runtime code.</summary>
    public static byte[] Returning(byte[] runtime, params (Hash32 Slot, BigInteger Value)[] storage)
    {
        const byte Push32 = 0x7f, Push2 = 0x61, Store = 0x55;
        byte[] writes =
        [
            .. storage.SelectMany(each =>
                (byte[])[Push32, .. Hex.Decode($"{each.Value:x64}"), Push32, .. each.Slot.AsSpan(), Store]),
        ];
        var start = writes.Length + 11;

        // DUP1, then PUSH0 CODECOPY PUSH0 RETURN.
        byte[] ending = [Push2, .. Two(runtime.Length), 0x80, Push2, .. Two(start), 0x5f, 0x39, 0x5f, 0xf3];
        return [.. writes, .. ending, .. runtime];

        static byte[] Two(int number) => [(byte)(number >> 8), (byte)number];
    }
}
