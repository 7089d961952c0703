using System.CommandLine;
using System.Globalization;
using Waxseal.Cli.Common;
using Waxseal.Primitives;

namespace Waxseal.Cli.Primitives;

internal sealed class AddressCommands : ICommandModule
{
    private static readonly Argument<string> Text = new("address") { Description = "An address, in any case." };
    private static readonly Argument<string> Key = new("key") { Description = "33, 64 or 65 bytes in hex." };

    private static readonly Option<Address?> From =
        Options.Address("--from", "The deployer.").Required();

    private static readonly Option<ulong?> Nonce =
        Options.Parsed<ulong?>("--nonce", "The deployer's nonce.", "n", text => ParseNonce(text)).Required();

    private static readonly Option<Salt?> Create2Salt =
        Options.Parsed<Salt?>("--salt", "32 bytes in hex.", "hex", Salt.Parse).Required();

    private static readonly Option<string?> InitCode =
        Options.Text("--init-code", "The creation code with its constructor arguments, or - for stdin.", "hex");

    private static readonly Option<string?> InitCodeHash =
        Options.Text("--init-code-hash", "The Keccak-256 hash of that code, instead.", "hash");

    public void Register(CommandTree commands)
    {
        commands.Group("address", "Check and derive addresses.");
        commands.Add("address checksum", "Check an address and print its EIP-55 form.", [Text],
            run => Print(run, Address.Parse(run.Get(Text))));
        commands.Add("address from-public-key", "The address of a secp256k1 public key.", [Key],
            run => Print(run, PublicKey.Parse(run.Get(Key)).Address));
        commands.Add("address create", "Where CREATE or a deployment puts a contract.", [From, Nonce],
            run => Print(run, Address.FromCreate(run.Require(From), run.Require(Nonce))));
        commands.Add("address create2", "Where CREATE2 puts a contract.", [From, Create2Salt, InitCode, InitCodeHash],
            Create2Async);
    }

    private static async Task Create2Async(Invocation run)
    {
        var codeHash = run.OneOf(InitCode, InitCodeHash) == InitCode
            ? Keccak256.Hash(Hex.Decode(await run.TextOrStdinAsync(run.Require(InitCode)), InitCode.Name))
            : Hash32.Parse(run.Require(InitCodeHash));
        Print(run, Address.FromCreate2Hash(run.Require(From), new Hash32(run.Get(Create2Salt)!.AsSpan()), codeHash));
    }

    private static ulong ParseNonce(string text) => ulong.TryParse(text, NumberStyles.None, null, out var nonce)
        ? nonce
        : throw new FormatException($"A nonce is a whole number from 0 to {ulong.MaxValue}.");

    private static void Print(Invocation run, Address address) =>
        run.Output.Result(new AddressResult(address), address.ToString());
}
