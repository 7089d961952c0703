using System.Numerics;
using Microsoft.Extensions.Logging;
using Nethereum.Hex.HexTypes;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>
/// The chain as it would be after the transactions that a dry run has planned. They are replayed in order with
/// <c>eth_simulateV1</c>. On a node without it each is estimated alone, which shows nothing of those before it.
/// </summary>
internal sealed class Simulation(ChainConnection chain, CancellationToken cancellationToken)
{
    private const int InvalidParameters = -32602;

    // A dry run is how one learns what to put on a new key, so it must not need the money.
    private static readonly string Plenty = Quantity(BigInteger.Pow(10, 30));

    private readonly List<TransactionRequest> _planned = [];
    private readonly List<Address> _created = [];
    private readonly Dictionary<Address, byte[]> _runtimes = [];
    private bool _replays = true;

    // Anvil's simulation takes no creation. There the creation code is put at the contract's address and called, and
    // what it returns takes its place.
    private bool _createsInPlace;
    private long? _nonce;

    /// <summary>Where the next transaction would put a contract.</summary>
    public async Task<Address> NextAddressAsync()
    {
        _nonce ??= await chain.Node.GetNonceAsync(chain.Player, cancellationToken).ConfigureAwait(false);
        return AddressAt(_planned.Count);
    }

    /// <summary>Plans a transaction, and returns its gas; null if the node cannot tell.</summary>
    /// <exception cref="ContractRefusedException">It would revert.</exception>
    public async Task<long?> AddAsync(TransactionRequest call, Address? creates)
    {
        await NextAddressAsync().ConfigureAwait(false);
        long? gas;
        if (call.To == Create2Factory.Address && !await HasCodeAsync(Create2Factory.Address).ConfigureAwait(false))
            (gas, _replays) = (null, false);
        else if (await ReplayAsync(call, chain.Player, []).ConfigureAwait(false) is { } outcome)
            gas = (long)outcome.GasUsed!.Value + await FinishCreationAsync(call, outcome).ConfigureAwait(false);
        else
            gas = await EstimateAloneAsync(call).ConfigureAwait(false);

        _planned.Add(call);
        if (creates is { } address)
            _created.Add(address);
        return gas;
    }

    /// <summary>Whether an address has code, or would have.</summary>
    public async Task<bool> HasCodeAsync(Address address) =>
        _created.Contains(address)
        || (await chain.Node.GetCodeAsync(address, cancellationToken).ConfigureAwait(false)).Length > 0;

    /// <summary>Runs a call after all that is planned, with other code at some addresses.</summary>
    /// <returns>Its output; null if it needs a planned contract, and the node cannot simulate that.</returns>
    public async Task<byte[]?> CallAsync(TransactionRequest call, Address from, Dictionary<Address, byte[]> code)
    {
        if (_planned.Count > 0 && await ReplayAsync(call, from, code).ConfigureAwait(false) is { } outcome)
            return Hex.Decode(outcome.ReturnData ?? "0x");
        if (NamesPlannedContract(call))
            return null;

        var overrides = Overrides(code);
        if (call.Value > 0)
            overrides[from] = new { balance = Plenty };
        object?[] parameters = [Describe(call, from), "latest", .. overrides.Count > 0 ? [overrides] : (object[])[]];
        return await chain.Chain.Node.GetBytesAsync("eth_call", parameters, cancellationToken).ConfigureAwait(false);
    }

    public static Dictionary<string, string> Describe(TransactionRequest call, Address from)
    {
        var fields = new Dictionary<string, string>
        {
            ["from"] = from,
            ["data"] = Hex.Encode(call.Data),
            ["value"] = Quantity(call.Value),
        };
        if (call.To is { } to)
            fields["to"] = to;
        return fields;
    }

    private static string Quantity(BigInteger number) => new HexBigInteger(number).HexValue;

    private static Dictionary<string, object> Overrides(Dictionary<Address, byte[]> code) =>
        code.ToDictionary(each => each.Key.ToString(), each => (object)new { code = Hex.Encode(each.Value) });

    private Address AddressAt(int step) => Address.FromCreate(chain.Player, (ulong)(_nonce!.Value + step));

    /// <returns>The gas that a real creation costs beyond one that was run in place.</returns>
    private async Task<long> FinishCreationAsync(TransactionRequest call, Outcome outcome)
    {
        if (call.To is not null || !_createsInPlace)
            return 0;

        var runtime = _runtimes[AddressAt(_planned.Count)] = Hex.Decode(outcome.ReturnData ?? "0x");
        var prices = await chain.GetGasScheduleAsync(cancellationToken).ConfigureAwait(false);
        return prices.NewAccount + (prices.CodeByte * runtime.Length) + call.Data.Sum(each => each == 0 ? 4 : 16);
    }

    // A block for each transaction, as together they may need more gas than one block has.
    private IEnumerable<object> Blocks(TransactionRequest last, Address from, Dictionary<Address, byte[]> code)
    {
        for (var step = 0; step <= _planned.Count; step++)
        {
            var isLast = step == _planned.Count;
            var (call, stateOverrides) = isLast ? (last, Overrides(code)) : (_planned[step], []);
            if (step == 0)
                stateOverrides[chain.Player] = new { balance = Plenty, nonce = Quantity(_nonce!.Value) };
            else if (_runtimes.TryGetValue(AddressAt(step - 1), out var runtime))
                stateOverrides[AddressAt(step - 1)] = new { code = Hex.Encode(runtime) };
            if (call.To is null && _createsInPlace)
            {
                stateOverrides[AddressAt(step)] = new { code = Hex.Encode(call.Data), nonce = "0x1" };
                call = new(AddressAt(step), [], call.Value);
            }

            yield return new { stateOverrides, calls = new[] { Describe(call, isLast ? from : chain.Player) } };
        }
    }

    private bool NamesPlannedContract(TransactionRequest call) =>
        _created.Any(address => call.To == address || call.Data.AsSpan().IndexOf(address.AsSpan()) >= 0);

    private async Task<long?> EstimateAloneAsync(TransactionRequest call)
    {
        if (call.To is { } to && (_created.Contains(to) || !await HasCodeAsync(to).ConfigureAwait(false)))
            return null;
        try
        {
            return (long)await chain.Sender.EstimateGasAsync(call, cancellationToken).ConfigureAwait(false);
        }
        catch (ContractRefusedException) when (NamesPlannedContract(call) || _planned.Any(each => each.To is not null))
        {
            // It may revert only for want of an earlier step.
            return null;
        }
        catch (NodeRefusedException refusal) when (refusal.Kind == RpcErrorKind.InsufficientFunds)
        {
            return null;
        }
    }

    private async Task<Outcome?> ReplayAsync(TransactionRequest last, Address from, Dictionary<Address, byte[]> code)
    {
        if (!_replays)
            return null;

        Outcome? outcome = null;
        try
        {
            var request = new { blockStateCalls = Blocks(last, from, code).ToList() };
            var results = await chain.Chain.Node
                .CallLargeAsync<Simulated[]>("eth_simulateV1", [request, "latest"], cancellationToken)
                .ConfigureAwait(false);
            outcome = results.LastOrDefault()?.Calls?.LastOrDefault();
        }
        catch (NodeRefusedException refusal) when (last.To is null && _planned.All(each => each.To is not null)
            && !_createsInPlace && refusal.Code == InvalidParameters)
        {
            _createsInPlace = true;
            return await ReplayAsync(last, from, code).ConfigureAwait(false);
        }
        catch (NodeRefusedException refusal)
        {
            chain.Logger.LogDebug("The steps cannot be simulated together: {Cause}", refusal.Message);
        }

        if (outcome is { Status.Value.IsOne: true, GasUsed: not null })
            return outcome;

        // Geth has the revert's bytes in the error, and Anvil in the output.
        var revert = Hex.TryDecode(outcome?.Error?.Data, out var data) && data.Length > 0
            ? data
            : Hex.Decode(outcome?.ReturnData ?? "0x");
        if (revert.Length > 0 || outcome?.Error?.Code is 3 or -3200)
            throw chain.Options.Reverts.Decode(revert);

        // Anything else may be the node's cap on the gas of one request.
        _replays = false;
        return null;
    }

    private sealed record Simulated(Outcome[]? Calls);

    private sealed record Outcome(HexBigInteger? Status, HexBigInteger? GasUsed, string? ReturnData, Failure? Error);

    private sealed record Failure(int Code, string? Data);
}
