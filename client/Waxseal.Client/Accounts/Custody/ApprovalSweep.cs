using System.Numerics;
using Microsoft.Extensions.Logging;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Primitives;
using Erc20 = Waxseal.Contracts.TicketToken.ContractDefinition;
using Erc721 = Waxseal.Contracts.GamePiece.ContractDefinition;

namespace Waxseal.Client.Accounts;

/// <summary>An approval that let someone else move an account's tokens.</summary>
/// <param name="Token">The token or collection.</param>
/// <param name="Spender">Who was approved.</param>
/// <param name="IsRevoked">False if it still stands: the token or the sponsor refused, or there were too many.</param>
public sealed record TokenApproval(Address Token, Address Spender, bool IsRevoked);

/// <summary>
/// Finds an account's standing approvals in the logs, and revokes them. Any contract can forge such a log.
/// </summary>
internal sealed class ApprovalSweep(WaxsealConnection connection, AccountClient account)
{
    // Together these bound the gas that forged logs can waste. The second is at Osaka's prices.
    private const int MaxRevocations = 32;
    private const long MaxGasEach = 200_000;

    private static readonly Hash32 Approval = LogReader.TopicOf<Erc20.ApprovalEventDTO>();
    private static readonly Hash32 ApprovalForAll = LogReader.TopicOf<Erc721.ApprovalForAllEventDTO>();

    private static readonly (string Token, string Spender)[] UsualSpenders =
        [("TicketToken", "ArcadePrize"), ("WinningToken", "RockPaperScissors")];

    public async Task<HistoryResult<TokenApproval>> RunAsync(long fromBlock, CancellationToken cancellationToken)
    {
        var contracts = connection.Contracts.ReadRecord()?.Contracts ?? new Dictionary<string, DeployedContract>();
        Address[] recorded = [.. contracts.Values.Select(each => each.Address)];
        var (from, gap) = await History.KeptFromAsync(connection, fromBlock, cancellationToken).ConfigureAwait(false);
        List<FilterLog> logs = [];
        try
        {
            logs = await ReadLogsAsync(recorded, from, cancellationToken).ConfigureAwait(false);
        }
        catch (LogSearchUnavailableException error)
        {
            gap = error;
        }

        var grants = logs.Select(Read)
            .OfType<Grant>()
            .Concat(gap is null ? [] : UsualGrants(contracts))
            .Distinct()
            .OrderByDescending(each => recorded.Contains(each.Token));

        List<TokenApproval> found = [];
        var sent = 0;
        foreach (var grant in grants)
        {
            if (!await StandsAsync(grant, cancellationToken).ConfigureAwait(false))
                continue;
            if (sent < MaxRevocations && await TryRevokeAsync(grant, cancellationToken).ConfigureAwait(false))
                sent++;
            var stands = await StandsAsync(grant, cancellationToken).ConfigureAwait(false);
            found.Add(new TokenApproval(grant.Token, grant.Spender, !stands));
        }

        return HistoryResult<TokenApproval>.Of(found, gap);
    }

    // State can be asked only about a spender that is known.
    private static IEnumerable<Grant> UsualGrants(IReadOnlyDictionary<string, DeployedContract> contracts) =>
        UsualSpenders.Where(each => contracts.ContainsKey(each.Token) && contracts.ContainsKey(each.Spender))
            .Select(each => new Grant(contracts[each.Token].Address, contracts[each.Spender].Address, false, null));

    private static Grant? Read(FilterLog log)
    {
        Hash32[] topics = [.. log.Topics.Select(topic => Hash32.Parse(topic.ToString()!))];
        return topics.Length < 3
            ? null
            : new Grant(
                Address.Parse(log.Address),
                new Address(topics[2].AsSpan()[^Address.Size..]),
                topics[0] == ApprovalForAll,
                topics.Length > 3 ? topics[3].ToNumber() : null);
    }

    private async Task<List<FilterLog>> ReadLogsAsync(
        Address[] recorded, long fromBlock, CancellationToken cancellationToken)
    {
        try
        {
            return await ReadAsync([]).ConfigureAwait(false);
        }
        catch (NodeRefusedException)
        {
            var logs = await ReadAsync(recorded).ConfigureAwait(false);
            connection.Logger.LogWarning(
                "The node will not search every contract's logs, so only Waxseal's tokens are checked.");
            return logs;
        }

        ValueTask<List<FilterLog>> ReadAsync(Address[] tokens) =>
            connection.Logs
                .ReadAsync(
                    tokens, [new[] { Approval, ApprovalForAll }, account.Address], fromBlock, null, cancellationToken)
                .ToListAsync(cancellationToken);
    }

    private async Task<bool> StandsAsync(Grant grant, CancellationToken cancellationToken)
    {
        try
        {
            if (grant.ForAll)
                return await AskAsync(
                            new Erc721.IsApprovedForAllFunction { Holder = account.Address, Operator = grant.Spender })
                        .ConfigureAwait(false) != 0;
            if (grant.TokenId is not { } tokenId)
                return await AskAsync(new Erc20.AllowanceFunction { Owner = account.Address, Spender = grant.Spender })
                        .ConfigureAwait(false) != 0;

            return !grant.Spender.IsZero
                && await AskAsync(new Erc721.GetApprovedFunction { TokenId = tokenId }).ConfigureAwait(false)
                    == NumberOf(grant.Spender)
                && await AskAsync(new Erc721.OwnerOfFunction { TokenId = tokenId }).ConfigureAwait(false)
                    == NumberOf(account.Address);
        }
        catch (WaxsealException error) when (error is ContractRefusedException or NodeRefusedException)
        {
            // A revert means no such token. After any other refusal the approval is not known to be gone.
            return error is NodeRefusedException;
        }

        async Task<BigInteger> AskAsync<TFunction>(TFunction view)
            where TFunction : FunctionMessage =>
            await TokenViews.ReadWordAsync(connection, grant.Token, view, cancellationToken).ConfigureAwait(false) ?? 0;

        static BigInteger NumberOf(Address address) => new(address.AsSpan(), isUnsigned: true, isBigEndian: true);
    }

    private async Task<bool> TryRevokeAsync(Grant grant, CancellationToken cancellationToken)
    {
        var call = grant switch
        {
            { ForAll: true } => AccountCall.Of(
                grant.Token, new Erc721.SetApprovalForAllFunction { Operator = grant.Spender }),
            { TokenId: { } id } => AccountCall.Of(
                grant.Token, new Erc721.ApproveFunction { To = Address.Zero, TokenId = id }),
            _ => AccountCall.Of(grant.Token, new Erc20.ApproveFunction { Spender = grant.Spender }),
        };
        var mostGas = await GasBudget.RepriceAsync(connection, MaxGasEach, cancellationToken).ConfigureAwait(false);
        try
        {
            var revocation = new TransactionRequest(call.To, call.Data) { MaxGas = mostGas, IsIdempotent = true };
            await account.Connect().SendAsync(revocation, cancellationToken).ConfigureAwait(false);
            return true;
        }
        catch (WaxsealException error) when (error is not (NodeUnreachableException or MainnetGuardException))
        {
            connection.Logger.LogWarning(
                "An approval on {Token} could not be revoked. {Cause}", grant.Token, error.Message);
            return error is ContractRefusedException { TransactionHash: not null };
        }
    }

    private sealed record Grant(Address Token, Address Spender, bool ForAll, BigInteger? TokenId);
}
