using Nethereum.Contracts;
using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Contracts.DecisionTrail.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

/// <summary>A trail as one block has it. Its owner is zero if there is no such trail.</summary>
internal sealed record TrailHead(Address Owner, Address PendingOwner, long Size, Hash32 Root, long Anchors);

/// <summary>One trail in one <c>DecisionTrail</c>. Nothing here needs logs or old state.</summary>
internal sealed class TrailContract(ChainConnection chain, Address address, Hash32 trailId)
{
    public const string Name = "DecisionTrail";

    /// <summary>Why the contract is not ours, or null if it is.</summary>
    public async Task<string?> FindForgeryAsync(CancellationToken token)
    {
        var code = await chain.Node.GetCodeAsync(address, token).ConfigureAwait(false);
        if (code.Length == 0)
            return $"There is no contract at {address} on {chain.Network}.";
        var version = ContractCatalog.Entries.FirstOrDefault(entry => entry.Name == Name && entry.Matches(code));
        if (version is null)
            return $"The contract at {address} on {chain.Network} is not Waxseal's {Name}.";

        var factory = await chain.QueryAsync<FactoryFunction, string>(address, new(), token).ConfigureAwait(false);
        return Address.FromCreate2(Address.Parse(factory), Hash32.Zero, version.CreationCode) == address
            ? null
            : $"The contract at {address} on {chain.Network} has Waxseal's code, but its address does not show that "
                + "Waxseal's constructor made it. Another could have planted anchors of any date and owner.";
    }

    public async Task<TrailHead> GetHeadAsync(long? block, CancellationToken token)
    {
        var head = await chain
            .QueryAsync<GetTrailFunction, GetTrailOutputDTO>(address, new() { TrailId = trailId }, block, token)
            .ConfigureAwait(false);
        return new(
            Address.Parse(head.Owner),
            Address.Parse(head.PendingOwner),
            (long)head.Size,
            new Hash32(head.Root),
            (long)head.Anchors);
    }

    public async Task<TrailAnchor?> FindAnchorAsync(long size, Hash32 root, long? block, CancellationToken token)
    {
        var call = new GetAnchorFunction { TrailId = trailId, Size = size, Root = root };
        var found = await chain.QueryAsync<GetAnchorFunction, GetAnchorOutputDTO>(address, call, block, token)
            .ConfigureAwait(false);
        var (time, owner) = (DateTimeOffset.FromUnixTimeSeconds((long)found.Timestamp), Address.Parse(found.Owner));
        return owner.IsZero ? null : new((long)found.PreviousSize, size, root, time, owner);
    }

    public async Task<Address[]> GetWritersAsync(CancellationToken token)
    {
        var found = await chain
            .QueryAsync<GetWritersFunction, GetWritersOutputDTO>(address, new() { TrailId = trailId }, token)
            .ConfigureAwait(false);
        return [.. found.Writers.Select(writer => Address.Parse(writer))];
    }

    public async Task CreateAsync(string name, CancellationToken token)
    {
        var call = TransactionRequest.Of(address, new CreateTrailFunction { Name = name });
        try
        {
            await chain.SendAsync(call with { Key = $"trail/{address}/{trailId}", ForgetWhenDone = true }, token)
                .ConfigureAwait(false);
        }
        catch (ContractRefusedException revert) when (revert.As<TrailExistsError>() is not null)
        {
            // Another process with this key got there first.
        }
    }

    /// <summary>Sends an anchor, unless one from the same size is pending: then it sees that one through.</summary>
    public Task<Nethereum.RPC.Eth.DTOs.TransactionReceipt> AnchorAsync(
        long from, long size, Hash32 root, Hash32[] proof, CancellationToken token)
    {
        var call = TransactionRequest.Of(address, new AnchorFunction
        {
            TrailId = trailId,
            Size = size,
            Root = root,
            Proof = [.. proof.Select(hash => hash.ToArray())],
        });
        return chain.SendAsync(call with { Key = $"trail/{address}/{trailId}/{from}", ForgetWhenDone = true }, token);
    }

    public async Task<Hash32> SetAsync<TFunction>(TFunction function, bool isIdempotent, CancellationToken token)
        where TFunction : FunctionMessage
    {
        var call = TransactionRequest.Of(address, function) with { IsIdempotent = isIdempotent };
        return (await chain.SendAsync(call, token).ConfigureAwait(false)).Hash();
    }
}
