using Waxseal.Client;
using Waxseal.Client.Accounts;
using Waxseal.Client.Chain;
using Waxseal.Server.Sponsoring;

namespace Waxseal.Server.Visitors;

/// <summary>
/// Does all that can be done for one visitor now, under their lease. Each transaction is recorded before it is signed,
/// and its effect and cost are booked in one write, so a pass can die anywhere and the next one carries on.
/// </summary>
internal sealed partial class VisitorPass(
    VisitorId id,
    WaxsealConnection chain,
    VisitorStore store,
    VisitorSecrets secrets,
    Budgets budgets,
    TimeProvider time,
    VaultLease lease,
    CancellationToken stop)
{
    private const int MostErrorLength = 300;

    private Visitor _visitor = new();

    private enum Progress
    {
        Made,
        WaitsForChain,
        WaitsAMoment,
    }

    private Player Player => _visitor.Player!;

    /// <returns>False if it should run again soon, even if the chain stands still.</returns>
    public async Task<bool> RunAsync()
    {
        _visitor = await store.FindAsync(id, stop);
        while (_visitor.IsBusy)
        {
            if (_visitor.Sending is { } sending)
            {
                using var urgency = Urgency.Until(_visitor.Match is { IsLate: false } ? _visitor.Match.Deadline : null);
                await BookAsync(sending, await Cashier.RecoverAsync(chain, sending.Payment, stop));
            }
            else if (_visitor.Pending is { } order)
            {
                await CarryOutAsync(order);
            }
            else if (await AdvanceAsync() is not Progress.Made and var wait)
            {
                return wait == Progress.WaitsForChain;
            }
        }

        return true;
    }

    // A node's own words can name its host or the sponsor's balance.
    private static string Explain(Exception failure) => failure is ContractRefusedException
        ? string.Concat(failure.Message.EnumerateRunes().Take(MostErrorLength))
        : "The server could not pay for that. Try again later.";

    private static bool IsOrder(Step step) => step is not (Step.Commit or Step.Reveal or Step.Settle);

    // A lease can be lost just after it is checked, so the record must also show that no other pass has moved on.
    private async Task UpdateAsync(Func<Visitor, Visitor> change)
    {
        await lease.EnsureHeldAsync(stop);
        _visitor = await store.UpdateAsync(
            id,
            stored => stored.Sending == _visitor.Sending
                && (_visitor.Pending is null || (stored.Turn, stored.Pending) == (_visitor.Turn, _visitor.Pending))
                    ? change(stored)
                    : throw new LeaseLostException("a visitor's work"),
            stop);
    }

    private async Task PayAsync(Step step, Func<WaxsealConnection, Task> send)
    {
        var payment = Payment.New(GasLimits.Of(step) * (await budgets.GetLimitsAsync(stop)).GasScale);

        // A pass that has lost its lease may still send. Under one key, its transaction and this one are the same.
        if (IsOrder(step))
            payment = payment with { Key = $"server/{id}/{_visitor.Turn}/{step}" };
        var paid = await Cashier.PayAsync(chain, BeginAsync, send);
        if (paid.Failure is not null && IsOrder(step) && await chain.FindSentAsync(payment.Key, stop) is { } receipt)
            paid = new(paid.Gas + (long)receipt.GasUsed.Value, receipt, null);
        await BookAsync(new(step, payment), paid);

        async Task<Payment> BeginAsync(TransactionRequest call)
        {
            await UpdateAsync(visitor => visitor with { Sending = new(step, payment) });
            return payment;
        }
    }

    private Task PayAsAccountAsync(Step step, Func<AccountClient, Task> send) => PayAsync(step, async metered =>
    {
        using var key = secrets.OpenKey(id, _visitor.Key!);
        await send(new AccountClient(Cashier.SponsorOn(metered), Player.Account, key));
    });

    private Task PayAsAccountAsync(Step step, TransactionRequest call) =>
        PayAsAccountAsync(step, account => account.Connect().SendAsync(call, stop));

    private async Task BookAsync(Sending sending, Paid paid)
    {
        var (step, isOrder) = (sending.Step, IsOrder(sending.Step));
        var effect = paid switch
        {
            { Receipt: not null } or { Failure: AccountException { Problem: AccountProblem.AlreadyExists } } =>
                await EffectOfAsync(step, paid.Receipt),
            { Failure: ContractRefusedException { ErrorName: "PieceInPlay" } }
                when await TryAdoptAsync() is { } adopt => adopt,
            { Failure: { } failure } when isOrder =>
                visitor => visitor with { Pending = null, Error = Explain(failure) },
            _ => visitor => visitor,
        };
        await UpdateAsync(visitor => paid.IsInDoubt
            ? visitor with { Sending = null, InDoubt = visitor.InDoubt + paid.Gas }
            : effect(visitor) with { Sending = null, Spent = visitor.Spent + paid.Gas });
        if (paid.Receipt is not null)
            await chain.ForgetSentAsync(sending.Payment.Key, stop);

        // A step of a match is never given up.
        if (paid.Failure is not null && !isOrder)
            throw paid.Failure;
        if (paid.Failure is not (null or ContractRefusedException))
            chain.Logger.LogWarning("A visitor's {Step} was not paid for. {Cause}", step, paid.Failure.Message);
    }
}
