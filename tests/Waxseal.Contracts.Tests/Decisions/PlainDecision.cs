using Nethereum.ABI;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;
using Waxseal.Contracts.DecisionCommitment;

namespace Waxseal.Contracts.Tests.Decisions;

/// <summary>A decision, hashed by Nethereum's general encoder.</summary>
internal sealed record PlainDecision(string Prompt, string Output, string Model, string Nonce)
{
    /// <summary>The model version of the gas scenarios: 16 bytes.</summary>
    public const string UsualModel = "model-v1.0.0-abc";

    public static PlainDecision Sample { get; } = new(
        "Ship release 4.2?", "APPROVE ✓", UsualModel, "0x" + Digits("n", 64));

    public byte[] Hash() => new ABIEncode().GetSha3ABIEncoded(Fields());

    public byte[] LeafHash(int index) => new ABIEncode().GetSha3ABIEncoded([.. Fields(), new("uint256", index)]);

    /// <summary>A decision of hex digits that never repeat, so that a misplaced byte shows.</summary>
    public static PlainDecision OfSize(int prompt, int output, int seed = 0) =>
        new(Digits($"p{seed}", prompt), Digits($"o{seed}", output), UsualModel, "0x" + Digits($"n{seed}", 64));

    public Task<TransactionReceipt> CommitAsync(DecisionCommitmentService contract) =>
        contract.CommitDecisionRequestAndWaitForReceiptAsync(Hash());

    public Task<TransactionReceipt> RevealAsync(DecisionCommitmentService contract, int id, bool toLog) => toLog
        ? contract.RevealDecisionToLogRequestAndWaitForReceiptAsync(id, Prompt, Output, Model, Nonce)
        : contract.RevealDecisionRequestAndWaitForReceiptAsync(id, Prompt, Output, Model, Nonce);

    private static string Digits(string seed, int length) => string.Concat(
        Enumerable.Range(0, (length + 63) / 64)
            .Select(block => Sha3Keccack.Current.CalculateHash($"{seed}:{block}")))[..length];

    private ABIValue[] Fields() =>
        [new("string", Prompt), new("string", Output), new("string", Model), new("string", Nonce)];
}
