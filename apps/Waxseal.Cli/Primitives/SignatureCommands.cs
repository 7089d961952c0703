using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Primitives;

namespace Waxseal.Cli.Primitives;

internal sealed class SignatureCommands : ICommandModule
{
    private static readonly Option<string?> Signed =
        Options.Text("--signature", "65 bytes, or the 64 of ERC-2098.", "hex").Required();

    private static readonly Option<string?> Hash = Options.Text("--hash", "The hash that was signed.", "hash");
    private static readonly Option<string?> Message = Options.Text("--message", "The text of an EIP-191 message.");

    private static readonly Option<string?> TypedData =
        Options.Text("--typed-data", "A file of EIP-712 JSON, or - for stdin.", "file");

    public void Register(CommandTree commands)
    {
        commands.Group("signature", "Read secp256k1 signatures.");
        commands.Add("signature recover", "Find who signed.", [Signed, Hash, Message, TypedData], RecoverAsync);
        commands.Add("signature convert", "Print a signature in every form, with a low s.", [Signed], Convert);
    }

    private static async Task RecoverAsync(Invocation run)
    {
        var signature = Read(run);
        var source = run.OneOf(Hash, Message, TypedData);
        var input = run.Require(source);
        var hash = source == Hash ? Hash32.Parse(input)
            : source == Message ? Eip191.HashText(input)
            : Eip712.Hash(await run.ReadTextAsync(input));

        var publicKey = signature.RecoverPublicKey(hash);
        if (!signature.IsCanonical)
            run.Output.Warn("The signature has a high s. Transactions and most contracts refuse that form.");
        run.Output.Result(
            new RecoveredResult(publicKey.Address, publicKey, hash, signature.IsCanonical),
            publicKey.Address.ToString());
    }

    private static void Convert(Invocation run)
    {
        var signature = Read(run).Normalize();
        var (erc2098, compact, der) =
            (Hex.Encode(signature.ToErc2098()), Hex.Encode(signature.ToCompact()), Hex.Encode(signature.ToDer()));
        run.Output.Result(
            new SignatureFormsResult(signature, erc2098, compact, der, signature.R, signature.S, signature.YParity),
            $"65 bytes: {signature}",
            $"ERC-2098: {erc2098}",
            $"Compact:  {compact}",
            $"DER:      {der}");
    }

    private static Signature Read(Invocation run) =>
        Signature.FromBytes(Hex.Decode(run.Require(Signed), "A signature"));
}
