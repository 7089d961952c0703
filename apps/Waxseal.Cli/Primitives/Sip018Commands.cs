using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Primitives;
using Waxseal.Primitives.Clarity;

namespace Waxseal.Cli.Primitives;

internal sealed class Sip018Commands : ICommandModule
{
    private static readonly Option<string?> Domain = Options
        .Text("--domain", "Such as '{ name: \"App\", version: \"1.0.0\", chain-id: u1 }'.", "literal").Required();

    private static readonly Option<string?> Message =
        Options.Text("--message", "A Clarity value, or - for stdin.", "literal").Required();

    private static readonly Option<string?> Signed =
        Options.Text("--signature", "65 bytes: r, s, then 0 or 1.", "hex").Required();

    private static readonly Option<string?> Signer =
        Options.Text("--signer", "A Stacks address, or a public key in hex.", "signer").Required();

    public void Register(CommandTree commands)
    {
        commands.Group("sip018", "Sign and check structured data for Stacks.");
        commands.Add("sip018 hash", "The hash that is signed.", [Domain, Message], async run =>
        {
            var (_, _, hash) = await ReadAsync(run);
            run.Output.Result(new DigestResult($"{hash}"), hash.ToString());
        });
        commands.Add("sip018 sign", "Sign with WAXSEAL_PRIVATE_KEY or --keystore.", [Domain, Message], SignAsync);
        commands.Add(
            "sip018 verify", "Check a signature; exit 1 if it fails.", [Domain, Message, Signed, Signer], VerifyAsync);
    }

    private static async Task<(ClarityValue Domain, ClarityValue Message, Hash32 Hash)> ReadAsync(Invocation run)
    {
        var domain = ClarityValue.Parse(run.Require(Domain));
        var message = ClarityValue.Parse(await run.TextOrStdinAsync(run.Require(Message)));
        return (domain, message, Sip018.Hash(domain, message));
    }

    private static async Task SignAsync(Invocation run)
    {
        var (domain, message, hash) = await ReadAsync(run);
        using var key = Signers.Configured(run)
            ?? throw new ArgumentException("Signing needs a key. Set WAXSEAL_PRIVATE_KEY or pass --keystore FILE.");
        var isMainnet = ((ClarityTuple)domain).Fields["chain-id"] == new ClarityUInt(Sip018.MainnetChainId);
        var signature = Hex.Encode(Sip018.Sign(key, domain, message));
        var address = ClarityPrincipal.FromPublicKey(key.PublicKey, isMainnet).Address;
        run.Output.Result(
            new Sip018Result(signature, hash, Hex.Encode(key.PublicKey.ToCompressed()), address), signature);
    }

    private static async Task VerifyAsync(Invocation run)
    {
        var (domain, message, hash) = await ReadAsync(run);
        var bytes = Hex.Decode(run.Require(Signed), "The signature");
        if (bytes is not ([.., 0 or 1] and { Length: 65 }))
            throw new FormatException("A SIP-018 signature is 65 bytes: r, s, then 0 or 1.");

        var key = Signature.FromCompact(bytes.AsSpan(..^1), yParity: bytes[^1]).RecoverPublicKey(hash);
        var verified = IsKeyOf(run.Require(Signer).Trim(), key) && Sip018.Verify(key, domain, message, bytes);
        run.Output.Result(new VerifiedResult(verified, hash), verified ? "Verified." : "Not verified.");
        run.ExitCode = verified ? ExitCodes.Done : ExitCodes.Refused;
    }

    // An older account's address is the hash of its uncompressed key.
    private static bool IsKeyOf(string signer, PublicKey key)
    {
        if (signer is not ['S' or '\'', ..])
            return PublicKey.Parse(signer) == key;

        var principal = ClarityPrincipal.Parse(signer);
        return principal is { ContractName: null, Version: 22 or 26 }
            && new[] { key.ToCompressed(), key.ToUncompressed() }
                .Any(form => principal.Hash160.Span.SequenceEqual(Ripemd160.Hash160(form)));
    }
}
