using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Deployment;

/// <summary>One walk over a contract and all that it links to: their code, their wiring and their creation.</summary>
/// <param name="chain">Where they are.</param>
/// <param name="catalog">The versions that pass.</param>
/// <param name="creations">Finds how each came to be.</param>
/// <param name="followStored">False for a deployment in progress, which may not have set its stored links yet.</param>
/// <param name="cancellationToken">Stops the walk.</param>
internal sealed class Inspection(
    ChainConnection chain,
    IReadOnlyList<CatalogEntry> catalog,
    CreationFinder creations,
    bool followStored,
    CancellationToken cancellationToken)
{
    private readonly Dictionary<(string Name, Address Address), Instance> _seen = [];

    /// <summary>The contracts whose creation could be neither confirmed nor refuted, and why.</summary>
    public List<(string Name, Address Address, CreationSearch Search)> Unchecked { get; } = [];

    /// <summary>The block of each creation that was confirmed.</summary>
    public Dictionary<Address, long> Created { get; } = [];

    /// <summary>The code at an address, which must be this contract's, immutables apart.</summary>
    /// <exception cref="UntrustedContractException">It is not.</exception>
    public static async Task<(CatalogEntry Version, byte[] Code)> RecogniseAsync(
        ChainConnection chain,
        IReadOnlyList<CatalogEntry> catalog,
        string name,
        Address address,
        CancellationToken cancellationToken)
    {
        var code = await ExpectedCode.ReadAsync(chain, address, cancellationToken).ConfigureAwait(false);
        if (code.Length == 0)
            throw NoContract(chain, name, address);

        var version = catalog.FirstOrDefault(each => each.Name == name && each.Matches(code))
            ?? catalog.FirstOrDefault(each => each.Matches(code));
        return version?.Name == name
            ? (version, code)
            : throw new UntrustedContractException(
                $"{address} on {chain.Network} is not this version of Waxseal's {name} contract"
                + $"{(version is null ? "" : $", but its {version.Name}")}. Nothing was sent; check the address.");
    }

    public static UntrustedContractException NoContract(ChainConnection chain, string name, Address address) => new(
        $"There is no contract at {address} on {chain.Network}, where {name} should be. Check the address and the "
        + "network.")
    {
        IsAbsent = true,
    };

    /// <exception cref="UntrustedContractException">Something is shown to be false.</exception>
    public async Task RunAsync(string name, Address address)
    {
        // The wiring comes first, as any node can answer for it.
        await VisitAsync(name, address).ConfigureAwait(false);
        foreach (var instance in _seen.Values.Where(each => !each.Version.Wiring.IsChild))
            await CheckCreationAsync(instance).ConfigureAwait(false);
    }

    private async Task<Instance> VisitAsync(string name, Address address)
    {
        if (_seen.TryGetValue((name, address), out var instance))
            return instance;

        var (version, code) = await RecogniseAsync(chain, catalog, name, address, cancellationToken)
            .ConfigureAwait(false);
        _seen[(name, address)] = instance = new Instance(version, address, []);
        var wiring = version.Wiring;
        foreach (var immutable in wiring.Immutables)
        {
            var value = Wiring.WordAt(code, immutable.Offsets[0]);
            if (immutable.Offsets.Any(offset => Wiring.WordAt(code, offset) != value)
                || !immutable.IsValid(value, address, code))
            {
                throw Refuse(instance, $"holds a value for its {immutable.Name} that our constructor does not write");
            }

            if (immutable.LinksTo is { } contract)
                instance.Links.Add(new(immutable.Name, contract, Wiring.AddressIn(value)));
        }

        if (followStored && wiring.Stored is { } stored)
        {
            var linked = await ReadAsync(address, stored).ConfigureAwait(false);
            instance.Links.Add(new(stored.Name, stored.LinksTo, linked));
        }

        foreach (var link in instance.Links)
            await FollowAsync(instance, link).ConfigureAwait(false);
        return instance;
    }

    private async Task FollowAsync(Instance from, Link link)
    {
        Instance target;
        try
        {
            target = await VisitAsync(link.Contract, link.Address).ConfigureAwait(false);
        }
        catch (UntrustedContractException refusal)
        {
            throw new UntrustedContractException(
                $"The {from.Name} at {from.Address} relies on {link.Address} as its {link.Name}. {refusal.Message}")
            {
                IsAbsent = refusal.IsAbsent,
            };
        }

        if (Wiring.IsTooOld(target.Version, by: from.Version))
        {
            throw Refuse(
                from, $"has as its {link.Name} {link.Address}, whose version {target.Version.Version} is too old");
        }

        if (target.Links.Find(back => back.Contract == from.Name && back.Address != from.Address) is { } other)
            throw Refuse(from, $"has as its {link.Name} {link.Address}, which answers to another {other.Name}");
    }

    private async Task<Address> ReadAsync(Address contract, StoredLink link)
    {
        var call = new CallInput(Hex.Encode(link.Getter), contract);
        var answer = await chain.Node.RequestAsync<string?>("eth_call", [call, "latest"], cancellationToken)
            .ConfigureAwait(false);
        return Hash32.TryParse(answer, out var word)
            ? Wiring.AddressIn(word)
            : throw new NodeUnreachableException($"The node gave no answer for the {link.Name} of {contract}.", null);
    }

    private async Task CheckCreationAsync(Instance instance)
    {
        var search = await creations.FindAsync(instance.Address, cancellationToken).ConfigureAwait(false);
        if (search.Found is { } creation)
        {
            if (!instance.Version.IsCreatedBy(creation.Code))
            {
                throw Refuse(
                    instance,
                    $"was made in block {creation.Block} by other creation code than ours, which may have planted a "
                    + "credit or a back door in its storage");
            }

            Created[instance.Address] = creation.Block;
        }
        else if (search.IsRecordFalse)
        {
            throw Refuse(instance, "was not made by the transaction that the deployment record names for it");
        }
        else
        {
            Unchecked.Add((instance.Name, instance.Address, search));
        }
    }

    private UntrustedContractException Refuse(Instance instance, string fault) => new(
        $"The {instance.Name} at {instance.Address} on {chain.Network} {fault}. Nothing was sent; do not use this "
        + "deployment.");

    private sealed record Link(string Name, string Contract, Address Address);

    private sealed record Instance(CatalogEntry Version, Address Address, List<Link> Links)
    {
        public string Name => Version.Name;
    }
}
