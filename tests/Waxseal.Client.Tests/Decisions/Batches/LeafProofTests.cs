using System.Text;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Decisions.Batches;

internal sealed class LeafProofTests
{
    private static readonly string Clean = BatchVector.Five.LastLeafProofFile!;

    private static IEnumerable<TestCaseData> Forgeries()
    {
        var proof = Read(Clean);
        (string Name, LeafProof Proof, string Cause)[] forgeries =
        [
            ("another output", proof with { Output = "APPROVE" }, "hashes to"),
            ("another model", proof with { ModelVersion = "other" }, "hashes to"),
            ("another root", proof with { Root = proof.LeafHash }, "leads to"),
            ("another sibling", proof with { Siblings = [.. proof.Siblings.SkipLast(1), Hash32.Zero] }, "leads to"),
            ("a step missing", proof with { Path = [false, false] }, "3 siblings but 2 path steps"),
            ("the padding's path", proof with { Path = [true, false, true] }, "does not lead to index 4"),
            ("a leaf as its own root",
                proof with { Siblings = [], Path = [], Root = proof.LeafHash }, "does not lead to index 4"),
        ];
        return forgeries.Select(each => new TestCaseData(each.Proof, each.Cause).SetArgDisplayNames(each.Name));
    }

    [Test]
    public void Read_ThenWrite_GivesTheSameFile()
    {
        var proof = Read(Clean);

        proof.Verify();
        proof.ToJson().ShouldBe(Clean);
        LeafProof.Read(new MemoryStream(Encoding.Unicode.GetBytes("\ufeff" + Clean.Replace("\n", "\r\n"))))
            .ShouldBe(proof);
    }

    [TestCaseSource(nameof(Forgeries))]
    public void Verify_Refuses(LeafProof proof, string cause) =>
        Should.Throw<BatchMismatchException>(proof.Verify).Message.ShouldContain(cause);

    [Test]
    public void Verify_RefusesASecondAnswerForOneIndex()
    {
        var yes = DecisionHash.ComputeLeaf("p", "YES", "m", "n", 0);
        var no = DecisionHash.ComputeLeaf("p", "NO", "m", "n", 0);
        var second = Read(Clean) with
        {
            LeafIndex = 0,
            LeafHash = no,
            Prompt = "p",
            Output = "NO",
            ModelVersion = "m",
            Nonce = "n",
            Siblings = [yes],
            Path = [true],
            Root = Keccak256.HashPair(yes, no),
        };

        Should.Throw<BatchMismatchException>(second.Verify).Message.ShouldContain("does not lead to index 0");
    }

    [TestCase("batch-v1", "batch-v9", "line 2: \"batchVersion\" is not")]
    [TestCase("\"nonce\"", "\"salt\"", "line 5: \"nonce\" is missing")]
    [TestCase("true", "1", "\"path\" must be true or false")]
    [TestCase("\"0xbb3a", "\"0xbb3", "line 14: \"siblings\" must be 0x and 64")]
    [TestCase("\"merkleRoot\"", "\"leafHash\"", "repeated")]
    public void Read_RefusesWhatIsNotAProof(string from, string to, string cause) =>
        Should.Throw<BatchInputException>(() => Read(Clean.Replace(from, to))).Message.ShouldContain(cause);

    private static LeafProof Read(string text) => LeafProof.Read(new MemoryStream(BatchFiles.Utf8(text)));
}
