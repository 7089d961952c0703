using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Client.Accounts;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Cli.Accounts;

/// <summary>Who controls an account: its owners, and handing it over.</summary>
internal sealed class ControlCommands : ICommandModule
{
    private static readonly Option<Address[]?> Owners =
        AccountOptions.Addresses("--set", "The new owners; 'none' for a delegating key alone.").Required();

    private static readonly Option<Address?> To = Options.Address("--to", "Who may take it over.");
    private static readonly Option<Address?> Successor = Options.Address("--to", "The new account.").Required();
    private static readonly Option<bool> Withdraw = Options.Flag("--withdraw", "Withdraw the offer.");

    /// <summary>Needs no key if --as names the account.</summary>
    public static async Task<AccountClient> OpenToReadAsync(Invocation run) => run.Get(CommonOptions.As) is { } account
        ? new AccountClient(await run.ConnectReadOnlyAsync(), account)
        : await AccountAccess.OpenAsync(run);

    public void Register(CommandTree commands)
    {
        commands.Add(
            "account show", "Show who controls the account that --as names, or the signer's own.", [], ShowAsync);
        commands.Add(
            "account owners",
            "Replace the owners. Sessions, parents and guardians stay.",
            [Owners, AccountOptions.Threshold, .. AccountOptions.OfBatch],
            run => AccountAccess.SubmitAsync(
                run, "The owners are set.", AccountCalls.SetOwners(AccountOptions.QuorumOf(run, run.Get(Owners)!))));
        commands.Add(
            "account revoke-all",
            "End every session, link, offer and signed batch, and remove the guardians.",
            AccountOptions.OfBatch,
            run => AccountAccess.SubmitAsync(run, "Only the owners have access now.", AccountCalls.RevokeAll));
        commands.Add(
            "account hand-over",
            "Offer a clone to a new sole owner.",
            [To, Withdraw, .. AccountOptions.OfBatch],
            HandOverAsync);
        commands.Add(
            "account accept",
            "Take over a clone that is offered to the signer, and revoke its token approvals.",
            [],
            AcceptAsync);
        commands.Add(
            "account move",
            "Move the account's ETH and tokens to another account, such as one with newer code.",
            [Successor, AccountOptions.Tokens, .. AccountOptions.OfBatch],
            MoveAsync);
        commands.Add(
            "account revoke-approvals",
            "Revoke the account's standing token approvals.",
            [],
            async run => await SweepAsync(run, await AccountAccess.OpenAsync(run), null));
    }

    private static async Task ShowAsync(Invocation run)
    {
        var state = await (await OpenToReadAsync(run)).GetAsync(run.Cancellation);
        run.Output.Result(
            new AccountShownResult(
                state.Address,
                state.Mode,
                state.Balance,
                state.Epoch,
                state.Owners,
                state.OfferedTo,
                state.Guardians,
                (long)state.RecoveryDelay.TotalSeconds,
                state.Recovery,
                state.Parents,
                state.Version?.ToString(),
                state.Risks),
            [
                $"Account: {state.Address}, "
                    + $"{(state.Mode == AccountMode.Clone ? "a clone" : "a delegating key, which keeps full power")}",
                $"Code: PlayerAccount {state.Version}",
                $"Balance: {Ether.Format(state.Balance)} ETH",
                state.Owners.Threshold == 0 ? null : $"Owners: {Describe(state.Owners)}",
                state.OfferedTo is { } heir ? $"Offered to: {heir}" : null,
                state.Guardians.Threshold == 0
                    ? null
                    : $"Guardians: {Describe(state.Guardians)}, after {state.RecoveryDelay.TotalHours:0.#} hours",
                state.Recovery is { } recovery
                    ? $"RECOVERY: {recovery.NewOwner} becomes the owner from {recovery.ReadyAt:u}, unless you run "
                        + "`waxseal account recovery cancel`."
                    : null,
                .. state.Parents.Select(link =>
                    $"{(link.IsClaimed ? "Parent" : "Link offered to")}: {link.Parent}, reaching "
                        + $"{LinkCommands.Describe(link.Reach)}"),
                $"For its sessions, run `waxseal account session list --as {state.Address}`.",
                .. state.Risks.Select(risk => $"AT RISK: {risk}"),
                state.Risks.Count == 0 ? null : HowToMove(state),
            ]);
    }

    private static string HowToMove(AccountState state) =>
        "To move to the current code, use a record that has it (`waxseal deploy --upgrade` adds it). Then run "
        + (state.Mode == AccountMode.Clone
            ? $"`waxseal account create`, and `waxseal account move --as {state.Address} --to NEW_ACCOUNT`."
            : "`waxseal account delegate`, which keeps the address and ends the sessions, links and co-owners.");

    private static async Task MoveAsync(Invocation run)
    {
        var (account, to) = (await AccountAccess.OpenAsync(run), run.Require(Successor));
        var tokens = await AccountOptions.TokensOfAsync(run, account.Connect());
        var done = $"Moved to {to}. Other tokens, and what its unfinished games pay, stay until you run this again.";
        if (AccountAccess.BatchFileOf(run) is null)
        {
            if (await account.MoveAsync(to, tokens, run.Cancellation) is { } receipt)
            {
                AccountAccess.ShowSent(run, account.Address, receipt, done);
                return;
            }
        }
        else if (await account.PrepareMoveAsync(to, tokens, run.Cancellation) is [_, ..] calls)
        {
            await AccountAccess.SubmitAsync(run, account, done, [.. calls]);
            return;
        }

        run.Output.Result(
            new AccountMovedResult(account.Address, null), "Nothing to move. Name other tokens with --tokens.");
    }

    private static string Describe(Quorum quorum) =>
        $"{string.Join(", ", quorum.Members)} ({quorum.Threshold} of {quorum.Members.Count} must sign)";

    private static Task HandOverAsync(Invocation run) =>
        (run.Get(To), run.Get(Withdraw)) switch
        {
            ({ IsZero: false } heir, false) => AccountAccess.SubmitAsync(
                run,
                $"{heir} can take the account over with `waxseal account accept`.",
                AccountCalls.OfferOwnership(heir)),
            (null, true) => AccountAccess.SubmitAsync(
                run, "The offer is withdrawn.", AccountCalls.OfferOwnership(Address.Zero)),
            _ => throw new ArgumentException("Give the new owner with --to, or else --withdraw."),
        };

    private static async Task AcceptAsync(Invocation run)
    {
        run.Require(CommonOptions.As);
        var account = await AccountAccess.OpenAsync(run);
        var receipt = await account.AcceptOwnershipAsync(run.Cancellation);
        run.Output.Progress(
            "The account is yours alone. Checking its token approvals, as `waxseal account revoke-approvals` does.");
        await SweepAsync(run, account, receipt.Hash());
    }

    private static async Task SweepAsync(Invocation run, AccountClient account, Hash32? txHash)
    {
        var (approvals, gap) = await account.SweepApprovalsAsync(run.Cancellation);
        var lines = approvals.Select(each =>
            $"{(each.IsRevoked ? "Revoked" : "STILL STANDING")}: {each.Spender} on {each.Token}");
        run.Output.Result(
            new SweepResult(account.Address, txHash, approvals, Complete: gap is null),
            [
                txHash is null ? null : $"Tx: {txHash}",
                .. lines.DefaultIfEmpty(gap is null ? "No token approval stands." : "No token approval was found."),
                gap is null ? null : $"INCOMPLETE: other approvals may stand. {gap}",
            ]);
        if (approvals.Any(each => !each.IsRevoked))
            run.ExitCode = ExitCodes.Refused;
    }
}
