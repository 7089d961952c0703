using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Primitives;
using Waxseal.Primitives.Clarity;

namespace Waxseal.Cli.Primitives;

internal sealed class ClarityCommands : ICommandModule
{
    private static readonly Argument<string> Bytes = new("hex") { Description = "SIP-005 bytes, or - for stdin." };

    private static readonly Option<string?> Literal =
        Options.Text("--value", "Such as '{ turn: u1, move: \"rock\" }', or - for stdin.", "literal").Required();

    private static readonly Option<string?> ExpectedType =
        Options.Text("--type", "Refuse a value that is not of this type, such as '(list 3 uint)'.", "type");

    public void Register(CommandTree commands)
    {
        commands.Group("clarity", "Convert and hash the values of Clarity, the contract language of Stacks.");
        commands.Add("clarity encode", "Serialise a literal, as to-consensus-buff? does.", [Literal], async run =>
        {
            var hex = Hex.Encode((await ReadLiteralAsync(run)).Serialize());
            run.Output.Result(new HexResult(hex), hex);
        });
        commands.Add("clarity decode", "Print serialised bytes as a literal.", [Bytes, ExpectedType], async run =>
        {
            var bytes = Hex.Decode(await run.TextOrStdinAsync(run.Get(Bytes)));
            var value = run.Get(ExpectedType) is { } type
                ? ClarityValue.Deserialize(bytes, type)
                : ClarityValue.Deserialize(bytes);
            run.Output.Result(new LiteralResult($"{value}"), $"{value}");
        });
        commands.Add("clarity hash", "SHA-256 of a literal's serialised bytes.", [Literal], async run =>
        {
            var hash = (await ReadLiteralAsync(run)).Hash();
            run.Output.Result(new DigestResult($"{hash}"), hash.ToString());
        });
    }

    private static async Task<ClarityValue> ReadLiteralAsync(Invocation run) =>
        ClarityValue.Parse(await run.TextOrStdinAsync(run.Require(Literal)));
}
