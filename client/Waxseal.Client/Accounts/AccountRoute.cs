using Microsoft.Extensions.Logging;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Client.Accounts;

/// <summary>Sends calls as an account: signed by its keys and relayed, or straight from a payer who owns it.</summary>
internal sealed class AccountRoute(Sponsor sponsor, Address account, BatchSigner signer) : ICallRoute, IStakeGuard
{
    private const int MaxAttempts = 8;

    private readonly HashSet<long> _busyNonceKeys = [];

    public Address Player => account;

    public TransactionSender Sender => sponsor.Connection.Sender;

    public BatchSigner Signer => signer;

    public async Task<TransactionReceipt> SendAsync(TransactionRequest call, CancellationToken cancellationToken)
    {
        var to = call.To ?? throw new ArgumentException("Contracts are deployed from a key, not through an account.");

        // Simulating an action that has been done would only be refused.
        if (call.Key is { } key && await Sender.FindAsync(key, cancellationToken).ConfigureAwait(false) is { } earlier)
        {
            if (call.ForgetWhenDone)
                await Sender.ForgetAsync(key, cancellationToken).ConfigureAwait(false);
            return earlier;
        }

        return await SendAsync([new AccountCall(to, call.Value, new CallData(call.Data))], call, cancellationToken)
            .ConfigureAwait(false);
    }

    /// <param name="calls">What the account calls.</param>
    /// <param name="settings">Lends its key, deadline and gas settings to the transaction.</param>
    /// <param name="cancellationToken">Stops the wait.</param>
    public async Task<TransactionReceipt> SendAsync(
        IReadOnlyList<AccountCall> calls, TransactionRequest? settings, CancellationToken cancellationToken)
    {
        var payer = sponsor.Connection;
        payer.RequireWritable();
        using var urgency = Urgency.Until(settings?.Deadline);

        // First, since calls that have already run may no longer pass the checks below.
        var (intent, isIdempotent) = (settings?.Intent, settings?.IsIdempotent ?? Intents.OnlySetState(account, calls));
        if (settings is null or { Key: null, Intent: null })
        {
            intent = Intents.Of(account, calls);
            if (!isIdempotent
                && settings is not { IsUrgent: true }
                && await Sender.FinishAbandonedAsync(intent, cancellationToken).ConfigureAwait(false) is { } earlier)
            {
                return earlier;
            }
        }

        var code = await AccountCode.RecogniseAsync(payer, account, cancellationToken).ConfigureAwait(false);
        await OldCode.RequireSafeGrantsAsync(payer, account, code.Implementation, calls, cancellationToken)
            .ConfigureAwait(false);
        await RequireFundsAsync(calls, cancellationToken).ConfigureAwait(false);

        var role = signer.Keys.Count == 0 ? null : await signer.GetRoleAsync(cancellationToken).ConfigureAwait(false);
        role?.RequireEnough();
        var isDirect = role is null
            || (role is { Session: null, Threshold: 1 } && role.Keys.Any(key => key.Address == payer.Player));

        // A move or a payout in a game that is staked is made whatever the account turns out to be.
        if (settings is null or { Value.Sign: > 0 })
        {
            try
            {
                await code.VerifyAsync(payer, cancellationToken).ConfigureAwait(false);
            }
            catch (UntrustedContractException)
                when (isDirect && settings is null && calls.All(call => !call.To.IsZero && call.To != account))
            {
                payer.Logger.LogWarning("{Account} may have a back door. Move out all that it holds.", account);
            }
        }

        if (role is null || isDirect)
            return await PayAsync(AccountFormats.Plain(account, calls)).ConfigureAwait(false);

        var nonceKey = TakeNonceKey();
        try
        {
            // Only the payer can submit the batch, so a spent sequence number means that a different batch ran, and
            // signing again cannot repeat this one. For the same reason it needs no minimum of gas.
            var options = new BatchOptions { Lane = nonceKey, Relayer = payer.Player, MinGas = 0 };
            if (settings?.Deadline is { } deadline)
            {
                // The transaction is resent until the deadline, so its batch must not expire sooner.
                var left = deadline - await payer.GetTimeAsync(cancellationToken).ConfigureAwait(false);
                options = left > options.Lifetime ? options with { Lifetime = left } : options;
            }

            for (var attempt = 1; ; attempt++)
            {
                var batch = await signer.SignAsync(calls, options, cancellationToken).ConfigureAwait(false);
                try
                {
                    return await PayAsync(AccountFormats.Signed(batch)).ConfigureAwait(false);
                }
                catch (ContractRefusedException revert)
                    when (revert.ErrorName == "StaleSequence" && attempt < MaxAttempts)
                { }
            }
        }
        finally
        {
            lock (_busyNonceKeys)
                _busyNonceKeys.Remove(nonceKey);
        }

        Task<TransactionReceipt> PayAsync(TransactionRequest wrapped) =>
            sponsor.PayAsync(
                account,
                calls,
                (settings ?? wrapped) with
                {
                    To = account,
                    Data = wrapped.Data,
                    Value = 0,
                    Intent = intent,
                    IsIdempotent = isIdempotent,
                },
                cancellationToken);
    }

    public async Task RequireAsync(PlayDemand demand, CancellationToken cancellationToken)
    {
        await AccountCode.RequireAsync(sponsor.Connection, account, cancellationToken).ConfigureAwait(false);
        var role = signer.Keys.Count == 0 ? null : await signer.GetRoleAsync(cancellationToken).ConfigureAwait(false);
        if (role?.Session is { } key)
        {
            await new SessionGuard(sponsor.Connection, account, key).RequireAsync(demand, cancellationToken)
                .ConfigureAwait(false);
        }
    }

    public async Task<SignedBatch> SignAsync(
        IReadOnlyList<AccountCall> calls, BatchOptions options, CancellationToken cancellationToken)
    {
        var payer = sponsor.Connection;
        if (await AccountCode.FindAsync(payer, account, cancellationToken).ConfigureAwait(false) is { } code)
        {
            await code.VerifyAsync(payer, cancellationToken).ConfigureAwait(false);
            await OldCode.RequireSafeGrantsAsync(payer, account, code.Implementation, calls, cancellationToken)
                .ConfigureAwait(false);
        }

        if (options.MinGas is null)
            await RequireFundsAsync(calls, cancellationToken).ConfigureAwait(false);
        return await signer.SignAsync(calls, options, cancellationToken).ConfigureAwait(false);
    }

    // A call that cannot be paid for reverts with no reason at all.
    private async Task RequireFundsAsync(IReadOnlyList<AccountCall> calls, CancellationToken cancellationToken)
    {
        if (calls is not [{ Value.Sign: > 0 } first, ..])
            return;

        var balance = await sponsor.Connection.Node.GetBalanceAsync(account, cancellationToken).ConfigureAwait(false);
        if (balance < first.Value)
        {
            throw new WaxsealException(
                $"The account {account} holds {Ether.Format(balance)} ETH, and this needs {Ether.Format(first.Value)}. "
                + "A sponsor pays only for gas, so send the account some ETH first.");
        }
    }

    // The lowest free nonce key, since one that has been used before is cheaper.
    private long TakeNonceKey()
    {
        lock (_busyNonceKeys)
        {
            var nonceKey = 0L;
            while (!_busyNonceKeys.Add(nonceKey))
                nonceKey++;
            return nonceKey;
        }
    }
}
