using System.Text.RegularExpressions;

namespace Waxseal.Client.Decisions;

/// <summary>Hides what looks like a credential in a prompt that is about to be posted.</summary>
internal static partial class PromptRedaction
{
    public static string Apply(string text)
    {
        // The block goes first: "PRIVATE_KEY=-----BEGIN" would otherwise lose its marker and leave the key showing.
        text = PemKey().Replace(text, "[REDACTED_PRIVATE_KEY_BLOCK]");
        text = HexWord().Replace(text, "0x[REDACTED_64HEX]");
        return NamedSecret().Replace(text, "${name}=[REDACTED]");
    }

    [GeneratedRegex(@"-----BEGIN [A-Z0-9 ]{0,40}PRIVATE KEY-----[\s\S]*?(-----END [A-Z0-9 ]{0,40}PRIVATE KEY-----|\z)")]
    private static partial Regex PemKey();

    [GeneratedRegex("0[xX][0-9a-fA-F]{64}")]
    private static partial Regex HexWord();

    [GeneratedRegex(
        """(?<name>PRIVATE_KEY|SECRET|TOKEN|API_KEY)["']?\s*[:=]\s*\S+""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NamedSecret();
}
