using System.Text;
using System.Text.Json.Nodes;
using Waxseal.Client.Decisions.Batches;
using static Waxseal.Client.Tests.Decisions.Batches.BatchFiles;

namespace Waxseal.Client.Tests.Decisions.Batches;

internal sealed class ManifestReadTests
{
    private static readonly BatchVector Vector = BatchVector.Five;
    private static readonly string Clean = Vector.ManifestFile!;

    private static IEnumerable<TestCaseData> SavedForms() => new Dictionary<string, byte[]>
    {
        ["compact"] = Utf8(Vector.CanonicalJson),
        ["a mark and CRLF"] = Utf8("\ufeff" + Clean.Replace("\n", "\r\n")),
        ["UTF-16"] = Encoding.Unicode.GetBytes("\ufeff" + Clean),
        ["gzip"] = Gzip(Utf8(Clean)),
        ["sorted keys, so the leaves come early"] = Utf8(Sorted(JsonNode.Parse(Clean))!.ToJsonString()),
        ["unknown keys"] = Utf8(Clean.Replace("\"root\"", "\"note\": {\"leaves\": [1]}, \"n\": 1, \"root\"")),
        ["a count with a decimal point"] = Utf8(Clean.Replace("\"leafCount\": 5", "\"leafCount\": 5.0")),
    }.Select(form => new TestCaseData(form.Value).SetArgDisplayNames(form.Key));

    [TestCaseSource(nameof(SavedForms))]
    public async Task Verify_GivesTheCleanFilesHashes_FromAFileOrAPipe(byte[] manifest)
    {
        using var files = new BatchFiles();
        using var piped = new ManifestReader(new Pipe(manifest, 7), "stdin", progress: null);
        var expected = new BatchSummary(Model, 5, Vector.Root, Vector.ManifestHash);

        (await files.VerifyAsync(manifest)).ShouldBe(expected);
        (await piped.VerifyAsync(CancellationToken.None)).ShouldBe(expected);
    }

    [TestCase("\"output\": \"APPROVE\"", "\"output\": \"REJECT\"", "line 7: leaf 0 does not match its leafHash")]
    [TestCase("\"nonce\": \"0x", "\"nonce\": \" 0x", "leaf 0 does not match")]
    [TestCase("vector-model-1", "vector-model-2", "model version")]
    [TestCase("\"leafIndex\": 3", "\"leafIndex\": 4", "leaf 3 gives its index as 4")]
    [TestCase("\"leafCount\": 5", "\"leafCount\": 6", "has 5 leaves, but its leafCount is 6")]
    [TestCase("\"root\": \"0xc7", "\"root\": \"0xc8", "but its leaves give 0xc7")]
    public async Task Verify_FindsAChange(string from, string to, string cause)
    {
        using var files = new BatchFiles();

        var error = await Should.ThrowAsync<BatchMismatchException>(() => files.VerifyAsync(Clean.Replace(from, to)));

        error.Message.ShouldContain(cause);
    }

    [TestCase("batch-v1", "batch-v2", "line 2: \"version\" is not")]
    [TestCase("\"version\"", "\"edition\"", "\"version\" is missing")]
    [TestCase("\"leaves\"", "\"rows\"", "\"leaves\" is missing")]
    [TestCase("\"leafCount\": 5", "\"leafCount\": 0", "at least 1")]
    [TestCase("\"leafCount\": 5", "\"leafCount\": \"5\"", "whole number")]
    [TestCase("\"leafCount\": 5", "\"leafCount\": 5 5", "line 4: this is not valid JSON")]
    [TestCase("\"root\": \"0xc7", "\"root\": \"0xC7", "lower-case")]
    [TestCase("\"leafHash\"", "\"hash\"", "line 7: \"leafHash\" is missing")]
    [TestCase("  ]\n}", "  ], \"LEAVES\": []}", "\"leaves\" is repeated")]
    [TestCase("  ]\n}", "  ]", "cut short")]
    [TestCase("  ]\n}", "  ]}{}", "file to end")]
    public async Task Verify_RefusesWhatIsNotAManifest(string from, string to, string cause)
    {
        using var files = new BatchFiles();

        var error = await Should.ThrowAsync<BatchInputException>(() => files.VerifyAsync(Clean.Replace(from, to)));

        error.Message.ShouldContain(cause);
    }

    [Test]
    public async Task Verify_RefusesARepeatedLastLeaf_ThoughTheRootWouldBeTheSame()
    {
        using var files = new BatchFiles();
        var manifest = JsonNode.Parse(Clean)!;
        var copy = manifest["leaves"]![4]!.DeepClone();
        copy["leafIndex"] = 5;
        manifest["leaves"]!.AsArray().Add(copy);
        manifest["leafCount"] = 6;

        var error = await Should.ThrowAsync<BatchMismatchException>(() => files.VerifyAsync(manifest.ToJsonString()));

        error.Message.ShouldContain("leaf 5 does not match");
    }

    [TestCase(new[] { 5 }, "out of range")]
    [TestCase(new[] { -1 }, "out of range")]
    [TestCase(new[] { 1, 2, 1 }, "repeated")]
    public async Task Prove_RefusesBadIndexes(int[] indexes, string cause)
    {
        using var files = new BatchFiles();
        File.WriteAllText(files.Manifest, Clean);

        var error = await Should.ThrowAsync<ArgumentException>(() => BatchManifest.ProveAsync(files.Manifest, indexes));

        error.Message.ShouldContain(cause);
    }

    private static JsonNode? Sorted(JsonNode? node) => node switch
    {
        JsonObject members => new JsonObject(members
            .OrderBy(member => member.Key, StringComparer.Ordinal)
            .Select(member => KeyValuePair.Create(member.Key, Sorted(member.Value)))),
        JsonArray items => new JsonArray([.. items.Select(Sorted)]),
        _ => node?.DeepClone(),
    };
}
