using System.Numerics;
using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Contracts.DecisionCommitment.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>Reads one decision contract: Waxseal's, or one with ClawCommit's calls alone.</summary>
internal sealed class DecisionContract
{
    public const string Name = "DecisionCommitment";

    private readonly WaxsealConnection _connection;

    private DecisionContract(WaxsealConnection connection, DeployedContract deployed) =>
        (_connection, Deployed) = (connection, deployed);

    public DeployedContract Deployed { get; }

    public Address Address => Deployed.Address;

    /// <summary>Whether its code is, byte for byte, the code that this client was built with.</summary>
    public bool IsKnownCode { get; private set; }

    /// <summary>
    /// Whether it has the calls that ClawCommit lacks: the reveal to the log, and <c>getDisclosure</c>.
    /// </summary>
    public bool CanLog { get; private set; }

    /// <exception cref="WaxsealException">There is no decision contract at the address.</exception>
    public static async Task<DecisionContract> OpenAsync(
        WaxsealConnection connection, Address? address, CancellationToken cancellationToken)
    {
        var deployed = await connection.LocateAsync(Name, address, cancellationToken).ConfigureAwait(false);
        var contract = new DecisionContract(connection, deployed)
        {
            IsKnownCode = await connection.HoldsAsync(Name, deployed.Address, cancellationToken).ConfigureAwait(false),
        };
        if (!contract.IsKnownCode && !await contract.HashesDecisionsAsync(cancellationToken).ConfigureAwait(false))
        {
            throw new WaxsealException(
                $"{deployed.Address} is neither a {Name} nor a ClawCommit contract. Check the address and network.");
        }

        contract.CanLog = contract.IsKnownCode
            || await contract.HasDisclosuresAsync(cancellationToken).ConfigureAwait(false);
        return contract;
    }

    public async Task<long> CountAsync(CancellationToken cancellationToken) => (long)await _connection
        .QueryAsync<CommitCountFunction, BigInteger>(Address, new(), cancellationToken).ConfigureAwait(false);

    public Task<bool> VerifyReplayAsync(long commitId, CancellationToken cancellationToken) =>
        _connection.QueryAsync<VerifyReplayFunction, bool>(Address, new() { CommitId = commitId }, cancellationToken);

    /// <summary>The commitment as the views give it, so without text that was only logged.</summary>
    /// <exception cref="WaxsealException">There is no such commitment.</exception>
    public async Task<CommitmentState> GetAsync(long commitId, CancellationToken cancellationToken) =>
        await FindAsync(commitId, cancellationToken).ConfigureAwait(false) ?? throw NoSuchCommitment(commitId);

    /// <summary>The same, or null if there is no such commitment.</summary>
    public async Task<CommitmentState?> FindAsync(long commitId, CancellationToken cancellationToken)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(commitId);
        var stored = (await _connection
            .QueryAsync<GetCommitmentFunction, GetCommitmentOutputDTO>(
                Address, new() { CommitId = commitId }, cancellationToken)
            .ConfigureAwait(false)).ReturnValue1;
        var reveal = stored.Revealed && CanLog
            ? await GetDisclosureAsync(commitId, cancellationToken).ConfigureAwait(false)
            : null;
        return StateOf(commitId, stored, reveal);
    }

    /// <summary>Many commitments, with one read of them all and one of how the open ones were revealed.</summary>
    /// <exception cref="WaxsealException">One does not exist.</exception>
    public async Task<CommitmentState[]> GetManyAsync(long[] commitIds, CancellationToken cancellationToken)
    {
        var stored = await _connection
            .QueryManyAsync<GetCommitmentFunction, GetCommitmentOutputDTO>(
                Address, commitIds.Select(id => new GetCommitmentFunction { CommitId = id }), cancellationToken)
            .ConfigureAwait(false);
        long[] open = [.. commitIds.Where((_, place) => CanLog && stored[place].ReturnValue1.Revealed)];
        var reveals = open.Zip(await _connection
            .QueryManyAsync<GetDisclosureFunction, GetDisclosureOutputDTO>(
                Address, open.Select(id => new GetDisclosureFunction { CommitId = id }), cancellationToken)
            .ConfigureAwait(false)).ToDictionary();
        return
        [
            .. commitIds.Select((id, place) =>
                StateOf(id, stored[place].ReturnValue1, reveals.GetValueOrDefault(id)) ?? throw NoSuchCommitment(id)),
        ];
    }

    public WaxsealException NoSuchCommitment(long commitId) =>
        new($"{Address} has no commitment {commitId}. Check the id, the contract and the network.");

    private CommitmentState? StateOf(long commitId, Commitment stored, GetDisclosureOutputDTO? reveal)
    {
        var committer = Address.Parse(stored.Committer);
        if (committer.IsZero)
            return null;

        var state = new CommitmentState
        {
            CommitId = commitId,
            Contract = Address,
            Hash = new Hash32(stored.Hash),
            Committer = committer,
            CommittedAt = TimeOf(stored.Timestamp),
        };

        // The second read may have come from a node that has yet to see the reveal.
        if (!stored.Revealed || reveal?.Disclosure == (byte)Disclosure.Sealed)
            return state;

        var text = new Decision(stored.Prompt, stored.Output, stored.ModelVersion, stored.Nonce);
        if (reveal is null)
            return state with { Disclosure = Disclosure.Kept, Decision = text };

        var isKept = (Disclosure)reveal.Disclosure == Disclosure.Kept;
        return state with
        {
            Disclosure = isKept ? Disclosure.Kept : Disclosure.Logged,
            RevealedAt = TimeOf(reveal.RevealedAt),
            Decision = isKept ? text : null,
        };
    }

    private DateTimeOffset TimeOf(BigInteger timestamp) => timestamp <= DateTimeOffset.MaxValue.ToUnixTimeSeconds()
        ? DateTimeOffset.FromUnixTimeSeconds((long)timestamp)
        : throw new WaxsealException($"{Address} gives a time that no block has. It is not a contract to rely on.");

    private Task<GetDisclosureOutputDTO> GetDisclosureAsync(long commitId, CancellationToken cancellationToken) =>
        _connection.QueryAsync<GetDisclosureFunction, GetDisclosureOutputDTO>(
            Address, new() { CommitId = commitId }, cancellationToken);

    // ClawCommit's bytecode varies with its compiler, so it is recognised by what it does.
    private Task<bool> HashesDecisionsAsync(CancellationToken cancellationToken) => AnswersAsync(async () =>
    {
        var probe =
            new ComputeDecisionHashFunction { Prompt = "a", Output = "b", ModelVersion = "c", DecisionNonce = "d" };
        var hash = await _connection.QueryAsync<ComputeDecisionHashFunction, byte[]>(Address, probe, cancellationToken)
            .ConfigureAwait(false);
        return hash.AsSpan().SequenceEqual(DecisionHash.Compute("a", "b", "c", "d").AsSpan());
    });

    private Task<bool> HasDisclosuresAsync(CancellationToken cancellationToken) =>
        AnswersAsync(async () => await GetDisclosureAsync(0, cancellationToken).ConfigureAwait(false) is not null);

    private static async Task<bool> AnswersAsync(Func<Task<bool>> probe)
    {
        try
        {
            return await probe().ConfigureAwait(false);
        }
        catch (WaxsealException error) when (error is not (NodeUnreachableException or NodeRefusedException))
        {
            return false;
        }
    }
}
