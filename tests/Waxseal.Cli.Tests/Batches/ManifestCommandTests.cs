using System.IO.Pipes;
using System.Text.Json.Nodes;
using Waxseal.Cli.Batches;
using static Waxseal.Cli.Tests.Batches.BatchSample;

namespace Waxseal.Cli.Tests.Batches;

internal sealed class ManifestCommandTests
{
    [Test]
    public async Task Build_WritesTheFile_AndPrintsTheLinesThatScriptsParse()
    {
        using var user = NewUser();

        var result = (await user.BatchAsync($"build --in rows.ndjson --out new/m.json --model-version {Model}"))
            .ShouldSucceed();

        result.Stdout.ShouldEndWith($"Leaf count: 5\nRoot: {Root}\nCanonical manifest hash: {ManifestHash}\n");
        result.Stderr.ShouldBeEmpty();
        File.ReadAllText(user.PathOf("new/m.json")).ShouldBe(Manifest);
    }

    [Test]
    public async Task BuildAndRoot_ReadStdin_AndAgreeInJson()
    {
        using var user = NewUser();

        var built = await user.Typing(Rows).BatchAsync($"build --in - --out m.json --model-version {Model} --json");
        var root = await user.Typing(Manifest).BatchAsync("root --manifest - --json");

        foreach (var json in new[] { built.ShouldSucceed().Json, root.ShouldSucceed().Json })
            ((string?)json["root"], (int)json["leafCount"]!, (string?)json["manifestHash"])
                .ShouldBe((Root, 5, ManifestHash));
    }

    [Test]
    public async Task Build_NamesTheFileAndLineOfABadRow()
    {
        using var user = NewUser();
        File.AppendAllText(user.PathOf("rows.ndjson"), "\n{\"prompt\":\"p\",\"output\":\"o\"}\n");
        const string build = "build --in rows.ndjson --out m.json --model-version m";

        (await user.BatchAsync(build)).ShouldFail(2, "rows.ndjson, line 7: \"nonce\" is missing");
        File.Exists(user.PathOf("m.json")).ShouldBeFalse();

        (await user.BatchAsync($"{build} --generate-nonces"))
            .ShouldSucceed().Stderr.ShouldContain("Nonces generated: 1");
    }

    [Test]
    public async Task Build_ReplacesAnotherManifestOnlyWithForce()
    {
        using var user = NewUser();
        const string build = "build --in rows.ndjson --out manifest.json --model-version other";

        (await user.BatchAsync(build)).ShouldFail(2, "--force");
        (await user.BatchAsync($"{build} --force no")).ShouldFail(2, "--force");
        File.ReadAllText(user.PathOf("manifest.json")).ShouldBe(Manifest);

        (await user.BatchAsync($"{build} --force")).ShouldSucceed();
        File.ReadAllText(user.PathOf("manifest.json")).ShouldContain("\"other\"");
    }

    [Test]
    public async Task Build_WarnsOfGuessableNonces_AndShowsProgressAtATerminal()
    {
        using var user = NewUser().Typing("""{"prompt":"p","output":"o","nonce":"1"}""");
        user.AtTerminal = true;

        var result = (await user.BatchAsync("build --in - --out m.json --model-version m")).ShouldSucceed();

        result.Stderr.ShouldContain("guessable in 1 of 1 rows");
        result.Stderr.ShouldContain("Writing [########################] 100%");
    }

    [Test]
    public async Task ReadingAQuietPipe_EndsOnCtrlC()
    {
        using var writer = new AnonymousPipeServerStream(PipeDirection.Out);
        using var interrupt = new CancellationTokenSource();
        var pipe = new AnonymousPipeClientStream(PipeDirection.In, writer.ClientSafePipeHandle);
        var input = new InterruptibleStream(pipe, interrupt.Token);
        writer.WriteByte(7);
        input.ReadByte().ShouldBe(7);

        var reading = Task.Run(input.ReadByte);
        await interrupt.CancelAsync();

        await Should.ThrowAsync<OperationCanceledException>(() => reading.WaitAsync(TimeSpan.FromMinutes(2)));
    }

    [TestCase("build --in missing.ndjson --out m.json --model-version m", "missing.ndjson")]
    [TestCase("build --in rows.ndjson --out - --model-version m", "must name a file")]
    [TestCase("build --in rows.ndjson --out . --model-version m", "folder")]
    [TestCase("root --manifest rows.ndjson", "not a batch manifest")]
    [TestCase("proof --manifest manifest.json --leaf-index 0", "--log-sensitive")]
    [TestCase("proof --manifest manifest.json --leaf-index 5 --out p.json", "out of range")]
    [TestCase("proof --manifest manifest.json --leaf-index 0 --out manifest.json", "is not a proof")]
    [TestCase("verify --proof manifest.json", "\"batchVersion\" is missing")]
    [TestCase("verify --proof proof.json --require-known-code", "give --batch-id")]
    [TestCase("replay --manifest manifest.json", "either --local or --batch-id")]
    [TestCase("replay --manifest manifest.json --local --batch-id 0", "either --local or --batch-id")]
    public async Task BadInput_ExitsTwo_AndChangesNothing(string line, string cause)
    {
        using var user = NewUser();

        (await user.BatchAsync(line)).ShouldFail(2, cause);

        File.ReadAllText(user.PathOf("manifest.json")).ShouldBe(Manifest);
    }

    [Test]
    public async Task Proof_WritesOverAnotherProof_AndPrintsNoSecret()
    {
        using var user = NewUser();

        var first = await user.BatchAsync("proof --manifest manifest.json --leaf-index 0 --out p.json");
        await user.BatchAsync("proof --manifest manifest.json --leaf-index 4 --out p.json");

        first.ShouldSucceed().Stdout.ShouldNotContain("APPROVE");
        File.ReadAllText(user.PathOf("p.json")).ShouldBe(Proof);
    }

    [Test]
    public async Task Proof_Printed_IsSafeForATerminalAndStillVerifies()
    {
        using var user = NewUser();

        var printed = (await user.BatchAsync("proof --manifest manifest.json --leaf-index 4 --log-sensitive")).Stdout;

        printed.Replace("\n", "").ShouldNotContain(character => char.IsControl(character));
        JsonNode.DeepEquals(JsonNode.Parse(printed), JsonNode.Parse(Proof)).ShouldBeTrue();
        (await user.Typing(printed).BatchAsync("verify --proof -"))
            .ShouldSucceed().Stdout.ShouldContain("Output: [REDACTED]");
    }

    [TestCase("root --manifest manifest.json", "Root matches.\n")]
    [TestCase("replay --manifest manifest.json --local", "✓ LOCAL REPLAY VERIFIED\n")]
    public async Task AnIntactManifest_Passes(string line, string ending)
    {
        using var user = NewUser();

        (await user.BatchAsync(line)).ShouldSucceed().Stdout.ShouldEndWith(ending);
    }

    [TestCase("replay --local --manifest", "manifest.json", "leaf 4 does not match")]
    [TestCase("verify --proof", "proof.json", "hashes to")]
    public async Task AnEditedFile_ExitsOne_WithTheVerdictInJson(string command, string file, string cause)
    {
        using var user = NewUser();
        (await user.BatchAsync($"{command} {file} --json")).Json["verified"]!.GetValue<bool>().ShouldBeTrue();
        File.WriteAllText(user.PathOf(file), File.ReadAllText(user.PathOf(file)).Replace(" end\"", " END\""));

        var result = await user.BatchAsync($"{command} {file} --json");

        result.ShouldFail(1, cause);
        result.Json["verified"]!.GetValue<bool>().ShouldBeFalse();
    }
}
