using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Primitives;

namespace Waxseal.Cli.Primitives;

internal sealed class HashCommands : ICommandModule
{
    private static readonly Option<string?> HexInput = Options.Text("--hex", "Bytes written in hex.", "hex");
    private static readonly Option<string?> TextInput = Options.Text("--text", "Text, hashed as UTF-8.");
    private static readonly Option<string?> FileInput = Options.Text("--file", "A file, or - for stdin.", "file");

    public void Register(CommandTree commands)
    {
        commands.Group("hash", "Hash bytes, text or a file.");
        Add("sha256", "SHA-256.", stream => Sha256.Hash(stream));
        Add("double-sha256", "SHA-256 twice, as in Bitcoin.", stream => Sha256.Hash(Sha256.Hash(stream).AsSpan()));
        Add("keccak256", "Keccak-256, as in Ethereum.", stream => Keccak256.Hash(stream));
        Add("ripemd160", "RIPEMD-160.", Ripemd160.Hash);
        Add("hash160", "RIPEMD-160 of SHA-256, as in Bitcoin.", stream => Ripemd160.Hash(Sha256.Hash(stream).AsSpan()));

        void Add(string name, string description, Func<Stream, byte[]> algorithm) =>
            commands.Add($"hash {name}", description, [HexInput, TextInput, FileInput],
                run => HashAsync(run, algorithm));
    }

    private static async Task HashAsync(Invocation run, Func<Stream, byte[]> algorithm)
    {
        var source = run.OneOf(HexInput, TextInput, FileInput);
        var input = run.Require(source);
        var hash = source == FileInput
            ? await run.ReadAsync(input, algorithm)
            : algorithm(new MemoryStream(
                source == HexInput ? Hex.Decode(input, HexInput.Name) : StrictUtf8.GetBytes(input, "text")));
        run.Output.Result(new DigestResult(Hex.Encode(hash)), Hex.Encode(hash));
    }
}
