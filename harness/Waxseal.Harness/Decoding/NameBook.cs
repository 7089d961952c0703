using System.Collections.Immutable;
using Nethereum.Contracts;

namespace Waxseal.Harness.Decoding;

/// <summary>The names of addresses on one node.</summary>
internal sealed class NameBook
{
    private ImmutableDictionary<string, string> entries =
        ImmutableDictionary.Create<string, string>(StringComparer.OrdinalIgnoreCase);

    public ImmutableDictionary<string, string> Entries
    {
        get => entries;
        set => entries = value;
    }

    public void Set(string address, string name) =>
        ImmutableInterlocked.Update(ref entries, book => book.SetItem(address, name));

    /// <summary>Names a contract after the first service that is made for it.</summary>
    public void Introduce(ContractServiceBase service)
    {
        if (service.ContractAddress is { } address)
            ImmutableInterlocked.TryAdd(ref entries, address, AbiCatalog.ContractName(service.GetType(), "Service"));
    }

    public string Of(string address) => entries.GetValueOrDefault(address, address);
}
