using System.Globalization;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>Writes a decision's record as Markdown, for a pull request or a CI summary.</summary>
public sealed record DecisionReport
{
    private const int FieldLength = 1200;
    private const string Missing = "n/a";
    private const string Withheld = "sealed until the reveal";

    /// <summary>The heading.</summary>
    public string Title { get; init; } = "Waxseal Decision Cycle";

    /// <summary>Whether to add the prompt, once it is revealed.</summary>
    public bool IncludePrompt { get; init; }

    /// <summary>Whether to hide what looks like a credential in the prompt and the output.</summary>
    public bool Redact { get; init; } = true;

    /// <summary>The most characters of the prompt to show.</summary>
    public int PromptLength { get; init; } = 1200;

    /// <summary>
    /// The report, with a final line break. The nonce is never in it, nor anything that is still sealed.
    /// </summary>
    public string Render(CycleRecord record)
    {
        ArgumentNullException.ThrowIfNull(record);
        var network = NetworkOf(record);
        var contractUrl = record.Contract is { } contract ? network?.AddressUrl(contract) : null;
        var promptDigest = record.PromptDigest ?? (record.Prompt is { } text ? $"{Keccak256.HashText(text)}" : null);
        List<string> lines =
        [
            $"## {Markdown.Plain(Title)}",
            "",
            "### Explorer links",
            "",
            $"- Deploy Tx: {Transaction(record.DeployTx)}",
            $"- Commit Tx: {Transaction(record.CommitTx)}",
            $"- Reveal Tx: {Transaction(record.RevealTx)}",
            "",
            "### Summary",
            "",
            $"- Network: {Field(record.Network)}",
            $"- Chain ID: {Field((record.ChainId ?? network?.ChainId)?.ToString(CultureInfo.InvariantCulture))}",
            $"- Contract: {Field(record.Contract?.ToString())}",
            $"- Contract Explorer: {(contractUrl is null ? Missing : $"<{contractUrl}>")}",
            $"- Commit ID: {Field(record.CommitId?.ToString(CultureInfo.InvariantCulture))}",
            $"- Decision: {IfRevealed(record.Output is { } output ? Redacted(output) : null)}",
            $"- Model Version: {Field(record.ModelVersion)}",
            // The digest has no nonce, so it would confirm a guess; and the summary decides the output.
            $"- Prompt Digest: {IfRevealed(promptDigest)}",
            $"- Validation Summary: {IfRevealed(record.ValidationSummary)}",
            $"- On-chain verify: {Field(record.OnchainVerify)}",
            $"- Replay: {Field(record.Replay)}",
        ];
        if (IncludePrompt)
            lines.AddRange("", "### Prompt", "", record.IsRevealed ? PromptBlock(record.Prompt) : Withheld);
        return string.Join('\n', lines) + "\n";

        string IfRevealed(string? value) => record.IsRevealed ? Field(value) : Withheld;

        string Transaction(Hash32? hash) => hash is { } known && network?.TransactionUrl(known) is { } link
            ? $"[`{known}`]({link})"
            : Field(hash?.ToString());
    }

    // A name is only the writer's label, so the chain id wins.
    private static Network? NetworkOf(CycleRecord record)
    {
        try
        {
            return record.ChainId is { } chainId
                ? Network.FromChainId(chainId)
                : Network.FromName(record.Network ?? "");
        }
        catch (ArgumentException)
        {
            // No links are better than links to the wrong chain.
            return null;
        }
    }

    private static string Field(string? value) => value is null ? Missing : Markdown.Code(Cut(value, FieldLength));

    private static string Cut(string text, int length)
    {
        if (text.Length <= length)
            return text;
        var splitsPair = char.IsLowSurrogate(text[length]) && length > 0;
        return text[..(splitsPair ? length - 1 : length)] + "…";
    }

    private string Redacted(string text) => Redact ? PromptRedaction.Apply(text) : text;

    private string PromptBlock(string? prompt) =>
        prompt is null ? Missing : Markdown.CodeBlock(Cut(Redacted(prompt), PromptLength));
}
