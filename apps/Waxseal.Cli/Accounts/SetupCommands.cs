using System.CommandLine;
using System.Numerics;
using System.Text.Json;
using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Client.Accounts;
using Waxseal.Client.Arcade;
using Waxseal.Primitives;

namespace Waxseal.Cli.Accounts;

/// <summary>Getting an account: a clone from the factory, or a key that delegates.</summary>
internal sealed class SetupCommands : ICommandModule
{
    private const int MaxTupleBytes = 4096;

    private static readonly Option<Address[]?> Owners = AccountOptions.Addresses(
        "--owners", "Its owners. [default: the signer]");
    private static readonly Option<long?> Index = Options.Number(
        "--index", "Tells apart accounts with the same owners. [default: 0]");
    private static readonly Option<bool> Piece = Options.Flag("--piece", "Mint it a game piece.");
    private static readonly Option<PieceParts?> Parts = Options.Parsed<PieceParts?>(
        "--parts",
        "Mint it a game piece with this background, head, torso and legs, each from 0 to 19.",
        "b,h,t,l",
        PieceParts.Parse);
    private static readonly Option<BigInteger?> Fund = Options.Amount(
        "--fund", "Give it this much of the signer's ETH. The signer then pays the gas too.");
    private static readonly Option<Address?> Factory = Options.Address(
        "--factory", "An older factory, to create an address that it promised. [default: the recorded one]");
    private static readonly Option<Address?> SessionKey = Options.Address(
        "--session-key", "Give this key a session.");
    private static readonly Option<string?> ParentConsent =
        Options.Text("--consent", "Link it to the wallet that ran `waxseal account link consent`.", "file");

    private static readonly Option<bool> AddressOnly = Options.Flag(
        "--address-only", "Print the address that it will have, and send nothing.");
    private static readonly Option<bool> Replace = Options.Flag("--replace", "Replace a delegation to other code.");
    private static readonly Option<bool> OrClone = Options.Flag(
        "--or-clone", "If the chain lacks EIP-7702, create a clone that the key owns.");
    private static readonly Option<bool> Estimate = Options.Flag(
        "--estimate", "Check them and print the gas, and send nothing.");
    private static readonly Argument<string[]> Tuples = new("files")
    {
        Description = "Authorizations, each in the JSON of the RPC API.",
        Arity = ArgumentArity.OneOrMore,
    };

    public void Register(CommandTree commands)
    {
        commands.Group("account", "Player accounts: play with no wallet, no gas and no prompt for each move.");
        commands.Add(
            "account create",
            "Create a clone, ready to play, in one transaction.",
            [
                Owners,
                AccountOptions.Threshold,
                Index,
                Factory,
                Piece,
                Parts,
                Fund,
                SessionKey,
                .. SessionCommands.Terms,
                ParentConsent,
                .. AccountOptions.OfReach,
                AddressOnly,
            ],
            CreateAsync);
        commands.Add(
            "account delegate",
            "Make the signer's key an account, by EIP-7702. The key keeps full power.",
            [Replace, OrClone],
            DelegateAsync);
        commands.Add(
            "account clear",
            "End the sessions and links of the signer's key, and remove its delegation.",
            [],
            ClearAsync);
        commands.Add(
            "account authorize",
            "Sign the signer's delegation into a file, for a sponsor's pool.",
            [AccountOptions.Out],
            AuthorizeAsync);
        commands.Add("account pool", "Send many keys' authorizations together.", [Tuples, Estimate], PoolAsync);
    }

    private static async Task CreateAsync(Invocation run)
    {
        var (key, payer) = await AccountAccess.OpenKeyAsync(run);
        var funding = run.Get(Fund) ?? 0;

        // A sponsor pays for gas alone.
        var onboarding = new Onboarding(new Sponsor(funding.IsZero ? payer : payer.WithSigner(key)));
        var owners = run.Parsed.GetResult(Owners) is { Implicit: false } ? run.Get(Owners)! : [key.Address];
        var account = new NewAccount(AccountOptions.QuorumOf(run, owners), run.Get(Index) ?? 0)
        {
            Factory = run.Get(Factory),
        };
        if (run.Get(AddressOnly))
        {
            var address = await onboarding.GetAddressAsync(account, run.Cancellation);
            run.Output.Result(new AccountAddressResult(address), address.ToString());
            return;
        }

        account = account with { MintPiece = run.Get(Piece), PieceParts = run.Get(Parts), Funding = funding };
        if (run.Get(SessionKey) is { } sessionKey)
            account = account with { Session = await SessionCommands.GrantOfAsync(run, payer, sessionKey) };
        else
            AccountOptions.RefuseAny(run, SessionCommands.Terms, SessionKey);
        if (run.Get(ParentConsent) is { } file)
            account = account with
            {
                Parent = Consent.Load(run.PathOf(file)),
                Reach = await AccountOptions.ReachOfAsync(run, payer),
            };
        else
            AccountOptions.RefuseAny(run, AccountOptions.OfReach, ParentConsent);

        var created = await onboarding.CreateAsync(account, [key], run.Cancellation);
        run.Output.Result(
            new AccountCreatedResult(created.Address, (long?)created.PieceId, created.TxHash),
            $"Account: {created.Address}",
            created.PieceId is { } id ? $"Piece: {id}" : null,
            funding.IsZero ? null : $"Funded with: {Ether.Format(funding)} ETH",
            run.Get(SessionKey) is { } granted
                ? $"Session: {granted}. For its terms, run `waxseal account session list --as {created.Address}`."
                : null,
            $"Tx: {created.TxHash}",
            $"Add --as {created.Address} to any command to act as it.");
    }

    private static async Task DelegateAsync(Invocation run)
    {
        var (key, payer) = await AccountAccess.OpenKeyAsync(run);
        var options = new DelegationOptions { Replace = run.Get(Replace), FallBackToClone = run.Get(OrClone) };
        var result = await new DelegationClient(payer).DelegateAsync(key, options, run.Cancellation);
        run.Output.Result(
            result,
            result.Mode == AccountMode.Clone
                ? $"The key owns the clone {result.Account}. Add --as {result.Account} to act as it."
                : $"{result.Account} is {(result.TxHash is null ? "already" : "now")} an account. Its key "
                    + "keeps full power.",
            result.TxHash is { } hash ? $"Tx: {hash}" : null);
    }

    private static async Task ClearAsync(Invocation run)
    {
        var (key, payer) = await AccountAccess.OpenKeyAsync(run);
        var txHash = await new DelegationClient(payer).ClearAsync(key, run.Cancellation);
        run.Output.Result(
            new DelegationClearedResult(key.Address, txHash),
            txHash is null ? $"{key.Address} has no delegation." : $"{key.Address} is a plain key again.",
            txHash is null ? null : $"Tx: {txHash}");
    }

    private static async Task AuthorizeAsync(Invocation run)
    {
        var (key, payer) = await AccountAccess.OpenKeyAsync(run);
        var (delegation, file) = (new DelegationClient(payer), run.Require(AccountOptions.Out));
        var tuple = await delegation.AuthorizeAsync(key, run.Cancellation);
        if (await delegation.GetDelegateAsync(key.Address, run.Cancellation) is { } present)
            run.Output.Warn($"This will replace the key's delegation to {present}.");
        AtomicFile.WriteAllText(run.PathOf(file), JsonSerializer.Serialize(tuple) + "\n", overwrite: false);
        run.Output.Result(
            new AuthorizedResult(key.Address, file),
            $"Wrote {file}. It holds until {key.Address} next sends a transaction.");
    }

    private static async Task PoolAsync(Invocation run)
    {
        SignedAuthorization[] tuples = [.. run.Get(Tuples).Select(file => ReadTuple(run, file))];
        var (_, payer) = await AccountAccess.OpenKeyAsync(run);
        var pool = new AuthorizationPool(new Sponsor(payer, BatchCommands.DefaultPolicy(payer)));
        foreach (var tuple in tuples)
            await pool.AddAsync(tuple, run.Cancellation);

        if (run.Get(Estimate))
        {
            var estimate = await pool.EstimateAsync(run.Cancellation);
            run.Output.Result(
                estimate,
                [
                    .. estimate.Results.Select(each => Describe(each, "ready")),
                    $"Gas: {estimate.Gas.Upfront} on top of the transaction's own, of which up to "
                        + $"{estimate.Gas.Refund} is refunded.",
                ]);
            return;
        }

        var results = await pool.SendAsync(run.Cancellation);
        run.Output.Result(
            new ResultList<PoolResult>(results),
            results.Select(each => Describe(new(each.Status, each.Authority), $"done in {each.TxHash}")));
        if (results.Any(each => each.Status != AuthorizationStatus.Valid))
            run.ExitCode = ExitCodes.Refused;
    }

    private static string Describe(AuthorizationResult result, string valid) =>
        $"{result.Authority}  "
            + $"{(result.Status == AuthorizationStatus.Valid ? valid : $"skipped: {result.Explain()}")}";

    private static SignedAuthorization ReadTuple(Invocation run, string file)
    {
        using var input = run.OpenInput(file);
        var bytes = new byte[MaxTupleBytes];
        var length = input.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        try
        {
            using var text = new StreamReader(new MemoryStream(bytes, 0, length));
            return (length < bytes.Length ? JsonSerializer.Deserialize<SignedAuthorization>(text.ReadToEnd()) : null)
                ?? throw new JsonException();
        }
        catch (Exception error) when (error is JsonException or FormatException)
        {
            throw new InvalidDataException(
                $"{file} is not an authorization, which is JSON with chainId, address, nonce, yParity, r and s.");
        }
    }
}
