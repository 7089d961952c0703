namespace Waxseal.Primitives;

/// <summary>The code that EIP-7702 leaves in a delegated account: <c>0xef0100</c> and the delegate's address.</summary>
public static class Delegation
{
    private static ReadOnlySpan<byte> Prefix => [0xef, 0x01, 0x00];

    /// <summary>The code of an account that delegates to a contract; empty for the zero address.</summary>
    public static byte[] CodeFor(Address target) => target.IsZero ? [] : [.. Prefix, .. target.AsSpan()];

    /// <summary>The contract that an account with this code delegates to, or null if it is not a delegation.</summary>
    public static Address? TargetOf(ReadOnlySpan<byte> code) =>
        code.Length == Prefix.Length + Address.Size && code.StartsWith(Prefix)
            ? new Address(code[Prefix.Length..])
            : null;
}
