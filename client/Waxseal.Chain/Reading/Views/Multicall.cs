using System.Buffers.Binary;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>
/// Many views as one <c>eth_call</c> that needs no contract on the chain: creation code makes each call and reverts
/// with the answers. Answers that it returned would count as code, which is limited to 24 KiB and costs gas.
/// </summary>
/// <remarks>
/// A call is its address, its length in two bytes, and its data. An answer is four bytes, with success in the top bit
/// and the length in the rest, and its data. A marker on each side shows that the answers are ours and whole.
/// </remarks>
internal static class Multicall
{
    /// <summary>What the calls may add up to, under the 48 KiB that EIP-3860 allows creation code.</summary>
    public const int MaxBytes = 48_000;

    private const uint Succeeded = 1u << 31;

    // The stack holds `out`, where the next answer goes, and `in`, where the next call is.
    private static readonly byte[] Program = Convert.FromHexString(
        "386000600039" // 00  copy this code, the calls and the marker to memory
        + "386079" // 06  out = codesize, in = 0x79
        + "5b600581380310" // 09  stop if only the marker is left,
        + "6207a1205a1017" // 10  or under 500,000 gas,
        + "82620800001017606657" // 17  or if out is past 512 KiB
        + "5a60006000" // 21  note the gas
        + "835160501c61ffff16" // 26  the call's length,
        + "84601601" // 2f  its data
        + "855160601c" // 33  and its address
        + "8282019650" // 38  in = the end of its data
        + "5afa" // 3d  STATICCALL, so that no call changes what the next one sees
        + "9060031c5a10606457" // 3f  stop without its answer if it took 7/8 of the gas, as it may have run short
        + "601f1b3d1760e01b8252" // 48  write success and length,
        + "3d6000836004013e" // 52  then the answer
        + "903d0160040190600956" // 5a  advance out, and go round
        + "5b505b50" // 64  stop:
        + "6004380380518252" // 68  write the marker again
        + "9060040181900390fd"); // 70  and revert with everything from the first marker on

    private static ReadOnlySpan<byte> Marker => "view"u8;

    public static int SizeOf(byte[] data) => Address.Size + sizeof(ushort) + data.Length;

    public static byte[] Encode(IEnumerable<(Address To, byte[] Data)> calls)
    {
        List<byte> code = [.. Program];
        foreach (var (to, data) in calls)
            code.AddRange([.. to.AsSpan(), (byte)(data.Length >> 8), (byte)data.Length, .. data]);
        return [.. code, .. Marker];
    }

    /// <summary>The answers to as many of the first calls as there was gas and room for.</summary>
    /// <returns>Null if the bytes are anything else, or were cut short.</returns>
    public static List<(bool Success, byte[] Data)>? Decode(ReadOnlySpan<byte> revertData)
    {
        if (revertData.Length < 2 * Marker.Length || !revertData.StartsWith(Marker) || !revertData.EndsWith(Marker))
            return null;

        List<(bool, byte[])> answers = [];
        for (var rest = revertData[Marker.Length..^Marker.Length]; !rest.IsEmpty;)
        {
            if (!BinaryPrimitives.TryReadUInt32BigEndian(rest, out var header)
                || (header & ~Succeeded) > rest.Length - sizeof(uint))
                return null;

            var end = sizeof(uint) + (int)(header & ~Succeeded);
            answers.Add((header >= Succeeded, rest[sizeof(uint)..end].ToArray()));
            rest = rest[end..];
        }

        return answers;
    }
}
