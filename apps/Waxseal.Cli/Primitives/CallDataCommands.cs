using System.CommandLine;
using System.Globalization;
using System.Numerics;
using System.Text.Json;
using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Primitives;

namespace Waxseal.Cli.Primitives;

internal sealed class CallDataCommands : ICommandModule
{
    private static readonly Argument<string> Data = new("hex") { Description = "The calldata, or - for stdin." };

    private static readonly Argument<string> Function =
        new("signature") { Description = "Such as 'transfer(address to, uint256 amount)'." };

    private static readonly Option<string?> Abi = Options.Text(
        "--abi", "A JSON ABI, a Hardhat or Foundry artifact, or one function's signature.", "file|signature");

    private static readonly Option<string?> Arguments =
        Options.Text("--arguments", "A JSON array of the arguments.", "json");

    public void Register(CommandTree commands)
    {
        commands.Group("calldata", "Read and write contract calls.");
        commands.Add("calldata decode", "Decode a call to a Waxseal contract, or to any with --abi.", [Data, Abi],
            DecodeAsync);
        commands.Add("calldata encode", "Encode a call.", [Function, Arguments],
            Encode);
    }

    public static IEnumerable<string> ArgumentLines(DecodedCall call) =>
        call.Arguments.SelectMany((argument, index) => Lines(Label(argument, index), argument.Value));

    private static async Task DecodeAsync(Invocation run)
    {
        var data = CallData.Parse(await run.TextOrStdinAsync(run.Get(Data)));
        List<string> contracts = [];
        var call = data.Decode(run.Get(Abi) is { } abi ? await ReadAbiAsync(run, abi) : FindOurs(data, contracts));

        var arguments = call.Arguments.Select(ForJson).ToList();
        var trailing = call.Trailing.IsEmpty ? null : Hex.Encode(call.Trailing.Span);
        run.Output.Result(
            new DecodedCallResult(call.Function.Signature, data.Selector.ToString(), contracts, arguments, trailing),
            [
                call.Function.Signature + (contracts.Count > 0 ? $" of {string.Join(", ", contracts)}" : ""),
                .. ArgumentLines(call),
                trailing is null ? null : $"Followed by bytes that are no argument: {trailing}",
            ]);
    }

    private static void Encode(Invocation run)
    {
        var function = AbiFunction.Parse(run.Get(Function));
        var arguments = JsonInput.Parse(run.Get(Arguments) ?? "[]", Arguments.Name);
        if (arguments.ValueKind != JsonValueKind.Array)
            throw new FormatException($"{Arguments.Name} must be a JSON array.");

        var hex = CallData.Encode(function, [.. arguments.EnumerateArray()]);
        run.Output.Result(new EncodedCallResult(hex, function.Signature, function.Selector.ToString()), hex.ToString());
    }

    private static async Task<IReadOnlyList<AbiFunction>> ReadAbiAsync(Invocation run, string abi) => abi switch
    {
        _ when File.Exists(run.PathOf(abi)) => AbiFunction.ParseAbi(await run.ReadTextAsync(abi)),
        ['[' or '{', ..] => AbiFunction.ParseAbi(abi),
        _ when abi.Contains('(') && !abi.EndsWith(".json", StringComparison.Ordinal) => [AbiFunction.Parse(abi)],
        _ => AbiFunction.ParseAbi(await run.ReadTextAsync(abi)),
    };

    /// <summary>Our functions with the call's selector, noting which contracts have one.</summary>
    private static List<AbiFunction> FindOurs(CallData data, List<string> contracts)
    {
        var matches = ContractCatalog.All
            .SelectMany(each => AbiFunction.ParseAbi(each.Abi), (each, function) => (name: each.Name, function))
            .DistinctBy(entry => (entry.name, entry.function.Signature))
            .Where(entry => entry.function.Selector == data.Selector)
            .ToList();
        if (matches.Count == 0 && data.Selector is { } selector)
            throw new FormatException($"No Waxseal contract has the selector {selector}. Pass its ABI with --abi.");

        contracts.AddRange(matches.Select(entry => entry.name));
        return [.. matches.Select(entry => entry.function)];
    }

    private static object ForJson(object value) => value switch
    {
        AbiArgument argument => argument with { Value = ForJson(argument.Value) },
        object[] items => items.Select(ForJson).ToList(),
        byte[] bytes => Hex.Encode(bytes),
        _ => value,
    };

    private static IEnumerable<string> Lines(string path, object value) => value switch
    {
        AbiArgument[] members => members.SelectMany((each, index) => Lines($"{path}.{Label(each, index)}", each.Value)),
        object[] { Length: > 0 } items => items.SelectMany((item, index) => Lines($"{path}[{index}]", item)),
        BigInteger or Address or byte[] => [string.Create(CultureInfo.InvariantCulture, $"  {path}: {ForJson(value)}")],
        _ => [$"  {path}: {JsonSerializer.Serialize(value, WaxsealJson.Stored)}"],
    };

    private static string Label(AbiArgument argument, int index) => argument.Name == "" ? $"{index}" : argument.Name;
}
