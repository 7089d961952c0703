using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Waxseal.Client.Decisions.Batches;
using static Waxseal.Client.Tests.Decisions.Batches.BatchFiles;

namespace Waxseal.Client.Tests.Decisions.Batches;

internal sealed class BatchInputTests
{
    private const string Good = """{"prompt":"p","output":"o","nonce":"n"}""" + "\n";

    private static readonly JsonSerializerOptions Pretty = new() { WriteIndented = true };

    private static IEnumerable<TestCaseData> SavedForms()
    {
        var clean = BatchVector.Five.Ndjson;
        var lines = clean.TrimEnd('\n').Split('\n');
        var rows = lines.Select(line => JsonNode.Parse(line)!.AsObject()).ToArray();
        var forms = new Dictionary<string, byte[]>
        {
            ["byte-order mark"] = Utf8("\ufeff" + clean),
            ["files with marks joined"] = Utf8(string.Concat(lines.Select(line => $"\ufeff{line}\n"))),
            ["UTF-16"] = Encoding.Unicode.GetBytes("\ufeff" + clean),
            ["UTF-16 without a mark"] = Encoding.Unicode.GetBytes(clean),
            ["UTF-16 big-endian"] = Encoding.BigEndianUnicode.GetBytes("\ufeff" + clean),
            ["UTF-16 big-endian without a mark"] = Encoding.BigEndianUnicode.GetBytes(clean),
            ["UTF-32"] = Encoding.UTF32.GetBytes("\ufeff" + clean),
            ["CRLF"] = Utf8(string.Join("\r\n", lines)),
            ["CR"] = Utf8(string.Join("\r", lines)),
            ["blank and padded lines"] = Utf8("\n" + string.Join("\u00a0\n \t\n\n\u3000", lines) + "\n\n"),
            ["one array"] = Utf8($"[{string.Join(',', lines)}]"),
            ["an array with a last comma"] = Utf8($"[\n{string.Join(",\n", lines)},\n]\n"),
            ["a pretty array, non-ASCII escaped"] = Utf8(JsonSerializer.Serialize(rows, Pretty)),
            ["pretty objects"] = Utf8(string.Join('\n', rows.Select(row => row.ToJsonString(Pretty)))),
            ["keys reversed and in capitals"] = Utf8(string.Join('\n', rows.Select(row =>
                JsonSerializer.Serialize(
                    row.Reverse().ToDictionary(pair => pair.Key.ToUpperInvariant(), pair => pair.Value))))),
            ["an escaped key"] = Utf8(clean.Replace("\"prompt\"", "\"pr\\u006fmpt\"")),
            ["extra keys"] = Utf8(
                clean.Replace("{\"prompt\"", """{"id":1e9,"x":{"prompt":["}\"",{}]},"y":null,"prompt" """)),
            ["gzip"] = Gzip(Utf8(clean)),
            ["gzip files joined"] = [.. lines.SelectMany(line => Gzip(Utf8(line + "\n")))],
            ["gzipped UTF-16"] = Gzip(Encoding.Unicode.GetBytes("\ufeff" + clean)),
        };
        return forms.Select(form => new TestCaseData(form.Value).SetArgDisplayNames(form.Key));
    }

    private static IEnumerable<TestCaseData> Faults()
    {
        var start = Good + "\n\r\n";
        var halfAPair = MemoryMarshal.AsBytes((start + "{\"prompt\":\"\ud800\"}").AsSpan()).ToArray();
        (string Name, byte[] Input, int Line, string Cause)[] faults =
        [
            ("no prompt", Utf8(start + """{"output":"o","nonce":"n"}"""), 4, "\"prompt\" is missing"),
            ("no nonce", Utf8(start + """{"prompt":"p","output":"o"}"""), 4, "have nonces generated"),
            ("a number",
                Utf8(start + "{\"prompt\":\"p\",\n\"output\":7,\"nonce\":\"n\"}"), 5, "\"output\" must be a string"),
            ("a repeated key", Utf8(start + "{\"prompt\":\"p\",\n\"Prompt\":\"q\"}"), 5, "\"prompt\" is repeated"),
            ("a repeated extra key", Utf8(start + """{"id":1,"id":2}"""), 4, "repeated"),
            ("a lone surrogate", Utf8(start + """{"prompt":"\udc00","output":"","nonce":"n"}"""), 4, "lone surrogate"),
            ("a code page", Encoding.Latin1.GetBytes(start + "{\n\"prompt\":\"caf\u00e9\"}"), 5, "not valid text"),
            ("bad bytes in an extra key",
                Encoding.Latin1.GetBytes(start + "{\"x\":\"\u00e9\"," + Good[1..]), 4, "not valid text"),
            ("half a pair in UTF-16", halfAPair, 4, "not valid text"),
            ("half a UTF-16 unit", [.. Encoding.Unicode.GetBytes(start), 0x20], 4, "not valid text"),
            ("a lost quote", Utf8(start + "{\"prompt\":\"p}\n" + Good), 4, "not valid JSON"),
            ("a lost brace", Utf8(start + Good.Replace("}", "") + Good + Good), 4, "stops being valid on line 5"),
            ("a row cut short", Utf8(start + Good[..20]), 4, "cut short"),
            ("an array cut short", Utf8("[" + start), 4, "cut short"),
            ("rows after an array", Utf8($"[{Good}]\n{Good}"), 3, "file to end"),
            ("a row that is not an object", Utf8(start + "[1]"), 4, "expected a JSON object"),
            ("a last comma", Utf8(start + "{\"prompt\":\"p\",\n}"), 4, "no comma before"),
            ("a comment", Utf8(start + "# note"), 4, "no comments"),
            ("a code fence", Utf8("```json\n" + Good), 1, "Markdown fence"),
            ("a table", Utf8("prompt,output,nonce\n"), 1, "expected a JSON object"),
            ("an empty array", Utf8("[]"), 1, "no decisions"),
            ("nothing", [], 1, "no decisions"),
            ("the first of many faults", Utf8(Rows(5000) + "{}\n" + Rows(5000) + "{}\n!"), 5001, "is missing"),
            ("a fault just before another", Utf8(start + "{}\n!"), 4, "is missing"),
        ];
        return faults.Select(
            fault => new TestCaseData(fault.Input, fault.Line, fault.Cause).SetArgDisplayNames(fault.Name));
    }

    [TestCaseSource(nameof(SavedForms))]
    public async Task Build_GivesTheCleanFilesManifest(byte[] input)
    {
        foreach (var chunk in new[] { 1, int.MaxValue })
        {
            using var files = new BatchFiles();

            await BatchManifest.BuildAsync(new Pipe(input, chunk), files.Manifest, Model);

            File.ReadAllText(files.Manifest).ShouldBe(BatchVector.Five.ManifestFile);
        }
    }

    [TestCaseSource(nameof(Faults))]
    public async Task Build_RefusesWithTheRealLine(byte[] input, int line, string cause)
    {
        using var files = new BatchFiles();

        var error = await Should.ThrowAsync<BatchInputException>(() => files.BuildAsync(input));

        error.Message.ShouldStartWith($"input, line {line}: ");
        error.Message.ShouldContain(cause);
        error.Line.ShouldBe(line);
        files.Names.ShouldBeEmpty();
    }

    [Test]
    public async Task Build_RefusesGzipCutShortAnywhere(
        [Values(CompressionLevel.NoCompression, CompressionLevel.Optimal)] CompressionLevel level)
    {
        using var files = new BatchFiles();
        var whole = Gzip(Utf8(Rows(3)), level);

        for (var length = 2; length < whole.Length; length++)
        {
            var error = await Should.ThrowAsync<BatchInputException>(() => files.BuildAsync(whole[..length]));
            error.Message.ShouldContain("gzip data is damaged or cut short");
        }
    }

    [Test]
    public async Task Build_RefusesPlainRowsAppendedToGzip()
    {
        using var files = new BatchFiles();

        var error = await Should.ThrowAsync<BatchInputException>(
            () => files.BuildAsync([.. Gzip(Utf8(Good)), .. Utf8(Good)]));

        error.Message.ShouldContain("gzip");
    }

    [TestCase("{\"prompt\":\"", 'a', "limit of 16 MiB")]
    [TestCase("{\"x\":", '[', "more than 64 deep")]
    public async Task Build_RefusesAnEndlessRowWithoutReadingOn(string start, char filler, string cause)
    {
        using var files = new BatchFiles();
        using var input = new Pipe(Utf8(Good + start), 1 << 16, (byte)filler);

        var error = await Should.ThrowAsync<BatchInputException>(
            () => BatchManifest.BuildAsync(input, files.Manifest, Model));

        error.Line.ShouldBe(2);
        error.Message.ShouldContain(cause);
    }

    [Test]
    public async Task Build_AllowsSixtyFourLevelsAndNoMore()
    {
        using var files = new BatchFiles();

        (await files.BuildAsync($"[{Nested(63)}]")).Batch.LeafCount.ShouldBe(1);
        await Should.ThrowAsync<BatchInputException>(() => files.BuildAsync(Nested(64)));

        static string Nested(int arrays) => $"{{\"x\":{new string('[', arrays)}{new string(']', arrays)},{Good[1..]}";
    }

    [Test]
    public async Task Build_AllowsARowOfExactlyTheLimit_WhoseManifestAndProofReadBack()
    {
        using var files = new BatchFiles();
        var prompt = new string('a', BatchManifest.MaxRowBytes - """{"prompt":"","output":""}""".Length);
        var options = new BatchBuildOptions { GenerateNonces = true };

        await Should.ThrowAsync<BatchInputException>(
            () => files.BuildAsync($$"""{"prompt":"{{prompt}}","output":"!"}""", options));
        await files.BuildAsync($$"""{"prompt":"{{prompt}}","output":""}""", options);

        var proof = (await BatchManifest.ProveAsync(files.Manifest, [0]))[0];
        LeafProof.Read(new MemoryStream(Utf8(proof.ToJson()))).Prompt.Length.ShouldBe(prompt.Length);
    }

    [Test]
    public async Task Build_NeverNormalisesText()
    {
        using var files = new BatchFiles();
        string[] texts = ["\u00e9", "e\u0301", " a ", "a\r\nb", "\ufeffa", "\ufffd", "\0"];

        await files.BuildAsync(
            JsonSerializer.Serialize(texts.Select(text => new { prompt = text, output = text, nonce = "n" })));

        var proofs = await BatchManifest.ProveAsync(files.Manifest, Enumerable.Range(0, texts.Length));
        proofs.Select(proof => proof.Prompt).ShouldBe(texts);
        proofs.Select(proof => proof.Output).ShouldBe(texts);
    }

    [Test]
    public async Task Build_NeverQuotesTheTextInAnError()
    {
        using var files = new BatchFiles();

        var error = await Should.ThrowAsync<BatchInputException>(
            () => files.BuildAsync("""{"x":tru,"nonce":"hush"}"""));

        error.ToString().ShouldNotContain("hush");
    }
}
