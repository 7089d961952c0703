using System.Globalization;
using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>Which logs are sought, in any range of blocks.</summary>
internal sealed class LogFilter(Address[] contracts, object?[] topics)
{
    private readonly string[] _addresses = [.. contracts.Select(contract => contract.ToString())];
    private readonly object?[] _topics = [.. topics.Select(Encode)];

    /// <summary>The same for equal filters.</summary>
    public string Key => JsonConvert.SerializeObject(new object[] { _addresses, _topics });

    /// <summary>The search of a range, with both ends included. Its logs are in order.</summary>
    public RpcCall<FilterLog[]> Over(long from, long to) => new(
        "eth_getLogs",
        [new { address = _addresses, topics = _topics, fromBlock = Blocks.Tag(from), toBlock = Blocks.Tag(to) }],
        result => Read(result, from, to));

    private static FilterLog[] Read(JToken? result, long from, long to)
    {
        var logs = RpcJson.Require<FilterLog?[]>(result);
        if (!logs.All(log => log is { BlockNumber: not null, LogIndex: not null, Topics: not null }
            && log.BlockNumber.Value >= from && log.BlockNumber.Value <= to))
            throw new FormatException("A log is incomplete, or outside the range.");
        return
        [
            .. logs.OfType<FilterLog>().Where(log => !log.Removed)
                .OrderBy(log => (log.BlockNumber.Value, log.LogIndex.Value)),
        ];
    }

    private static object? Encode(object? topic) => topic switch
    {
        null => null,
        Hash32 hash => hash.ToString(),
        Address address => Hex.Encode([.. new byte[12], .. address.AsSpan()]),
        BigInteger { Sign: < 0 } negative => Hash32.FromNumber(negative + (BigInteger.One << 256)).ToString(),
        BigInteger number => Hash32.FromNumber(number).ToString(),
        sbyte or byte or short or ushort or int or uint or long or bool or Enum =>
            Encode(new BigInteger(Convert.ToInt64(topic, CultureInfo.InvariantCulture))),
        ulong number => Encode(new BigInteger(number)),
        byte[] { Length: Hash32.Size } word => Hex.Encode(word),
        Array alternatives and not byte[] => alternatives.Cast<object>().Select(Encode).ToArray(),
        _ => throw new ArgumentException(
            $"A {topic.GetType().Name} cannot be a topic. Give an Address, a Hash32, an integer, a bool or an enum; "
            + "for an indexed string or bytes, give its Keccak-256 hash.",
            nameof(topic)),
    };
}

/// <summary>Every log that a filter finds in a range of blocks, with both ends included.</summary>
internal sealed record LogPage(long From, long To, IReadOnlyList<FilterLog> Logs)
{
    public LogPage Within(long from, long to) => new(
        Math.Max(From, from),
        Math.Min(To, to),
        [.. Logs.Where(log => log.BlockNumber.Value >= from && log.BlockNumber.Value <= to)]);
}
