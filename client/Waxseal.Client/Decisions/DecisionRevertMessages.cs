using Nethereum.ABI.FunctionEncoding.Attributes;
using Nethereum.Contracts;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>The decision contract's errors, in sentences.</summary>
internal sealed class DecisionRevertMessages : IRevertMessageProvider
{
    /// <summary>
    /// The exception that the contract would have caused, for a call that the client refuses to make.
    /// </summary>
    public static ContractRefusedException Of<TError>()
        where TError : IErrorDTO =>
        WaxsealReverts.Decoder.Decode(Hex.Decode(ABITypedRegistry.GetError<TError>().Sha3Signature));

    public string? Explain(string errorName, IReadOnlyList<object> arguments) => errorName switch
    {
        "OnlyCommitter" => "Only the account that made a commitment can reveal it. Check the id and the signer.",
        // The games have an error of this name too, so the sentence must suit a move as well.
        "AlreadyRevealed" => "That commitment is already revealed, so there is nothing more to send.",
        "HashMismatch" =>
            "The prompt, output, model version and nonce do not give the committed hash. Every byte counts, including "
            + "a final line break and the nonce's letter case.",
        "NotRevealed" => "That commitment has not been revealed yet.",
        _ => null,
    };
}
