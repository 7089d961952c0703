using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Client.Accounts;
using Waxseal.Primitives;

namespace Waxseal.Cli.Accounts;

/// <summary>Guardians, and how they give a clone a new owner.</summary>
internal sealed class RecoveryCommands : ICommandModule
{
    private static readonly Option<Address[]?> Guardians = AccountOptions
        .Addresses("--set", "The new guardians, or 'none'.")
        .Required();
    private static readonly Option<TimeSpan?> Delay =
        AccountOptions.Duration("--delay", "How long the owners have to cancel a recovery, from 1h. [default: 3d]");

    private static readonly Option<Address?> Of = Options.Address("--of", "The account to recover.").Required();
    private static readonly Option<Address?> NewOwner = Options
        .Address("--new-owner", "Who is to own it.")
        .Required();
    private static readonly Argument<string> File = new("file")
    {
        Description = "What `waxseal account recovery propose` wrote.",
    };

    public void Register(CommandTree commands)
    {
        commands.Add(
            "account guardians",
            "Set who may recover a clone.",
            [Guardians, AccountOptions.Threshold, Delay, .. AccountOptions.OfBatch],
            SetAsync);
        commands.Group(
            "account recovery", "Guardians give a clone a new owner, unless the present owners object in time.");
        commands.Add(
            "account recovery propose",
            "Sign a recovery, as its first guardian.",
            [Of, NewOwner, AccountOptions.Out],
            ProposeAsync);
        commands.Add(
            "account recovery sign",
            "Add the signer's signature, as a further guardian.",
            [File, NewOwner],
            SignAsync);
        commands.Add(
            "account recovery start",
            "Submit the guardians' signatures, which starts the time lock.",
            [File],
            StartAsync);
        commands.Add(
            "account recovery complete",
            "Give the account to its new owner once the time lock is over.",
            [Of],
            CompleteAsync);
        commands.Add(
            "account recovery cancel",
            "Stop a recovery, as the owners.",
            AccountOptions.OfBatch,
            run => AccountAccess.SubmitAsync(run, "No recovery is under way now.", AccountCalls.CancelRecovery));
    }

    private static Task SetAsync(Invocation run) =>
        AccountAccess.SubmitAsync(
            run,
            "The guardians are set.",
            AccountCalls.SetGuardians(
                AccountOptions.QuorumOf(run, run.Get(Guardians)!), run.Get(Delay) ?? TimeSpan.FromDays(3)));

    private static async Task ProposeAsync(Invocation run)
    {
        var account = new AccountClient(await run.ConnectAsPlayerAsync(), run.Require(Of));
        var consent = await account.ProposeRecoveryAsync(run.Require(NewOwner), run.Cancellation);
        await EndorseAsync(run, account, consent, run.Require(AccountOptions.Out), overwrite: false);
    }

    private static async Task SignAsync(Invocation run)
    {
        var consent = Consent.Load(run.PathOf(run.Get(File)));
        var account = new AccountClient(await run.ConnectAsPlayerAsync(), consent.Account);
        await EndorseAsync(run, account, consent, run.Get(File), overwrite: true);
    }

    private static async Task EndorseAsync(
        Invocation run, AccountClient account, Consent consent, string file, bool overwrite)
    {
        consent = await account.SignRecoveryAsync(consent, run.Require(NewOwner), run.Cancellation);
        var guardians = (await account.GetAsync(run.Cancellation)).Guardians;
        consent.Save(run.PathOf(file), overwrite);
        run.Output.Result(
            new RecoverySignedResult(
                consent.Account, consent.Party, file, consent.Signatures.Count, guardians.Threshold),
            $"{consent.Signatures.Count} of the {guardians.Threshold} guardians needed agree to give "
                + $"{consent.Account} to {consent.Party}.",
            $"Submit {file} with `waxseal account recovery start` by {consent.Expiry:u}.");
    }

    private static async Task StartAsync(Invocation run)
    {
        var consent = Consent.Load(run.PathOf(run.Get(File)));
        var account = new AccountClient((await AccountAccess.OpenKeyAsync(run)).Payer, consent.Account);
        var receipt = await account.StartRecoveryAsync(consent, run.Cancellation);
        var readyAt = (await account.GetAsync(run.Cancellation)).Recovery?.ReadyAt;
        AccountAccess.ShowSent(
            run, account.Address, receipt, $"Run `waxseal account recovery complete` from {readyAt:u}.");
    }

    private static async Task CompleteAsync(Invocation run)
    {
        var account = new AccountClient((await AccountAccess.OpenKeyAsync(run)).Payer, run.Require(Of));
        var receipt = await account.CompleteRecoveryAsync(run.Cancellation);
        AccountAccess.ShowSent(
            run,
            account.Address,
            receipt,
            "The account has its new owner, who should now run `waxseal account revoke-approvals`.");
    }
}
