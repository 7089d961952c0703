using System.Numerics;
using Newtonsoft.Json.Linq;
using Waxseal.Harness.Decoding;

namespace Waxseal.Harness.Tracing;

/// <summary>One call or creation in a trace, with the calls that it made.</summary>
internal sealed class CallFrame(string type, string? to, BigInteger value, byte[] input)
{
    /// <summary>The instruction that made it, such as CALL or CREATE2.</summary>
    public string Type { get; } = type;

    /// <summary>Whose code runs.</summary>
    public string? To { get; } = to;

    public BigInteger Value { get; } = value;

    public byte[] Input { get; } = input;

    public byte[] Output { get; set; } = [];

    /// <summary>Zero where the node does not say.</summary>
    public BigInteger GasUsed { get; private init; }

    public Revert? Failure { get; set; }

    public List<CallFrame> Calls { get; } = [];

    public bool IsCreation => Type.StartsWith("CREATE", StringComparison.Ordinal);

    /// <summary>Reads the output of geth's callTracer, which Anvil has too.</summary>
    public static CallFrame FromCallTracer(JToken json)
    {
        var type = (string)json["type"]!;
        var value = type == "DELEGATECALL" ? 0 : Hex.ToNumber(json["value"]);
        var frame = new CallFrame(type, (string?)json["to"], value, Hex.ToBytes(json["input"]))
        {
            Output = Hex.ToBytes(json["output"]),
            GasUsed = Hex.ToNumber(json["gasUsed"]),
        };
        if ((string?)json["error"] is { } error)
        {
            var spentAllGas = !error.Contains("revert", StringComparison.OrdinalIgnoreCase)
                && !error.Contains("insufficient", StringComparison.OrdinalIgnoreCase);
            frame.Failure = spentAllGas ? Revert.Halted : new Revert(frame.Output);
        }

        frame.Calls.AddRange((json["calls"] ?? new JArray()).Select(FromCallTracer));
        return frame;
    }

    public IEnumerable<CallFrame> SelfAndDescendants() =>
        Calls.SelectMany(call => call.SelfAndDescendants()).Prepend(this);
}
