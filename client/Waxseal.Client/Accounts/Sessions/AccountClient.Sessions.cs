using System.Buffers.Binary;
using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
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
    public async Task<IReadOnlyList<SessionState>> ListSessionsAsync(CancellationToken cancellationToken = default)
    {
        var code = await AccountCode.RequireAsync(Connection, Address, cancellationToken).ConfigureAwait(false);
        var implementation = await Connection
            .LocateAsync(AccountsStep.Implementation, code.Implementation, cancellationToken)
            .ConfigureAwait(false);
        Dictionary<Address, Abi.SessionGrantedEventDTO> latest = [];
        var grants = Connection.Logs.ReadAsync<Abi.SessionGrantedEventDTO>(
            new(Address, implementation.Block), [], cancellationToken);
        await foreach (var log in grants.ConfigureAwait(false))
            latest[Address.Parse(log.Event.Key)] = log.Event;

        var now = (await Connection.GetTimeAsync(cancellationToken).ConfigureAwait(false)).ToUnixTimeSeconds();
        List<SessionState> sessions = [];
        foreach (var (key, granted) in latest.Where(each => each.Value.Expiry >= now))
        {
            if (await FindSessionAsync(key, granted, cancellationToken).ConfigureAwait(false) is { } session)
                sessions.Add(session);
        }

        return sessions;
    }

    private async Task<SessionState?> FindSessionAsync(
        Address key, Abi.SessionGrantedEventDTO granted, CancellationToken cancellationToken)
    {
        var session = await QueryAsync<Abi.SessionOfFunction, Abi.SessionOfOutputDTO>(
                new() { Key = key },
                cancellationToken)
            .ConfigureAwait(false);
        if (session.Expiry.IsZero)
            return null;

        List<AllowedCall> permissions = [];
        List<long> callsLeft = [];
        foreach (var each in granted.Permissions)
        {
            var selector = new Selector(BinaryPrimitives.ReadUInt32BigEndian(each.Selector));
            permissions.Add(new(Address.Parse(each.Target), selector, each.MaxCalls));
            var question = new Abi.CallsLeftFunction { Key = key, Target = each.Target, Selector = each.Selector };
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
