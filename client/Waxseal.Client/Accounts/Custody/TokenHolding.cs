using System.Numerics;
using System.Text.Json.Serialization;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Chain;
using Waxseal.Primitives;
using Erc20 = Waxseal.Contracts.TicketToken.ContractDefinition;
using Erc721 = Waxseal.Contracts.GamePiece.ContractDefinition;

namespace Waxseal.Client.Accounts;

/// <summary>An amount of an ERC-20 token, or pieces of an ERC-721 collection.</summary>
/// <param name="Token">The token or collection.</param>
/// <param name="Amount">In the token's smallest unit, or the number of pieces.</param>
/// <param name="Ids">The pieces; null for an ERC-20 token.</param>
public sealed record TokenHolding(
    Address Token,
    [property: JsonConverter(typeof(BigIntegerJsonConverter))] BigInteger Amount,
    [property: JsonConverter(typeof(AmountListJsonConverter))] IReadOnlyList<BigInteger>? Ids = null)
{
    private static readonly Hash32 Transfer = LogReader.TopicOf<Erc20.TransferEventDTO>();
    private static readonly byte[] Erc721Interface = [0x80, 0xac, 0x58, 0xcd];

    /// <summary>These pieces of a collection.</summary>
    public static TokenHolding OfPieces(Address collection, IReadOnlyList<BigInteger> ids) =>
        new(collection, ids.Count, ids);

    /// <summary>
    /// All that an address holds of a token. A collection's ids come from its logs, so they are fewer than
    /// <see cref="Amount"/> if the node lacks some of those.
    /// </summary>
    /// <exception cref="ArgumentException">The contract is neither an ERC-20 nor an ERC-721.</exception>
    public static async Task<TokenHolding> ReadAsync(
        WaxsealConnection connection, Address token, Address holder, CancellationToken cancellationToken = default)
    {
        var (balance, isCollection) = await BalanceAsync(connection, token, holder, cancellationToken)
            .ConfigureAwait(false);
        return new(
            token,
            balance,
            isCollection
                ? await FindIdsAsync(connection, token, holder, balance, cancellationToken).ConfigureAwait(false)
                : null);
    }

    /// <summary>The calls by which the holder sends this.</summary>
    internal async Task<IEnumerable<AccountCall>> TransfersAsync(
        WaxsealConnection connection, Address holder, Address to, CancellationToken cancellationToken)
    {
        if ((Ids ?? []).Append(Amount).Any(number => number.Sign < 0 || number.GetBitLength() > 256))
            throw new ArgumentException($"An amount or an id of {Token} is out of range.");

        // The two standards share a selector, which would take an id for an amount.
        var (_, isCollection) = await BalanceAsync(connection, Token, holder, cancellationToken).ConfigureAwait(false);
        if (isCollection != (Ids is not null))
        {
            throw new ArgumentException(isCollection
                ? $"{Token} is an ERC-721 collection, so name its pieces by id."
                : $"{Token} is not an ERC-721 collection, so name an amount of it.");
        }

        if (Ids is not null && Ids.Count != Amount)
        {
            throw new WaxsealException(
                $"Only {Ids.Count} of the {Amount} pieces of {Token} are known. Name their ids, or use an endpoint "
                + "that keeps the full history of logs.");
        }

        return Ids?.Select(id =>
                AccountCall.Of(Token, new Erc721.TransferFromFunction { From = holder, To = to, TokenId = id }))
            ?? (Amount.IsZero ? [] : [AccountCall.Of(Token, new Erc20.TransferFunction { To = to, Value = Amount })]);
    }

    /// <summary>Some tokens answer false in place of reverting, and an account does not read the answer.</summary>
    internal static void RequireTransferred(IEnumerable<TokenHolding> holdings, TransactionReceipt receipt)
    {
        if (holdings.Where(each => !each.IsTransferredIn(receipt)).Select(each => each.Token).ToList() is [_, ..] stuck)
        {
            throw new WaxsealException(
                $"{string.Join(" and ", stuck)} accepted the call in {receipt.Hash()}, but logged no transfer. Check "
                + "the balance. Everything else has moved.");
        }
    }

    private bool IsTransferredIn(TransactionReceipt receipt) => Amount.IsZero || receipt.Logs.Any(log =>
        Token == log.Address && log.Topics is [var topic, ..] && Hash32.Parse(topic.ToString()!) == Transfer);

    private static async Task<(BigInteger Balance, bool IsCollection)> BalanceAsync(
        WaxsealConnection connection, Address token, Address holder, CancellationToken cancellationToken)
    {
        var balance = await AskAsync(
            connection, token, new Erc20.BalanceOfFunction { Account = holder }, cancellationToken)
            .ConfigureAwait(false);
        var question = new Erc721.SupportsInterfaceFunction { InterfaceId = Erc721Interface };
        var supports = await AskAsync(connection, token, question, cancellationToken).ConfigureAwait(false);
        return (balance ?? throw new ArgumentException($"{token} is not an ERC-20 or ERC-721 token."), supports == 1);
    }

    private static async Task<List<BigInteger>> FindIdsAsync(
        WaxsealConnection connection,
        Address token,
        Address holder,
        BigInteger balance,
        CancellationToken cancellationToken)
    {
        List<BigInteger> held = [];
        if (balance.IsZero)
            return held;

        var since = (await connection.LocateAsync("token", token, cancellationToken).ConfigureAwait(false)).Block;
        var (from, _) = await History.KeptFromAsync(connection, since, cancellationToken).ConfigureAwait(false);
        var owner = new BigInteger(holder.AsSpan(), isUnsigned: true, isBigEndian: true);
        HashSet<BigInteger> seen = [];
        try
        {
            var logs = connection.Logs.ReadAsync([token], [Transfer, null, holder], from, null, cancellationToken);
            await foreach (var log in logs.ConfigureAwait(false))
            {
                if (log.Topics is not [_, _, _, var topic])
                    continue;

                var question = new Erc721.OwnerOfFunction { TokenId = Hash32.Parse(topic.ToString()!).ToNumber() };
                if (seen.Add(question.TokenId)
                    && await AskAsync(connection, token, question, cancellationToken).ConfigureAwait(false) == owner)
                {
                    held.Add(question.TokenId);
                }

                if (held.Count == balance)
                    break;
            }
        }
        catch (LogSearchUnavailableException)
        {
            // The amount shows that ids are missing.
        }

        held.Sort();
        return held;
    }

    private static async Task<BigInteger?> AskAsync<TFunction>(
        WaxsealConnection connection, Address token, TFunction question, CancellationToken cancellationToken)
        where TFunction : FunctionMessage
    {
        try
        {
            return await TokenViews.ReadWordAsync(connection, token, question, cancellationToken).ConfigureAwait(false);
        }
        catch (ContractRefusedException)
        {
            return null;
        }
        catch (NodeRefusedException) when (question is Erc721.SupportsInterfaceFunction)
        {
            // An old token halts on a function that it lacks, which a node does not report as a revert.
            return null;
        }
    }
}
