using System.CommandLine;
using Waxseal.Cli.Common;
using Waxseal.Cli.Primitives;
using Waxseal.Client;
using Waxseal.Client.Accounts;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Cli.Accounts;

/// <summary>Sending an account's batches, and passing them between its owners and a sponsor as files.</summary>
internal sealed class BatchCommands : ICommandModule
{
    private static readonly Argument<string> File = new("file") { Description = "A batch that --out wrote." };
    private static readonly Argument<string[]> Files = new("files")
    {
        Description = "Signed batches.",
        Arity = ArgumentArity.OneOrMore,
    };
    private static readonly Option<bool> ShowOnly = Options.Flag(
        "--show-only", "Print what it would do, and do not sign.");
    private static readonly Option<string?> Allow = Options.Text(
        "--allow",
        "Pay only for calls to these: addresses, contract names, or 'account' for managing it. [default: the "
            + "deployment's, and account]",
        "list");

    private static readonly Option<long?> MaxGas = Options.Number(
        "--max-gas",
        $"The most gas for one batch. [default: {SponsorPolicy.DefaultMaxGas}, or more where state costs more]");

    public static SponsorPolicy DefaultPolicy(WaxsealConnection connection) =>
        connection.ReadDeployment() is { } record ? SponsorPolicy.For(record) : new([new(Address.Zero)]);

    public void Register(CommandTree commands)
    {
        commands.Add(
            "account send",
            "Have an account make calls, all or none.",
            [AccountOptions.Calls, .. AccountOptions.OfBatch],
            run => AccountAccess.SubmitAsync(run, "The calls are done.", AccountOptions.CallsOf(run)));
        commands.Add(
            "account sign",
            "Add the signer's signature to a batch, as one of its owners.",
            [File, ShowOnly],
            SignAsync);
        commands.Add(
            "account cancel",
            "Make sure that a signed batch never runs.",
            [File, .. AccountOptions.OfBatch],
            CancelAsync);
        commands.Add(
            "account relay",
            "Pay for signed batches: many in one transaction, each standing or failing alone.",
            [Files, Allow, MaxGas],
            RelayAsync);
    }

    private static async Task SignAsync(Invocation run)
    {
        var path = run.PathOf(run.Get(File));
        var batch = SignedBatch.Load(path);
        if (!run.Get(ShowOnly))
        {
            var account = new AccountClient(await run.ConnectAsPlayerAsync(), batch.Account);
            batch = await account.CoSignAsync(batch, run.Cancellation);
            batch.Save(path, overwrite: true);
        }

        run.Output.Result(
            new BatchSignedResult(
                batch.Account, batch.Calls, batch.Expiry, batch.Signatures.Select(each => each.Signer)),
            [
                $"{batch.Account} on chain {batch.ChainId}, until {batch.Expiry:u}:",
                .. batch.Calls.SelectMany(Describe).Select(line => $"  {line}"),
                $"Signed by: {string.Join(", ", batch.Signatures.Select(each => each.Signer))}",
            ]);
    }

    private static IEnumerable<string> Describe(AccountCall call)
    {
        var to = call.To.IsZero ? "the account itself" : call.To.ToString();
        var head = $"{Ether.Format(call.Value)} ETH to {to}";
        return KnownFunctions.Decode(call.Data) is { } known
            ? [$"{head}: {known.Function.Name}", .. CallDataCommands.ArgumentLines(known)]
            : [call.Data.AsSpan().IsEmpty ? head : $"{head}: {call.Data}"];
    }

    private static async Task CancelAsync(Invocation run)
    {
        var batch = SignedBatch.Load(run.PathOf(run.Get(File)));
        var account = await AccountAccess.OpenAsync(run);
        await AccountAccess.SubmitAsync(
            run, account, "The batch can no longer run.", await account.PrepareCancelAsync(batch, run.Cancellation));
    }

    private static async Task RelayAsync(Invocation run)
    {
        var files = run.Get(Files);
        SignedBatch[] batches = [.. files.Select(file => SignedBatch.Load(run.PathOf(file)))];
        var (_, payer) = await AccountAccess.OpenKeyAsync(run);
        payer.RequireWritable();
        var sponsor = new Sponsor(payer, await PolicyOfAsync(run, payer));
        var results = batches is [var only]
            ? [new RelayResult(only, (await sponsor.SendAsync(only, run.Cancellation)).Hash(), null)]
            : await sponsor.SendManyAsync(batches, run.Cancellation);

        var rows = files
            .Zip(results, (file, each) => new RelayedFile(file, each.Batch.Account, each.TxHash, each.Failure?.Message))
            .ToList();
        run.Output.Result(
            new ResultList<RelayedFile>(rows),
            rows.Select(row => row.Error is null ? $"{row.File}: done in {row.TxHash}" : $"{row.File}: {row.Error}"));
        if (rows.Any(row => row.Error is not null))
            run.ExitCode = ExitCodes.Refused;
    }

    private static async Task<SponsorPolicy> PolicyOfAsync(Invocation run, WaxsealConnection payer)
    {
        var policy = DefaultPolicy(payer);
        if (run.Get(MaxGas) is { } most)
            policy = policy with { MaxGas = most, IsMaxGasExact = true };
        if (run.Get(Allow) is not { } list)
            return policy;

        List<SponsoredCall> allowed = [];
        foreach (var name in AccountOptions.Split(list))
            allowed.Add(new(name == "account" ? Address.Zero : await AccountOptions.ResolveAsync(run, payer, name)));
        return policy with { Calls = allowed };
    }
}
