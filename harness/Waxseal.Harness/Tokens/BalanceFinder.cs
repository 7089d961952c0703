using System.Numerics;
using Nethereum.JsonRpc.Client.RpcMessages;
using Newtonsoft.Json.Linq;
using Waxseal.Harness.Decoding;

namespace Waxseal.Harness.Tokens;

internal readonly record struct StorageSlot(string Contract, BigInteger Index);

/// <summary>
/// Works out which storage word gives a holder a wanted balance. Words are tried as state overrides, so the chain is
/// never left half changed.
/// </summary>
internal sealed class BalanceFinder(DevNode node, string token, string holder)
{
    private static readonly object StackOnly = new { disableMemory = true, disableStorage = true };

    public async Task<(StorageSlot Slot, BigInteger Word)> FindAsync(BigInteger amount)
    {
        var balance = await BalanceAsync([]).ConfigureAwait(false) ?? throw new InvalidOperationException(
            $"{node.Names.Of(token)} is not an ERC-20 token: it does not answer balanceOf.");

        // What is read for someone else too, such as a proxy's target or a rate, is not this holder's to change.
        var stranger = AddressOf(Hex.ToNumber(holder) ^ ulong.MaxValue);
        var shared = await SlotsReadAsync(stranger).ConfigureAwait(false);
        foreach (var slot in (await SlotsReadAsync(holder).ConfigureAwait(false)).Except(shared).Reverse())
        {
            var word = await node.GetStorageAsync(slot.Contract, slot.Index).ConfigureAwait(false);
            if (balance == amount)
                return (slot, word);
            if (word == balance && await BalanceWithAsync(slot, amount).ConfigureAwait(false) == amount)
                return (slot, amount);
            if (await SearchAsync(slot, word, balance, amount).ConfigureAwait(false) is { } found)
                return (slot, found);
        }

        throw new InvalidOperationException(
            $"No value in storage gives {node.Names.Of(holder)} a balance of {amount} in {node.Names.Of(token)}. " +
            "The amount may be too large for the token, or fall between two numbers of its shares, or the token may " +
            "compute its balances. Try another amount, or impersonate a holder and transfer.");
    }

    private static string AddressOf(BigInteger word) => $"0x{Hex.Word(word)[^40..]}";

    /// <summary>For a balance that shares its slot with other fields, or is stored as shares.</summary>
    private async Task<BigInteger?> SearchAsync(
        StorageSlot slot, BigInteger word, BigInteger balance, BigInteger amount)
    {
        var first = 0;
        while (first < 256 && !await MattersAsync(first).ConfigureAwait(false))
            first++;
        var end = first;
        while (end < 256 && await MattersAsync(end).ConfigureAwait(false))
            end++;

        // Search for the least value of the field that gives the amount. One that makes the token revert is too large.
        var (low, high) = (BigInteger.Zero, (BigInteger.One << (end - first)) - 1);
        var others = word & ~(high << first);
        for (var guess = BigInteger.Min(amount, high); low <= high; guess = (low + high) / 2)
        {
            var result = await BalanceWithAsync(slot, others | (guess << first)).ConfigureAwait(false);
            if (result == amount)
                return others | (guess << first);
            (low, high) = result < amount ? (guess + 1, high) : (low, guess - 1);
        }

        return null;

        async Task<bool> MattersAsync(int bit) =>
            await BalanceWithAsync(slot, word ^ (BigInteger.One << bit)).ConfigureAwait(false) != balance;
    }

    private Task<BigInteger?> BalanceWithAsync(StorageSlot slot, BigInteger word) => BalanceAsync(new JObject
    {
        [slot.Contract] = new JObject { ["stateDiff"] = new JObject { [Hex.Word(slot.Index)] = Hex.Word(word) } },
    });

    /// <returns>Null if the call fails.</returns>
    private async Task<BigInteger?> BalanceAsync(JObject overrides)
    {
        var answer = await node.Rpc
            .PostAsync<JObject>(new RpcRequestMessage(1, "eth_call", BalanceOf(holder), "latest", overrides))
            .ConfigureAwait(false);
        return (string?)answer["result"] is { Length: >= 66 } data ? Hex.ToNumber(data[..66]) : null;
    }

    private object BalanceOf(string account) =>
        new { to = token, data = $"0x70a08231{account[^40..].PadLeft(64, '0')}" };

    /// <summary>From single steps, the one kind of trace that every node gives.</summary>
    private async Task<List<StorageSlot>> SlotsReadAsync(string account)
    {
        var trace = await node.Rpc.CallAsync("debug_traceCall", BalanceOf(account), "latest", StackOnly)
            .ConfigureAwait(false);
        List<StorageSlot> slots = [];
        var storageAtDepth = new Dictionary<int, string> { [1] = token.ToLowerInvariant() };
        foreach (var step in trace["structLogs"]!)
        {
            // An array, as a JArray takes an index from the end only in the newest Newtonsoft.Json.
            var (depth, stack) = ((int)step["depth"]!, step["stack"]?.ToArray());
            switch ((string?)step["op"])
            {
                case "SLOAD":
                    slots.Add(new StorageSlot(storageAtDepth[depth], Hex.ToNumber(stack![^1])));
                    break;
                case "CALL" or "STATICCALL":
                    storageAtDepth[depth + 1] = AddressOf(Hex.ToNumber(stack![^2]));
                    break;
                case "DELEGATECALL" or "CALLCODE":
                    storageAtDepth[depth + 1] = storageAtDepth[depth];
                    break;
            }
        }

        return slots;
    }
}
