using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Primitives;

namespace Waxseal.Cli.Primitives;

internal sealed class Base58Commands : ICommandModule
{
    private static readonly Argument<string> Bytes =
        new("hex") { Description = "The version byte and the payload, or - for stdin." };

    private static readonly Argument<string> Text = new("text") { Description = "The text, or - for stdin." };

    public void Register(CommandTree commands)
    {
        commands.Group("base58check", "Convert Bitcoin's base 58 with a checksum.");
        commands.Add("base58check encode", "Write bytes as text.", [Bytes], async run =>
        {
            var text = Base58Check.Encode(Hex.Decode(await run.TextOrStdinAsync(run.Get(Bytes))));
            run.Output.Result(new LiteralResult(text), text);
        });
        commands.Add("base58check decode", "Check text, and print its bytes.", [Text], async run =>
        {
            var hex = Hex.Encode(Base58Check.Decode(await run.TextOrStdinAsync(run.Get(Text))));
            run.Output.Result(new HexResult(hex), hex);
        });
    }
}
