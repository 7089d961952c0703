using System.Text;
using Waxseal.Contracts.Mocks.LegacyDecisions;

namespace Waxseal.Cli.Tests.Decisions;

internal sealed class SealCommandsTests : DecisionCommandTest
{
    [Test]
    public async Task CommitThenReveal_NeedsOnlyTheId_AndPrintsTheLinesThatScriptsParse()
    {
        var commit = (await User.RunAsync(["decision", "commit", .. Text])).ShouldSucceed();
        var reveal = (await User.RunAsync("decision", "reveal", "--commit-id", "0")).ShouldSucceed();

        commit.Stdout.ShouldMatch("^Commit Tx: 0x[0-9a-f]{64}\nCommit ID: 0\n");
        commit.Stderr.ShouldNotContain("warning");
        reveal.Stdout.ShouldMatch("^Reveal Tx: 0x[0-9a-f]{64}\nOn-chain verify: true\n");
    }

    [Test]
    public async Task Commit_TrimsTheNonce_AndShowsSecretsOnlyOnRequest()
    {
        string[] commit = ["decision", "commit", .. Text, "--nonce", $"\uFEFF {Nonce}\n"];

        var quiet = await User.RunAsync([.. commit, "--json"]);
        var loud = await User.JsonAsync([.. commit, "--log-sensitive", "yes"]);

        ((string?)quiet.Json["hash"], (int?)quiet.Json["commitId"]).ShouldBe((Hash, 0));
        (quiet.Stdout + quiet.Stderr).ShouldNotMatch($"{Nonce}|APPROVE|Ship");
        ((string?)loud["nonce"], (string?)loud["output"]).ShouldBe((Nonce, "APPROVE"));
    }

    [Test]
    public async Task GuessableNonce_IsWarnedOf() =>
        (await User.RunAsync(["decision", "commit", .. Text, "--nonce", "42"])).ShouldSucceed()
            .Stderr.ShouldContain("warning: The nonce looks guessable");

    [TestCase("utf-8", false)]
    [TestCase("utf-8", true)]
    [TestCase("utf-16", true)]
    [TestCase("utf-16BE", true)]
    [TestCase("utf-32", true)]
    public async Task TextFromAFileOrStdin_IsSealedExactly(string encodingName, bool marked)
    {
        const string prompt = " naïve 🚀\r\nsecond line\n";
        var encoding = Encoding.GetEncoding(encodingName);
        await File.WriteAllBytesAsync(
            User.PathOf("p.txt"), [.. marked ? encoding.Preamble : [], .. encoding.GetBytes(prompt)]);

        var commit = await User.Typing("YES\n").JsonAsync(
            "decision", "commit", "--prompt-file", "p.txt", "--output-file", "-", "--model-version", "m",
            "--log-sensitive");

        ((string?)commit["prompt"], (string?)commit["output"]).ShouldBe((prompt, "YES\n"));
    }

    [TestCase("@someone said so")]
    [TestCase("- a list")]
    [TestCase("--- a/file")]
    [TestCase("no")]
    public async Task TextThatLooksLikeSyntax_IsText(string text)
    {
        var commit = await User.JsonAsync(
            "decision", "commit", "--log-sensitive", "--prompt", text, "--output", text, "--model-version", "m");

        ((string?)commit["prompt"], (string?)commit["output"]).ShouldBe((text, text));
    }

    [TestCase("prompt is missing", "--output", "o")]
    [TestCase("output is empty", "--prompt", "p", "--output", "")]
    [TestCase("nonce is blank", "--prompt", "p", "--output", "o", "--nonce", " ")]
    [TestCase("not both", "--prompt", "p", "--prompt-file", "latin1.txt", "--output", "o")]
    [TestCase("Only one of", "--prompt-file", "-", "--output-file", "-")]
    [TestCase("not valid UTF-8 near byte 2", "--prompt-file", "latin1.txt", "--output", "o")]
    [TestCase("missing.txt", "--prompt-file", "missing.txt", "--output", "o")]
    [TestCase("can reveal at most 128,000", "--prompt-file", "large.txt", "--output", "o")]
    [TestCase("over 4 MiB", "--prompt-file", "huge.txt", "--output", "o")]
    public async Task BadInput_CommitsNothing(string cause, params string[] options)
    {
        await File.WriteAllTextAsync(User.PathOf("latin1.txt"), "naïve", Encoding.Latin1);
        await File.WriteAllTextAsync(User.PathOf("large.txt"), new string('x', 128_000));
        using (var huge = File.Create(User.PathOf("huge.txt")))
            huge.SetLength(5 << 20);

        (await User.RunAsync(["decision", "commit", "--model-version", "m", .. options])).ShouldFail(2, cause);

        await ShouldHaveCommittedNothingAsync();
    }

    [Test]
    public async Task SigningKeyAsNonce_IsRefused_AndNotEchoed()
    {
        var result = await User.RunAsync(
            ["decision", "commit", .. Text, "--nonce", Alice.PrivateKey, "--log-sensitive"]);

        result.ShouldFail(2, "The nonce contains the signing key");
        (result.Stdout + result.Stderr).ShouldNotContain(Alice.PrivateKey[^64..]);
        await ShouldHaveCommittedNothingAsync();
    }

    [Test]
    public async Task Reveal_WithoutTheVault_TakesAllFourTexts_OnAClawCommitContractToo()
    {
        var legacy = await LegacyDecisionsService.DeployContractAndWaitForReceiptAsync(Deployer.Web3, new());
        string[] on = ["--contract", legacy.ContractAddress];
        await User.JsonAsync(["decision", "commit", .. Text, "--nonce", Nonce, .. on]);
        string[] reveal = ["decision", "reveal", "--commit-id", "0", .. on];
        var elsewhere = Auditor.On(Node.Url, Alice.PrivateKey);

        (await elsewhere.RunAsync(reveal)).ShouldFail(1, "vault has no decision");
        (await elsewhere.RunAsync([.. reveal, .. Text])).ShouldFail(2, "--nonce is needed");
        (await elsewhere.RunAsync([.. reveal, .. Text, "--nonce", Nonce[2..]]))
            .ShouldFail(1, "do not give the committed");
        var revealed = await elsewhere.JsonAsync([.. reveal, .. Text, "--nonce", Nonce + " "]);

        ((bool?)revealed["verified"], (string?)revealed["hash"]).ShouldBe((true, Hash));
    }

    [Test]
    public async Task Reveal_ChecksGivenText_AndTakesTheRestFromTheVault()
    {
        await User.JsonAsync(["decision", "commit", .. Text]);
        string[] reveal = ["decision", "reveal", "--commit-id", "0", "--to-log"];

        (await User.RunAsync([.. reveal, "--output", "REJECT"])).ShouldFail(1, "do not give the committed hash");
        ((string?)(await User.JsonAsync([.. reveal, .. Text]))["disclosure"]).ShouldBe("logged");
        (await User.RunAsync(reveal)).ShouldFail(1, "already revealed");
    }
}
