using Waxseal.Cli.Tests.Decisions;
using Waxseal.Client.Decisions;
using Waxseal.Client.Decisions.Attestations;
using Waxseal.Primitives;

namespace Waxseal.Cli.Tests.Attestations;

internal sealed class AttestationEncodingTests
{
    [Test]
    public void Claim_GivesTheVectorsData([Range(0, 2)] int index)
    {
        var vector = JsonField.Of(Vectors.Of("attestations")[index]);

        Hex.Encode(AttestationClaim.Read(vector["claim"]).Encode()).ShouldBe(vector["data"].Text());
    }

    [TestCase(AbiMode.Eas, "easCalldata")]
    [TestCase(AbiMode.Flat, "flatCalldata")]
    public void Request_GivesTheVectorsCall(AbiMode mode, string expected)
    {
        var vector = JsonField.Of(Vectors.Of("attestations")[0]);
        var request = new AttestationRequest(vector["recipient"].AsAddress(), Hex.Decode(vector["data"].Text()));

        $"{request.ToCall(vector["schemaUid"].AsHash(), mode)}".ShouldBe(vector[expected].Text());
    }
}
