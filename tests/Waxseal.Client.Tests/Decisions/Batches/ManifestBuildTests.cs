using Waxseal.Client.Decisions;
using Waxseal.Client.Decisions.Batches;
using static Waxseal.Client.Tests.Decisions.Batches.BatchFiles;

namespace Waxseal.Client.Tests.Decisions.Batches;

internal sealed class ManifestBuildTests
{
    private static readonly BatchBuildOptions Generating = new() { GenerateNonces = true };

    [Test]
    public async Task GenerateNonces_FillsOnlyTheMissingOnes()
    {
        using var files = new BatchFiles();
        const string input = """
            {"prompt":"p","output":"o"}
            {"prompt":"p","output":"o","nonce":null}
            {"prompt":"p","output":"o","nonce":" "}
            {"prompt":"p","output":"o","nonce":"mine"}
            """;

        var built = await files.BuildAsync(input, Generating);

        (built.GeneratedNonces, built.GuessableNonces).ShouldBe((3, 1));
        var nonces = (await BatchManifest.ProveAsync(files.Manifest, [0, 1, 2, 3])).Select(proof => proof.Nonce)
            .ToList();
        nonces.ShouldBeUnique();
        nonces[..3].ForEach(nonce => nonce.ShouldMatch("^0x[0-9a-f]{64}$"));
        nonces[3].ShouldBe("mine");
    }

    [Test]
    public async Task GenerateNonces_StillRefusesANonceThatIsNotText()
    {
        using var files = new BatchFiles();

        await Should.ThrowAsync<BatchInputException>(
            () => files.BuildAsync("""{"prompt":"","output":"","nonce":1}""", Generating));
    }

    [Test]
    public async Task Build_CountsARandomNonceAsGuessable_WhenEveryRowHasIt()
    {
        using var files = new BatchFiles();
        var entry = new BatchEntry("p", "o", BatchVector.Five.Root.ToString());

        var built = await BatchManifest.BuildAsync([entry, entry, entry], files.Manifest, Model);

        built.GuessableNonces.ShouldBe(2);
    }

    [Test]
    public async Task Build_LeavesOneFile_ForItsOwnerAlone()
    {
        using var files = new BatchFiles();

        await files.BuildAsync(Rows(2));

        files.Names.ShouldBe(["manifest.json"]);
        if (!OperatingSystem.IsWindows())
            File.GetUnixFileMode(files.Manifest).ShouldBe(UnixFileMode.UserRead | UnixFileMode.UserWrite);
    }

    [Test]
    public async Task Build_KeepsADifferentManifest_UnlessToldToOverwrite()
    {
        using var files = new BatchFiles();
        const string input = """{"prompt":"p","output":"o"}""";
        var first = await files.BuildAsync(input, Generating);

        (await Should.ThrowAsync<IOException>(() => files.BuildAsync(input, Generating)))
            .GetRemedy().ShouldBe(Remedy.Overwrite);
        (await BatchManifest.VerifyAsync(files.Manifest)).ShouldBe(first.Batch);

        var second = await files.BuildAsync(input, Generating with { Overwrite = true });
        second.Batch.ShouldNotBe(first.Batch);
        (await BatchManifest.VerifyAsync(files.Manifest)).ShouldBe(second.Batch);
    }

    [Test]
    public async Task Build_KeepsAFileThatIsNoManifest()
    {
        using var files = new BatchFiles();
        File.WriteAllText(files.Manifest, Rows(2));

        await Should.ThrowAsync<IOException>(() => files.BuildAsync(Rows(2)));

        File.ReadAllText(files.Manifest).ShouldBe(Rows(2));
    }

    [Test]
    public async Task Build_WritesOverAnEmptyFileAndOverItself()
    {
        using var files = new BatchFiles();
        File.WriteAllText(files.Manifest, "");

        await files.BuildAsync(BatchVector.Five.Ndjson);
        await files.BuildAsync(BatchVector.Five.Ndjson);

        File.ReadAllText(files.Manifest).ShouldBe(BatchVector.Five.ManifestFile);
    }

    [Test]
    public async Task Build_StoppedPartWay_LeavesTheOldManifestAndNothingElse(
        [Values(BatchStage.Reading, BatchStage.Writing)] BatchStage stage)
    {
        using var files = new BatchFiles();
        using var stop = new CancellationTokenSource();
        var old = await files.BuildAsync(Rows(1));
        var options = new BatchBuildOptions
        {
            Overwrite = true,
            Progress = new Watcher(progress =>
            {
                if (progress.Stage == stage && progress.Rows > 0)
                    stop.Cancel();
            }),
        };

        await Should.ThrowAsync<OperationCanceledException>(() =>
            BatchManifest.BuildAsync(new MemoryStream(Utf8(Rows(5000))), files.Manifest, Model, options, stop.Token));

        files.Names.ShouldBe(["manifest.json"]);
        (await BatchManifest.VerifyAsync(files.Manifest)).ShouldBe(old.Batch);
    }

    [Test]
    public async Task Build_RefusesAnUnusableModelVersion()
    {
        using var files = new BatchFiles();

        foreach (var model in new[] { "", " ", "\ud800", new string('m', 8193) })
            await Should.ThrowAsync<ArgumentException>(
                () => BatchManifest.BuildAsync([new("p", "o")], files.Manifest, model));
    }

    [Test]
    public async Task Build_FromEntries_RefusesALoneSurrogate()
    {
        using var files = new BatchFiles();

        await Should.ThrowAsync<ArgumentException>(
            () => BatchManifest.BuildAsync([new("p", "\ud800")], files.Manifest, Model));

        files.Names.ShouldBeEmpty();
    }

    [Test]
    public async Task EntriesAndProofs_KeepTheirTextOutOfLogs()
    {
        using var files = new BatchFiles();
        var entry = new BatchEntry("hush", "hush", "hush");
        await BatchManifest.BuildAsync([entry], files.Manifest, Model);

        var proofs = await BatchManifest.ProveAsync(files.Manifest, [0]);

        $"{entry} {proofs[0]}".ShouldNotContain("hush");
    }
}

/// <summary>Unlike <see cref="Progress{T}"/>, it is told at once, on the reporting thread.</summary>
internal sealed class Watcher(Action<BatchProgress> watch) : IProgress<BatchProgress>
{
    public void Report(BatchProgress value) => watch(value);
}
