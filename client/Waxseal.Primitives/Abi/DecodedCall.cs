namespace Waxseal.Primitives;

/// <summary>A call, decoded.</summary>
/// <param name="Function">The function that its selector names.</param>
/// <param name="Arguments">The arguments, in order.</param>
/// <param name="Trailing">Bytes after the arguments, which some wallets add and a contract ignores.</param>
public sealed record DecodedCall(
    AbiFunction Function, IReadOnlyList<AbiArgument> Arguments, ReadOnlyMemory<byte> Trailing);

/// <summary>One argument of a call, or one member of a struct.</summary>
/// <param name="Name">Its name; empty if the ABI gives none.</param>
/// <param name="Type">Its canonical ABI type.</param>
/// <param name="Value">
/// A <c>BigInteger</c>, <c>bool</c>, <see cref="Address"/>, <c>byte[]</c> or <c>string</c>; an <c>object[]</c> of
/// values for an array; an <c>AbiArgument[]</c> for a struct.
/// </param>
public sealed record AbiArgument(string Name, string Type, object Value);
