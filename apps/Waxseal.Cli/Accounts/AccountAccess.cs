using System.CommandLine;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Client.Accounts;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Cli.Accounts;

/// <summary>Who signs, who pays, and which account they act as.</summary>
internal static class AccountAccess
{
    private const string SponsorVariable = "WAXSEAL_SPONSOR_KEY";

    /// <summary>The signer's own connection or, under --as, one whose player is that account.</summary>
    public static async Task<WaxsealConnection> ApplyAsync(Invocation run, WaxsealConnection signer)
    {
        if (run.Get(CommonOptions.As) is not { } account)
            return signer;

        return await new AccountClient(PayerOf(run, signer), account, signer.Signer!).ConnectAsync(run.Cancellation);
    }

    /// <summary>The sponsor's connection if there is one, and otherwise the signer's own.</summary>
    public static WaxsealConnection PayerOf(Invocation run, WaxsealConnection connection) =>
        connection.WithSigner(Signers.FromVariable(run, SponsorVariable) ?? connection.Signer!);

    /// <summary>The account that --as names, or else the signer itself, as a key that has delegated.</summary>
    public static async Task<AccountClient> OpenAsync(Invocation run)
    {
        var connection = await run.ConnectAsPlayerAsync();
        return new AccountClient(PayerOf(run, connection), connection.Player, connection.Signer!);
    }

    /// <summary>The signer's key and whoever pays for it, for a command that acts as no account.</summary>
    public static async Task<(ISigner Key, WaxsealConnection Payer)> OpenKeyAsync(Invocation run)
    {
        if (run.Get(CommonOptions.As) is not null)
            throw new ArgumentException("This command acts as the signer's own key, so it does not take --as.");

        var connection = await run.ConnectAsPlayerAsync();
        return (connection.Signer!, PayerOf(run, connection));
    }

    /// <summary>The file that --out names. Without one, the options of a signed batch are refused.</summary>
    public static string? BatchFileOf(Invocation run)
    {
        var file = run.Get(AccountOptions.BatchOut);
        Option[] ofFile = [AccountOptions.Lane, AccountOptions.ValidFor, AccountOptions.Delegate];
        if (file is null)
            AccountOptions.RefuseAny(run, ofFile, AccountOptions.BatchOut);
        return file;
    }

    /// <summary>Has the account make the calls or, under --out, signs them into a file.</summary>
    public static async Task SubmitAsync(Invocation run, AccountClient account, string done, params AccountCall[] calls)
    {
        if (BatchFileOf(run) is not { } file)
        {
            ShowSent(run, account.Address, await account.ExecuteAsync(calls, run.Cancellation), done);
            return;
        }

        var options = new BatchOptions
        {
            Lane = run.Get(AccountOptions.Lane),
            Lifetime = run.Get(AccountOptions.ValidFor) ?? new BatchOptions().Lifetime,
            Delegate = run.Get(AccountOptions.Delegate),
        };
        var batch = await account.SignAsync(calls, options, run.Cancellation);
        batch.Save(run.PathOf(file));
        run.Output.Result(
            new BatchWrittenResult(batch.Account, file, batch.ComputeDigest(), batch.Expiry, batch.Signatures.Count),
            $"Signed, and nothing sent. {file} holds until {batch.Expiry:u}.",
            "Other owners add to it with `waxseal account sign`, and anyone sends it with `waxseal account relay`.");
    }

    /// <summary>The same, for a command that needs nothing from the chain to make up its call.</summary>
    public static async Task SubmitAsync(Invocation run, string done, params AccountCall[] calls) =>
        await SubmitAsync(run, await OpenAsync(run), done, calls);

    public static void ShowSent(Invocation run, Address account, TransactionReceipt receipt, string done) =>
        run.Output.Result(
            new AccountSentResult(account, receipt.Hash(), (long)receipt.GasUsed.Value), done, $"Tx: {receipt.Hash()}");
}
