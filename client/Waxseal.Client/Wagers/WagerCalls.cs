using Nethereum.Contracts;
using Waxseal.Contracts.Wager.ContractDefinition;

namespace Waxseal.Client.Wagers;

/// <summary>The contract's calls, with what each needs of the sender.</summary>
internal static class WagerCalls
{
    /// <summary>
    /// The kit's allowance for paying a token. A payee can start to burn it after a payout has been estimated, in the
    /// hope that the reveal fails.
    /// </summary>
    public const long PaymentGas = 300_000;

    public static TransactionRequest Open(WagerTerms terms, TimeSpan lifetime) =>
        Staking(terms, new OpenFunction { Terms = terms.ToAbi(), Lifetime = (uint)lifetime.TotalSeconds });

    public static TransactionRequest Join(WagerTerms terms, uint move) =>
        Staking(terms, new JoinFunction { Terms = terms.ToAbi(), Move = move });

    public static TransactionRequest Sit(WagerTerms terms) => Staking(terms, new SitFunction { Terms = terms.ToAbi() });

    public static TransactionRequest Play(WagerState wager, uint move) =>
        Step(wager, "play", new PlayFunction { Terms = wager.Terms.ToAbi(), Move = move })
            with
        { Deadline = wager.Deadline };

    public static TransactionRequest Reveal(WagerState wager, WagerOpening opening)
    {
        var call = new RevealFunction { Terms = wager.Terms.ToAbi(), Move = opening.Move, Salt = opening.Salt };
        return Paying(Step(wager, "reveal", call)) with { Deadline = wager.Deadline };
    }

    public static TransactionRequest Cancel(WagerState wager) =>
        Step(wager, "cancel", new CancelFunction { Terms = wager.Terms.ToAbi() });

    public static TransactionRequest Settle(WagerState wager) =>
        Paying(Step(wager, "settle", new SettleFunction { Terms = wager.Terms.ToAbi() }));

    // A token's stake costs more if another wager empties the contract first.
    private static TransactionRequest Staking<T>(WagerTerms terms, T call)
        where T : FunctionMessage => terms.Token is null
        ? TransactionRequest.Of(terms.Contract, call) with { Value = terms.Stake }
        : TransactionRequest.Of(terms.Contract, call) with { ExtraState = new(NewSlots: 1) };

    private static TransactionRequest Step<T>(WagerState wager, string step, T call)
        where T : FunctionMessage => TransactionRequest.Of(wager.Terms.Contract, call) with
        {
            Key = $"{wager.Terms.Contract}/{wager.Id}/{step}",
            ForgetWhenDone = true,
            IsUrgent = true,
        };

    private static TransactionRequest Paying(TransactionRequest call) =>
        call with { ExtraGas = PaymentGas, ExtraState = new(NewSlots: 2) };
}
