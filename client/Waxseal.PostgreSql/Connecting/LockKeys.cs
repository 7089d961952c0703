using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace Waxseal.PostgreSql;

/// <summary>Keys of advisory locks. Every version that shares a database must agree on them.</summary>
internal static class LockKeys
{
    // Each is the first half of a key of two integers, and spells "wxs" and a number.
    public const int Migration = 0x77787301;
    public const int VaultWrite = 0x77787302;
    public const int Trail = 0x77787303;
    public const int Anchors = 0x77787304;

    /// <summary>A lease's key, which is even. Whoever is next in line for it holds the odd one after it.</summary>
    public static long OfLease(string name) =>
        BinaryPrimitives.ReadInt64BigEndian(SHA256.HashData(Encoding.UTF8.GetBytes($"waxseal/{name}"))) & ~1L;
}
