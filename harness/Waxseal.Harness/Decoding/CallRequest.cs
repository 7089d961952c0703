using System.Numerics;
using Newtonsoft.Json.Linq;

namespace Waxseal.Harness.Decoding;

/// <summary>A call or transaction as JSON-RPC writes it, and the block to run it on.</summary>
internal sealed record CallRequest(JObject Input, JToken Block)
{
    public string? From => (string?)Input["from"];

    /// <summary>Null for a deployment.</summary>
    public string? To => (string?)Input["to"];

    public BigInteger Value => Hex.ToNumber(Input["value"]);

    public byte[] Data => Hex.ToBytes(Input["data"] ?? Input["input"]);
}
