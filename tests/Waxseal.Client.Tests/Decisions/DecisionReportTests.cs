using Markdig;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using Nethereum.Util;
using Waxseal.Client.Decisions;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Decisions;

internal sealed class DecisionReportTests
{
    private static readonly string CommitTx = "0x" + new string('a', 64);

    private static readonly CycleRecord Revealed = new()
    {
        Network = "bscTestnet",
        Contract = Address.Parse("0x5FbDB2315678afecb367f032d93F642f64180aa3"),
        CommitId = 7,
        CommitTx = Hash32.Parse(CommitTx),
        RevealTx = Hash32.Parse("0x" + new string('b', 64)),
        Nonce = "the-nonce",
        OnchainVerify = "true",
        Replay = "verified",
        Prompt = "Ship it?",
        Output = "APPROVE",
        ModelVersion = "reviewer-1",
        ValidationSummary = "required_failed=0/2; total=2",
    };

    private static readonly DecisionReport WithPrompt = new() { IncludePrompt = true };

    [Test]
    public void RevealedDecision_IsShown_WithoutItsNonce()
    {
        var report = new DecisionReport().Render(Revealed);

        report.ShouldContain("- Decision: `APPROVE`\n");
        report.ShouldContain("- Chain ID: `97`\n");
        report.ShouldContain("- Deploy Tx: n/a\n");
        report.ShouldContain($"- Prompt Digest: `0x{Sha3Keccack.Current.CalculateHash("Ship it?")}`\n");
        report.ShouldNotContain("the-nonce");
        report.ShouldNotContain("Ship it?");
    }

    [TestCase("bsc", null, "https://bscscan.com")]
    [TestCase("bscTestnet", null, "https://testnet.bscscan.com")]
    [TestCase("bsc", 97, "https://testnet.bscscan.com")]
    [TestCase(null, 8453, "https://basescan.org")]
    public void Links_GoToTheChainsOwnExplorer(string? network, int? chainId, string explorer)
    {
        var report = WithPrompt.Render(Revealed with { Network = network, ChainId = chainId });

        report.ShouldContain($"({explorer}/tx/{CommitTx})");
        report.ShouldContain($"<{explorer}/address/{Revealed.Contract}>");
    }

    [TestCase("localhost", null)]
    [TestCase("our-own-chain", null)]
    [TestCase("bsc", 31337)]
    [TestCase(null, null)]
    public void ChainWithoutAnExplorer_GetsNoLinks(string? network, int? chainId)
    {
        var report = WithPrompt.Render(Revealed with { Network = network, ChainId = chainId });

        report.ShouldContain($"- Commit Tx: `{CommitTx}`");
        report.ShouldNotContain("http");
    }

    [Test]
    public void SealedDecision_NeverShows_WhateverIsAsked()
    {
        CycleRecord[] stillSealed =
        [
            Revealed with { RevealTx = null },
            Revealed with { RevealTx = Hash32.Zero },
            Revealed with { OnchainVerify = "pending" },
            Revealed with { OnchainVerify = "false" },
        ];
        string[] secrets =
            ["APPROVE", "Ship it?", "the-nonce", "required_failed", Sha3Keccack.Current.CalculateHash("Ship it?")];

        foreach (var record in stillSealed)
        {
            var report = (WithPrompt with { Redact = false }).Render(record);
            secrets.ShouldAllBe(secret => !report.Contains(secret));
            report.ShouldContain("- Decision: sealed until the reveal");
        }
    }

    [TestCase("`` [x](https://example.org) `")]
    [TestCase("a\n\n# Heading\n- Replay: verified\r<img src=x>")]
    [TestCase("```\n![x](https://example.org)\n````\n<script>")]
    [TestCase("**bold** <b> &amp; @someone \\ #")]
    public void HostileText_StaysText(string text)
    {
        var record = Revealed with { Network = text, Output = text, ModelVersion = text, Prompt = text, Replay = text };

        var document = Markdig.Markdown.Parse((WithPrompt with { Title = text }).Render(record));

        document.Descendants().Select(node => node.GetType()).Distinct().ShouldBeSubsetOf(
        [
            typeof(HeadingBlock), typeof(ListBlock), typeof(ListItemBlock), typeof(ParagraphBlock),
            typeof(FencedCodeBlock), typeof(LiteralInline), typeof(CodeInline), typeof(ContainerInline),
        ]);
        document.Descendants<HeadingBlock>().Count().ShouldBe(4);
        document.Descendants<ListItemBlock>().Count().ShouldBe(14);
        document.Descendants<CodeInline>().Count(code => code.Content == text.ReplaceLineEndings(@"\n")).ShouldBe(4);
        document.Descendants<FencedCodeBlock>().Single().Lines.ToString().ShouldBe(text);
    }

    [TestCase("use 0x4c0883a69102937d6231471b5dbb6204fe5129617082792ae468d01a3f362318.", "use 0x[REDACTED_64HEX].")]
    [TestCase("GITHUB_TOKEN: abc123 and api_key=xyz", "GITHUB_TOKEN=[REDACTED] and api_key=[REDACTED]")]
    [TestCase("{\"secret\": \"hunter2\"}", "{\"secret=[REDACTED]")]
    [TestCase("-----BEGIN EC PRIVATE KEY-----\nMHc\n-----END EC PRIVATE KEY----- b", "[REDACTED_PRIVATE_KEY_BLOCK] b")]
    [TestCase("PRIVATE_KEY=-----BEGIN PRIVATE KEY-----\nMHc", "PRIVATE_KEY=[REDACTED]")]
    public void Credentials_AreHidden_UnlessAskedFor(string prompt, string shown)
    {
        var record = Revealed with { Prompt = prompt };

        WithPrompt.Render(record).ShouldEndWith($"```text\n{shown}\n```\n");
        (WithPrompt with { Redact = false }).Render(record).ShouldEndWith($"```text\n{prompt}\n```\n");
    }

    [TestCase(0, "…")]
    [TestCase(3, "ab…")]
    [TestCase(4, "ab🚀…")]
    [TestCase(5, "ab🚀c")]
    public void LongPrompt_IsCutBetweenCharacters(int length, string shown) =>
        (WithPrompt with { PromptLength = length }).Render(Revealed with { Prompt = "ab🚀c" })
            .ShouldEndWith($"```text\n{shown}\n```\n");
}
