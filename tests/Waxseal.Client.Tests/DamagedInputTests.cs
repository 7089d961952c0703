using System.Text;
using System.Text.Json;
using Waxseal.Client.Arcade;
using Waxseal.Client.Channels;
using Waxseal.Client.Decisions;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Client.Decisions.Gemini;
using Waxseal.Client.Decisions.OpenClaw;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Client.Tests.Decisions.Batches;
using Waxseal.Primitives.Tests;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests;

/// <summary>Each parser takes mutated input, or refuses it with the one exception that it documents.</summary>
[Parallelizable]
internal sealed class DamagedInputTests
{
    private static readonly string Word = $"0x{new string('a', 64)}";

    [Test]
    public void ShortTexts_AreRefusedCleanly()
    {
        Mutate<FormatException>("12.000000000000000345", text => Ether.Parse(text));
        Mutate<FormatException>("rock, p Scissors", text => Strategy.Parse(text));
        Mutate<FormatException>("1,2,3,0", text => Guard.AsFormat(() => PieceParts.Parse(text)));
        Mutate<FormatException>(Word, text => VaultKey.Parse(text));
    }

    [Test]
    public void AGeminiEnvelope_IsRefusedCleanly()
    {
        var config = JsonElement.Parse("""{"temperature":0.5,"stopSequences":["END"],"candidateCount":2}""");
        var settings = GeminiSettings.Read(config, "gemini-1", GeminiTemplate.V2, JsonElement.Parse("[{}]"));

        Mutate<FormatException>(
            new GeminiEnvelope("Ship?", "gemini-1", settings).Text, text => GeminiEnvelope.Parse(text));
    }

    [Test]
    public void ARecordAndAnAgentsLog_AreRefusedCleanly()
    {
        Mutate<FormatException>(
            $$"""
            {"network":"bsc","chainId":56,"contract":"{{Word[..42]}}","commitId":"1","hash":"{{Word}}",
            "commitTx":"{{Word}}","revealTx":"{{Word}}","prompt":"p","output":"o","modelVersion":"m","nonce":"n"}
            """,
            text => new DecisionReport { IncludePrompt = true }.Render(CycleRecord.Parse(text)));
        Mutate<FormatException>(
            $$$"""
            {"sessionId":"s","agentId":"a","eventType":"e","timestamp":"2026-01-31T09:30:00Z","prompt":"p",
            "output":"o","modelVersion":"gemini","nonce":"{{{Word}}}","generationConfig":{"topP":1},
            "metadata":{"n":[1]}}
            """,
            text => OpenClawRun.Read(JsonInput.Parse(text, "The log")));
    }

    [Test]
    public void ADeploymentRecord_IsRefusedCleanly()
    {
        using var folder = new TempFolder();
        var sample = Repository.PathOf("tests/Waxseal.Cli.Tests/Baselines/Fixtures/1.0.0/deployment.json");

        Mutate<InvalidDataException>(File.ReadAllText(sample), count: 300, read: text =>
        {
            File.WriteAllBytes(folder.PathOf("record.json"), Encoding.UTF8.GetBytes(text));
            DeploymentRecord.Load(folder.PathOf("record.json"));
        });
    }

    [Test]
    public void AWebSocketHandshake_IsRefusedCleanly() => Mutate<IOException>(
        "GET / HTTP/1.1\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: a2V5\r\n\r\n",
        text =>
        {
            using var stream = new MemoryStream();
            stream.Write(Encoding.UTF8.GetBytes(text));
            stream.Position = 0;
            WebSocketUpgrade.AnswerAsync(stream, default).GetAwaiter().GetResult();
        });

    [Test]
    public async Task RowsManifestsAndProofs_AreRefusedCleanly_AndNoOtherRootIsAccepted()
    {
        using var files = new BatchFiles();
        await files.BuildAsync(BatchFiles.Rows(3));
        var manifest = File.ReadAllText(files.Manifest);
        var root = (await BatchManifest.VerifyAsync(files.Manifest)).Root;
        var proof = File.ReadAllText(Repository.PathOf("tests/Waxseal.Cli.Tests/Baselines/Fixtures/1.0.0/proof.json"));

        Mutate<BatchInputException>(proof, text => LeafProof.Read(new MemoryStream(BatchFiles.Utf8(text))));
        Mutate<BatchInputException>(manifest, count: 300, read: text =>
        {
            using var reader = new ManifestReader(new MemoryStream(BatchFiles.Utf8(text)), "manifest");
            var (batch, _) = reader.CheckAsync().GetAwaiter().GetResult();
            (batch?.Root ?? root).ShouldBe(root);
        });
        Mutate<BatchInputException>(BatchFiles.Rows(2), count: 150, read: text =>
        {
            File.Delete(files.Manifest);
            files.BuildAsync(text).GetAwaiter().GetResult();
        });
    }

    [Test]
    public async Task AnEndlessPipe_IsNotKeptAsAManifest()
    {
        using var reader = new ManifestReader(new Pipe("{"u8.ToArray(), 4096, (byte)'y'), "manifest");

        await Should.ThrowAsync<BatchInputException>(reader.VerifyAsync());
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void AnEndlessFile_IsRefusedByItsStart() => Should
        .Throw<InvalidDataException>(() => WaxsealJson.ReadVersioned<object>("/dev/zero", "backup", 1, 64 << 20))
        .Message.ShouldContain("not JSON at line 1");

    private static void Mutate<TException>(string seed, Action<string> read, int count = 1500)
        where TException : Exception =>
        Seeded.ShouldOnlyBeRefusedWith<TException, string>(Seeded.Mutations([seed], count), read);
}
