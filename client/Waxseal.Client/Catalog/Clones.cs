using Waxseal.Primitives;

namespace Waxseal.Client.Deployment;

/// <summary>ERC-1167's minimal proxy.</summary>
internal static class Clones
{
    private static readonly byte[] Start = Hex.Decode("363d3d373d3d3d363d73");
    private static readonly byte[] End = Hex.Decode("5af43d82803e903d91602b57fd5bf3");

    /// <summary>The address that this code forwards to; null if it is not a clone's.</summary>
    public static Address? TargetOf(ReadOnlySpan<byte> code) =>
        code.Length == Start.Length + Address.Size + End.Length && code.StartsWith(Start) && code.EndsWith(End)
            ? new Address(code.Slice(Start.Length, Address.Size))
            : null;
}
