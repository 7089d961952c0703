using Microsoft.Extensions.Logging;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>
/// Finds out whether a constructor keeps its <c>msg.sender</c>, by running it for the CREATE2 factory and for someone
/// else, and comparing the code and storage that it leaves. Events prove nothing: OpenZeppelin's RoleGranted names the
/// sender whoever gets the role. It needs no tracing, which few nodes offer.
/// </summary>
internal sealed class SenderProbe(ChainConnection chain, Simulation simulation, CancellationToken cancellationToken)
{
    private const int Word = 32;
    private const int MaxSlots = 1500;

    private static readonly Address Stranger = Address.Parse("0x00000000000000000000000000000000005eed01");
    private static readonly Address Constructor = Address.Parse("0x00000000000000000000000000000000005eed02");

    /// <summary>Where the contract would keep the factory's address; null if nowhere that can be seen.</summary>
    public async Task<string?> FindAsync(string name, TransactionRequest creation, Hash32 salt, Address target)
    {
        var touched = await TouchedSlotsAsync(Create2Factory.Wrap(creation, salt), target).ConfigureAwait(false);
        var slots = UsualSlots().Concat(touched).Distinct().Take(MaxSlots).ToList();
        if (await RunAsync(Create2Factory.Address).ConfigureAwait(false) is not { } real
            || await RunAsync(Stranger).ConfigureAwait(false) is not { } other)
        {
            chain.Logger.LogWarning(
                "Whether the constructor of {Name} keeps msg.sender could not be simulated. With CREATE2, that is the "
                + "factory.",
                name);
            return null;
        }

        var end = slots.Count * Word;
        if (Count(real.AsSpan(end)) > Count(other.AsSpan(end)))
            return "in an immutable";
        for (var i = 0; i < slots.Count; i++)
        {
            Hash32 value = new(real.AsSpan(i * Word, Word)), instead = new(other.AsSpan(i * Word, Word));
            if (Count(value.AsSpan()) > Count(instead.AsSpan()))
                return $"in storage slot {(slots[i].ToNumber() < 1000 ? slots[i].ToNumber() : (object)slots[i])}";
            if (!value.IsZero && instead.IsZero)
                return "as the key of a mapping, such as a balance or a role";
        }

        return null;

        async Task<byte[]?> RunAsync(Address sender)
        {
            Dictionary<Address, byte[]> code = new()
            {
                [sender] = Forwarder(target),
                [target] = Reader(slots),
                [Constructor] = creation.Data,
            };
            try
            {
                var output = await simulation.CallAsync(new(sender, [], creation.Value), chain.Player, code)
                    .ConfigureAwait(false);
                return output?.Length >= slots.Count * Word ? output : null;
            }
            catch (WaxsealException error) when (error is NodeRefusedException or ContractRefusedException)
            {
                return null;
            }
        }

        static int Count(ReadOnlySpan<byte> bytes) => bytes.Count(Create2Factory.Address.AsSpan());
    }

    // For a node without access lists: the first variables, mappings by address, and the admin role of AccessControl.
    private static IEnumerable<Hash32> UsualSlots()
    {
        var factory = new Hash32([.. new byte[Word - Address.Size], .. Create2Factory.Address.AsSpan()]);
        Hash32[] roots =
        [
            .. Enumerable.Range(0, 64).Select(slot => Hash32.FromNumber(slot)),
            Hash32.FromNumber(Keccak256.HashText("eip1967.proxy.admin").ToNumber() - 1),
            // The owner in Solady's Ownable.
            Hash32.Parse("0xffffffffffffffffffffffffffffffffffffffffffffffffffffffff74873927"),
        ];
        return roots.SelectMany(root => new[] { root, Entry(factory, root), Entry(factory, Entry(Hash32.Zero, root)) });

        static Hash32 Entry(Hash32 key, Hash32 mapping) => Keccak256.Hash([.. key.AsSpan(), .. mapping.AsSpan()]);
    }

    // CALL the target with the value; then return its output, or revert.
    private static byte[] Forwarder(Address target) => Hex.Decode(
        "0x600060006000600034" + $"73{target.ToLowerHex()[2..]}5af1" + "3d600060003e" + "602e5760006000fd5b3d6000f3");

    // DELEGATECALL the creation code, or revert; SLOAD each slot into memory; return those, then the code it returned.
    private static byte[] Reader(List<Hash32> slots) => Hex.Decode(
        "0x6000600060006000" + $"73{Constructor.ToLowerHex()[2..]}5af4" + "60275760006000fd5b"
        + string.Concat(slots.Select((slot, i) => $"7f{Convert.ToHexStringLower(slot.AsSpan())}5461{i * Word:x4}52"))
        + $"3d600061{slots.Count * Word:x4}3e" + $"3d61{slots.Count * Word:x4}016000f3");

    private async Task<IEnumerable<Hash32>> TouchedSlotsAsync(TransactionRequest call, Address target)
    {
        try
        {
            var found = await chain.Chain.Node
                .CallLargeAsync<Touched>(
                    "eth_createAccessList", [Simulation.Describe(call, chain.Player), "latest"], cancellationToken)
                .ConfigureAwait(false);
            return (found.AccessList ?? []).Where(each => each.Address == target)
                .SelectMany(each => each.StorageKeys ?? [])
                .Select(key => Hash32.TryParse(key, out var slot) ? slot : Hash32.Zero);
        }
        catch (WaxsealException error) when (error is NodeRefusedException or ContractRefusedException)
        {
            chain.Logger.LogDebug("The node gave no access list: {Cause}", error.Message);
            return [];
        }
    }

    private sealed record Touched(Account[]? AccessList);

    private sealed record Account(string? Address, string[]? StorageKeys);
}
