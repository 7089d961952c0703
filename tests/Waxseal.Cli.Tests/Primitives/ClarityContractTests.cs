using Waxseal.Cli.Tests.Common;
using Waxseal.Primitives;
using Waxseal.Primitives.Clarity;

namespace Waxseal.Cli.Tests.Primitives;

/// <summary>Hashes, types and signatures from C#, on the real Clarity VM.</summary>
[Parallelizable]
internal sealed class ClarityContractTests
{
    private const string Secret = "rock 🦆";

    private static readonly ClarityPrincipal Alice =
        ClarityPrincipal.Parse("ST1PQHQKV0RJXZFY1DGX8MNSNYVE3VGZJSRTPGZGM");

    private static readonly ClarityPrincipal Bob = new(26, Enumerable.Repeat((byte)7, 20).ToArray());
    private static readonly ClarityPrincipal Contract = ClarityPrincipal.Parse($"{Alice.Address}.commit-reveal");

    [Test]
    public async Task ARound_OpensOnlyItsSendersCommitment_InItsPhase_Once()
    {
        var salt = Salt.Generate();
        #region docs:clarity-commitment
        Hash32 commitment = ClarityCommitment.ComputeForRound(
            Sip018.TestnetChainId, Contract, round: 0, sender: Alice, Secret, salt);
        #endregion
        var late = ClarityCommitment.ComputeForRound(Sip018.TestnetChainId, Contract, 2, Bob, Secret, salt);

        await ShouldGiveAsync(
            (Call(Alice, "open-round", "u0", "u2"), "(err u100)"),
            (Call(Alice, "open-round", "u2", "u52561"), "(err u100)"),
            (Call(Alice, "commit", "u0", $"{commitment}"), "(err u101)"),
            (Call(Bob, "open-round", "u2", "u2"), "(ok u0)"),
            (Call(Bob, "open-round", "u2", "u2"), "(ok u1)"),
            (Call(Bob, "open-round", "u2", "u2"), "(ok u2)"),
            (Call(Alice, "commit", "u0", "0x01"), "(err u104)"),
            (Call(Alice, "commit", "u0", $"{commitment}"), "(ok true)"),
            (Call(Alice, "commit", "u0", $"{late}"), "(err u103)"),
            (Call(Alice, "commit", "u1", $"{commitment}"), "(ok true)"),
            (Call(Bob, "commit", "u2", $"{late}"), "(ok true)"),
            (1, null),
            (Call(Bob, "commit", "u0", $"{commitment}"), "(ok true)"),
            (Reveal(Alice, "u0"), "(err u105)"),
            (1, null),
            (Call(Bob, "commit", "u1", $"{commitment}"), "(err u102)"),
            (Reveal(Bob, "u1"), "(err u107)"),
            (Reveal(Bob, "u0"), "(err u108)"),
            (Reveal(Alice, "u1"), "(err u108)"),
            (Call(Alice, "reveal", "u0", "u\"paper\"", salt.ToHex()), "(err u108)"),
            ($"(contract-call? {Contract} get-secret u0 {Alice})", "none"),
            (1, null),
            (Reveal(Alice, "u0"), $"(ok u\"{Secret}\")"),
            (Reveal(Alice, "u0"), "(err u109)"),
            ($"(contract-call? {Contract} get-secret u0 {Alice})", $"(some u\"{Secret}\")"),
            ($"(contract-call? {Contract} get-commitment u0 {Alice})", $"(some {commitment})"),
            (1, null),
            (Reveal(Bob, "u2"), "(err u106)"));

        object Reveal(ClarityPrincipal sender, string round) =>
            Call(sender, "reveal", round, $"u\"{Secret}\"", salt.ToHex());
    }

    [Test]
    public async Task TypedDecodingAndSip018_AgreeWithTheVm()
    {
        string[] types =
        [
            "int", "uint", "bool", "principal", "(buff 1)", "(string-ascii 1)", "(string-utf8 1)", "(optional uint)",
            "(response uint bool)", "(list 1 uint)", "{ a: uint, b: bool }",
        ];
        string[] literals =
        [
            "1", "u1", "true", $"{Contract}", "0x01", "0x0102", "\"a\"", "\"ab\"", "u\"🦆\"", "u\"ab\"",
            "none", "(some 1)", "(ok u1)", "(err u1)", "(list)", "(list u1 u2)", "{ a: u1 }", "{ a: u1, b: true }",
        ];
        var decodings =
            from type in types
            from bytes in literals.Select(literal => ClarityValue.Parse(literal).Serialize())
            let code = $"(from-consensus-buff? {type} {Hex.Encode(bytes)})"
            select ((object)code, (string?)Decode(bytes, type));
        using var key = PrivateKey.Generate();
        var domain = Sip018.Domain("App", "1", Sip018.TestnetChainId);
        var recover = $"""
            (secp256k1-recover? (sha256 (concat 0x534950303138 (concat
              (sha256 (unwrap-panic (to-consensus-buff? {domain}))) (sha256 (unwrap-panic (to-consensus-buff? u7))))))
              {Hex.Encode(Sip018.Sign(key, domain, new ClarityUInt(7)))})
            """;

        await ShouldGiveAsync([.. decodings, (recover, $"(ok {Hex.Encode(key.PublicKey.ToCompressed())})")]);

        static string Decode(byte[] bytes, string type)
        {
            try
            {
                return $"(some {ClarityValue.Deserialize(bytes, type)})";
            }
            catch (FormatException)
            {
                return "none";
            }
        }
    }

    private static object Call(ClarityPrincipal sender, string name, params string[] literals) => new
    {
        sender = sender.Address,
        name,
        args = literals.Select(literal => Hex.Encode(ClarityValue.Parse(literal).Serialize())),
    };

    private static async Task ShouldGiveAsync(params (object Step, string? Expected)[] steps)
    {
        var results = await NodeScript.RunAsync(
            "Primitives/clarity-vm.mjs", new { deployer = Alice.Address, steps = steps.Select(each => each.Step) });

        foreach (var (index, (step, expected)) in steps.Index().Where(each => each.Item.Expected is not null))
        {
            ClarityValue.Deserialize(Hex.Decode($"{results[index]}"))
                .ShouldBe(ClarityValue.Parse(expected!), $"Step {index}: {step}");
        }
    }
}
