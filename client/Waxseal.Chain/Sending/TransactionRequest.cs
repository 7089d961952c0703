using System.Numerics;
using System.Text.Json.Serialization;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>A write to the chain. A route that wraps one should use <c>with</c>, to keep its other settings.</summary>
/// <param name="To">Null to deploy <paramref name="Data"/>.</param>
/// <param name="Data">The calldata, which may hold a secret.</param>
/// <param name="Value">In wei.</param>
public sealed record TransactionRequest(
    Address? To, byte[] Data, [property: JsonConverter(typeof(BigIntegerJsonConverter))] BigInteger Value = default)
{
    /// <summary>
    /// Names the action. While a transaction with this key is pending, and once it has succeeded, sending again
    /// returns that transaction's receipt and signs nothing new, even from another process.
    /// </summary>
    public string? Key { get; init; }

    /// <summary>Frees the key on success, for an action that the contract itself refuses to repeat.</summary>
    public bool ForgetWhenDone { get; init; }

    /// <summary>
    /// What the user asked for, without salts, sequence numbers or signatures. A send takes over an abandoned
    /// transaction that has its intent, in place of signing another. By default it is a hash of the call or, for a
    /// call with a <see cref="Key"/>, the key. A call that has both takes over one with a different key, which it
    /// frees: it must be able to make sense of that transaction's receipt.
    /// </summary>
    public string? Intent { get; init; }

    /// <summary>
    /// For a call that only sets a state, such as an approval or a revocation. A repeat does no harm, while an
    /// earlier transaction's effect may have been undone since, so it never takes one over.
    /// </summary>
    public bool IsIdempotent { get; init; }

    /// <summary>
    /// Sends it even if the vault cannot record it: for a reveal or a claim, where a repeat would waste only gas and
    /// silence would lose a stake.
    /// </summary>
    public bool IsUrgent { get; init; }

    /// <summary>
    /// The chain time by which it must be mined; by default, that of <see cref="Urgency"/>. It lets the call raise,
    /// resend or fill every nonce ahead of its own, and makes it urgent unless it has a <see cref="Key"/> that is kept.
    /// </summary>
    public DateTimeOffset? Deadline { get; init; }

    /// <summary>
    /// Gas beyond the estimate, for a call that costs more if someone else's is mined just before it.
    /// </summary>
    public long ExtraGas { get; init; }

    /// <summary>The same, as writes to state, which are priced by the chain's <see cref="GasSchedule"/>.</summary>
    public StateGrowth ExtraState { get; init; }

    /// <summary>The highest gas limit to sign for. A call that needs more is refused.</summary>
    public long? MaxGas { get; init; }

    /// <summary>
    /// Makes it a type-4 transaction (EIP-7702). It is given the transaction's nonce, and may be asked again. Such a
    /// call takes over an abandoned one only by its <see cref="Key"/> or <see cref="Intent"/>.
    /// </summary>
    [JsonIgnore]
    public Func<long, CancellationToken, Task<IReadOnlyList<SignedAuthorization>>>? Authorizations { get; init; }

    /// <summary>A generated function message; its <c>AmountToSend</c> is the value.</summary>
    public static TransactionRequest Of<TFunction>(Address contract, TFunction function)
        where TFunction : FunctionMessage
    {
        ArgumentNullException.ThrowIfNull(function);
        return new(contract, function.GetCallData(), function.AmountToSend);
    }

    /// <summary>A generated deployment message; its <c>AmountToSend</c> is the value.</summary>
    public static TransactionRequest Deploy<TDeployment>(TDeployment deployment)
        where TDeployment : ContractDeploymentMessage, new()
    {
        ArgumentNullException.ThrowIfNull(deployment);
        return deployment.ByteCode?.Contains('_', StringComparison.Ordinal) == true
            ? throw new ArgumentException("The contract links a library. Link it, or deploy with DeployAsync.")
            : new(null, deployment.GetDeploymentData(), deployment.AmountToSend);
    }

    /// <summary>Leaves out the calldata, which may hold a secret.</summary>
    public override string ToString() => To is { } to ? $"A call to {to}" : "A deployment";

    internal void Validate()
    {
        ArgumentNullException.ThrowIfNull(Data);
        ArgumentOutOfRangeException.ThrowIfNegative(Value);
        ArgumentOutOfRangeException.ThrowIfNegative(ExtraGas);
    }

    internal async Task<List<Authorisation>?> AuthorizeAsync(long nonce, CancellationToken cancellationToken) =>
        Authorizations is null
            ? null
            : (await Authorizations(nonce, cancellationToken).ConfigureAwait(false))
                .Select(each => each.ToAuthorisation())
                .ToList();
}
