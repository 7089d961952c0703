using System.Text.Json;
using Waxseal.Cli.Tests.Decisions;
using Waxseal.Client.Decisions.Attestations;
using Waxseal.Primitives;

namespace Waxseal.Cli.Tests.Attestations;

internal sealed class AttestationEncodingTests
{
    [Test]
    public void Claim_GivesTheVectorsData([Range(0, 2)] int index)
    {
        var vector = Vectors.Of("attestations")[index]!;

        var claim = AttestationClaim.Read(new(JsonSerializer.SerializeToElement(vector["claim"])));

        Hex.Encode(claim.Encode()).ShouldBe($"{vector["data"]}");
    }

    [TestCase(AbiMode.Eas, "easCalldata")]
    [TestCase(AbiMode.Flat, "flatCalldata")]
    public void Request_GivesTheVectorsCall(AbiMode mode, string expected)
    {
        var vector = Vectors.Of("attestations")[0]!;
        var request = new AttestationRequest(Address.Parse($"{vector["recipient"]}"), Hex.Decode($"{vector["data"]}"));

        $"{request.ToCall(Hash32.Parse($"{vector["schemaUid"]}"), mode)}".ShouldBe($"{vector[expected]}");
    }
}
