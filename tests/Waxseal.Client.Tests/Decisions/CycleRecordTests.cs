using Waxseal.Client.Decisions;

namespace Waxseal.Client.Tests.Decisions;

internal sealed class CycleRecordTests
{
    private const string File = """
        {
          "network": "bscTestnet",
          "chainId": 97,
          "contract": "0x5FbDB2315678afecb367f032d93F642f64180aa3",
          "deployTx": "",
          "commitId": "12",
          "commitTx": "0x1111111111111111111111111111111111111111111111111111111111111111",
          "revealTx": "0x2222222222222222222222222222222222222222222222222222222222222222",
          "nonce": "n",
          "onchainVerify": "true",
          "replay": "skipped",
          "prompt": "a \"b\"\n<é> 🚀",
          "output": "YES",
          "modelVersion": "m"
        }

        """;

    [Test]
    public void Record_IsWrittenBackByteForByte() => CycleRecord.Parse(File).ToFile(includeText: true).ShouldBe(File);

    [Test]
    public void Text_IsLeftOutUnlessAskedFor() =>
        CycleRecord.Parse(File).ToFile(includeText: false).ShouldEndWith("\"replay\": \"skipped\"\n}\n");

    [Test]
    public void NumbersBooleansNullsAndOtherKeys_AreAccepted()
    {
        var record = CycleRecord.Parse(File
            .Replace("\"12\"", "12").Replace("\"true\"", "true").Replace("97", "\"97\"")
            .Replace("\"deployTx\": \"\"", "\"deployTx\": null, \"validations\": [{}]"));

        record.ShouldBe(CycleRecord.Parse(File));
        (record.CommitId, record.ChainId, record.IsRevealed).ShouldBe((12, 97, true));
    }

    [TestCase("", "not valid JSON")]
    [TestCase("{\n\"output\": SECRET}", "not valid JSON at line 2")]
    [TestCase("[]", "one JSON object")]
    [TestCase("{}", "not a decision record")]
    [TestCase("""{"output":"SECRET","output":"b"}""", "repeats a key")]
    [TestCase("""{"commitTx":"0x12"}""", "bad \"commitTx\"")]
    [TestCase("""{"commitId":-1}""", "bad \"commitId\"")]
    [TestCase("""{"contract":"javascript:alert(1)"}""", "bad \"contract\"")]
    [TestCase("""{"output":["SECRET"]}""", "bad \"output\"")]
    [TestCase("""{"output":"SECRET\ud83d"}""", "bad \"output\"")]
    public void BadRecord_IsRefused_WithoutQuotingItsText(string json, string cause)
    {
        var message = Should.Throw<FormatException>(() => CycleRecord.Parse(json)).Message;

        message.ShouldContain(cause);
        message.ShouldNotContain("SECRET");
    }
}
