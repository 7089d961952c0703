using System.Numerics;
using System.Text.Json.Serialization;
using Nethereum.Contracts;
using Waxseal.Primitives;

namespace Waxseal.Client.Accounts;

/// <summary>One call that an account makes.</summary>
/// <param name="To">The contract or recipient. Zero means the account itself.</param>
/// <param name="Value">In wei, paid from the account's own balance.</param>
/// <param name="Data">The calldata.</param>
public sealed record AccountCall(
    Address To, [property: JsonConverter(typeof(BigIntegerJsonConverter))] BigInteger Value, CallData Data)
{
    /// <summary>A generated function message; its <c>AmountToSend</c> is the value.</summary>
    public static AccountCall Of<TFunction>(Address contract, TFunction message)
        where TFunction : FunctionMessage => new(contract, message.AmountToSend, CallData.Of(message));

    /// <summary>A plain transfer of ETH.</summary>
    public static AccountCall Transfer(Address to, BigInteger wei) => new(to, wei, new CallData([]));

    /// <summary>Leaves out the calldata, which may hold a secret.</summary>
    public override string ToString() => $"A call to {To}";

    internal static AccountCall OfSelf<TFunction>(TFunction message)
        where TFunction : FunctionMessage => Of(Address.Zero, message);

    /// <summary>The ABI encoder would wrap a negative amount round to a huge one.</summary>
    internal static void Check(IReadOnlyList<AccountCall> calls)
    {
        if (calls.Any(call => call?.Data is null || call.Value.Sign < 0 || call.Value.GetBitLength() > 256))
            throw new ArgumentException("A call is null, or its value is not an amount of wei.");
    }
}
