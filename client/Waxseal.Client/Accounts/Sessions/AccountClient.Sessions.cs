using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Chain;
using Waxseal.Primitives;
using Abi = Waxseal.Contracts.PlayerAccount.ContractDefinition;

namespace Waxseal.Client.Accounts;

public sealed partial class AccountClient
{
    /// <summary>Gives a key a session, in place of any that it had.</summary>
    public Task<TransactionReceipt> GrantSessionAsync(
        SessionGrant grant,
        CancellationToken cancellationToken = default) =>
        ExecuteAsync([AccountCalls.GrantSession(grant)], cancellationToken);

    /// <summary>Ends a key's session.</summary>
    public Task<TransactionReceipt> RevokeSessionAsync(Address key, CancellationToken cancellationToken = default) =>
        ExecuteAsync([AccountCalls.RevokeSession(key)], cancellationToken);

    /// <summary>The sessions that have not expired or been ended. It reads the account's logs.</summary>
    /// <exception cref="WaxsealException">The node cannot show all of those logs.</exception>
    public async Task<IReadOnlyList<SessionState>> ListSessionsAsync(CancellationToken cancellationToken = default) =>
        (await FindSessionsAsync(cancellationToken).ConfigureAwait(false)).RequireAll();

    /// <summary>
    /// Like <see cref="ListSessionsAsync"/>, but reports missing logs in place of throwing. The grants that this vault
    /// has seen stand in for them.
    /// </summary>
    public async Task<HistoryResult<SessionState>> FindSessionsAsync(CancellationToken cancellationToken = default)
    {
        var code = await AccountCode.RecogniseAsync(Connection, Address, cancellationToken).ConfigureAwait(false);
        var since = await code.VerifyAsync(Connection, cancellationToken).ConfigureAwait(false) ?? 0;
        var (from, gap) = await History.KeptFromAsync(Connection, since, cancellationToken).ConfigureAwait(false);
        Dictionary<Address, GrantNote> latest = [];
        try
        {
            var grants = Connection.Logs.ReadAsync<Abi.SessionGrantedEventDTO>(
                new(Address, from), [], cancellationToken);
            await foreach (var log in grants.ConfigureAwait(false))
                latest[Address.Parse(log.Event.Key)] = GrantNote.Of(log.Event);
        }
        catch (LogSearchUnavailableException error)
        {
            gap = error;
        }

        if (gap is not null)
        {
            var notes = await new GrantNotes(Connection, Address).ListAsync(cancellationToken).ConfigureAwait(false);
            foreach (var note in notes)
                latest.TryAdd(note.Key, note);
        }

        var now = (await Connection.GetTimeAsync(cancellationToken).ConfigureAwait(false)).ToUnixTimeSeconds();
        GrantNote[] granted = [.. latest.Values];
        Abi.SessionOfFunction[] questions = [.. granted.Select(note => new Abi.SessionOfFunction { Key = note.Key })];
        var states = await Connection
            .QueryManyAsync<Abi.SessionOfFunction, Abi.SessionOfOutputDTO>(Address, questions, cancellationToken)
            .ConfigureAwait(false);
        List<SessionState> sessions = [];
        foreach (var (note, state) in granted.Zip(states).Where(each => each.Second.Expiry >= now))
            sessions.Add(await ReadSessionAsync(note, state, cancellationToken).ConfigureAwait(false));
        return HistoryResult<SessionState>.Of(sessions, gap);
    }

    private async Task<SessionState> ReadSessionAsync(
        GrantNote granted, Abi.SessionOfOutputDTO session, CancellationToken cancellationToken)
    {
        var key = granted.Key;
        List<AllowedCall> permissions = [];
        List<long> callsLeft = [];
        foreach (var each in granted.Permissions)
        {
            var selector = new Selector(each.Selector);
            permissions.Add(new(each.Target, selector, each.MaxCalls));
            var question = new Abi.CallsLeftFunction { Key = key, Target = each.Target, Selector = selector };
            callsLeft.Add(
                (long)
                    await QueryAsync<Abi.CallsLeftFunction, BigInteger>(question, cancellationToken)
                        .ConfigureAwait(false));
        }

        var grant = new SessionGrant(key, AccountCode.TimeOf(session.Expiry), permissions)
        {
            Limits = [.. session.Limits.Select(limit => new SpendingLimit(Address.Parse(limit.Token), limit.PerDay))],
        };
        return new SessionState(grant, callsLeft, session.LeftToday);
    }
}
