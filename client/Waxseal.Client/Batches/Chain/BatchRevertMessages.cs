using Waxseal.Client.Chain;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>The batch contract's errors, in sentences.</summary>
internal sealed class BatchRevertMessages : IRevertMessageProvider
{
    public string? Explain(string errorName, IReadOnlyList<object> arguments) => errorName switch
    {
        "ZeroRoot" => "A batch's root cannot be zero.",
        "InvalidLeafCount" => "A batch needs at least one leaf.",
        "OnlyBatchCommitter" => "Only the account that committed a batch can reveal it. Check the id and the signer.",
        "LeafIndexOutOfRange" => "The batch has no leaf with that index.",
        "LeafAlreadyRevealed" => "A leaf is already revealed. Reveal again, and the open ones are passed over.",
        "ProofLengthMismatch" => "A proof does not have the length that this batch needs.",
        "LeafHashMismatch" => "A leaf and its proof do not give the batch's root. Check the manifest and the id.",
        "EmptyRevealSet" => "A reveal needs at least one leaf.",
        "RevealSetLengthMismatch" => "A reveal needs one proof for each leaf.",
        _ => null,
    };
}
