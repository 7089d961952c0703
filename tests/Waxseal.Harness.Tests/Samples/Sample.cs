using System.Text;
using System.Text.Json.Nodes;
using CliWrap;
using CliWrap.Buffered;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;

namespace Waxseal.Harness.Tests;

/// <summary>A contract of Traced.sol. It has no binding, and each of its functions takes one number.</summary>
internal sealed record Sample(string Address)
{
    public const string Source = "tests/Waxseal.Harness.Tests/Samples/Traced.sol";

    private static readonly Lazy<string> Builds = new(() => Task.Run(async () => (await Cli.Wrap("node")
        .WithArguments([Repository.PathOf("tests/Waxseal.Harness.Tests/Samples/compile.mjs")])
        .ExecuteBufferedAsync()).StandardOutput.Trim()).GetAwaiter().GetResult());

    public static string BuildInfo(string build) => Path.Combine(Builds.Value, build);

    public static string Code(string contract, string build = "legacy", string source = Source)
    {
        var text = File.ReadAllText(Path.Combine(BuildInfo(build), "build.json"));
        var output = JsonNode.Parse(text, documentOptions: new() { MaxDepth = 256 })!["output"]!;
        return $"0x{output["contracts"]![source]![contract]!["evm"]!["bytecode"]!["object"]}";
    }

    public static async Task<Sample> DeployAsync(Actor actor, string contract, string build = "legacy")
    {
        var deployment = new TransactionInput { Data = Code(contract, build) };
        return new(
            (await actor.Web3.TransactionManager.SendTransactionAndWaitForReceiptAsync(deployment)).ContractAddress);
    }

    /// <summary>The frame that a stack should have for the line with this comment.</summary>
    public static string Frame(string function, string comment)
    {
        var line = File.ReadLines(Repository.PathOf(Source)).Index()
            .Single(each => each.Item.EndsWith($"// {comment}", StringComparison.Ordinal));
        return $"at {function} ({Source}:{line.Index + 1})";
    }

    public TransactionInput Input(string function, int number, long? gas = null)
    {
        var selector = Sha3Keccack.Current.CalculateHash(Encoding.ASCII.GetBytes($"{function}(uint256)"));
        return new()
        {
            To = Address,
            Data = $"0x{Convert.ToHexStringLower(selector, 0, 4)}{number:x64}",
            Gas = gas is null ? null : new(gas.Value),
        };
    }

    public Task<TransactionReceipt> SendAsync(Actor actor, string function, int number, long? gas = null) =>
        actor.Web3.TransactionManager.SendTransactionAndWaitForReceiptAsync(Input(function, number, gas));
}
