using Waxseal.Client;
using Waxseal.Client.Accounts;
using Waxseal.Client.Arcade;
using Waxseal.Client.Chain;
using Waxseal.Client.Decisions;
using Waxseal.Client.Deployment;
using Waxseal.Client.Trails;
using Waxseal.Client.Wagers;

namespace Waxseal.Cli.Common;

/// <summary>
/// What to type next. The libraries' messages name no command or flag, so the tool adds a sentence, chosen by the
/// exception's type and properties.
/// </summary>
internal static class Hints
{
    public static string? For(Exception error) =>
        ForChain(error) ?? ForContracts(error) ?? ForGames(error) ?? ForAccounts(error) ?? ForDecisions(error)
        ?? ForTrails(error);

    private static string? ForChain(Exception error) => error switch
    {
        VaultKeyException { IsUnencrypted: true } => "Run `waxseal vault encrypt`, or unset WAXSEAL_VAULT_KEY.",
        VaultKeyException => "The key is read from WAXSEAL_VAULT_KEY.",
        MainnetGuardException { Stake: { } stake } => $"To do so, pass --stake {Ether.Format(stake)}.",
        MainnetGuardException => "To do so, pass --allow-mainnet-writes.",
        _ => null,
    };

    private static string? ForContracts(Exception error) => error switch
    {
        ContractNotRecordedException =>
            "Run `waxseal deploy`, or name one with --deployment FILE or --contract ADDRESS.",
        UntrustedContractException { IsAbsent: true } => "To deploy one, run `waxseal deploy`.",
        _ => null,
    };

    private static string? ForGames(Exception error) => error switch
    {
        ContractRefusedException { ErrorName: "AlreadyInGame" } => "Run `waxseal resume`.",
        ContractRefusedException { ErrorName: "PieceInPlay" } revert =>
            $"Run `waxseal resume` or `waxseal arcade settle --id {revert.Arguments["matchId"]}`.",
        UnknownRulesException unknown => $"If you have read and trust them, pass --rules {unknown.Rules}.",
        PieceInEscrowException { IsMatchOver: true } => "Run `waxseal arcade retrieve`, if need be with --to ADDRESS.",
        PieceInEscrowException held => $"Run `waxseal resume` or `waxseal arcade settle --id {held.MatchId}`.",
        _ => null,
    };

    private static string? ForAccounts(Exception error) => error switch
    {
        AccountException { Problem: AccountProblem.NotAnAccount } =>
            "Make one with `waxseal account create` or `waxseal account delegate`.",
        AccountException { Problem: AccountProblem.AlreadyExists } => "Give `waxseal account create` another --index.",
        AccountException { Problem: AccountProblem.TooFewSigners } =>
            "Write the batch to a file with --out, and have the others add to it with `waxseal account sign`.",
        AccountException { Problem: AccountProblem.DelegationUnsupported } =>
            "To get one, run `waxseal account delegate --or-clone`.",
        AccountException { Problem: AccountProblem.DelegatedElsewhere } =>
            "To replace that, run `waxseal account delegate --replace`.",
        AccountException { Problem: AccountProblem.OldCode } =>
            "`waxseal deploy --upgrade` adds the current contracts, and `waxseal account show` says how to move.",
        ContractRefusedException { ErrorName: "NoOwnershipOffer" } => "They do so with `waxseal account hand-over`.",
        _ => null,
    };

    private static string? ForTrails(Exception error) => error switch
    {
        TrailException { Problem: TrailProblem.NoSuchTrail } =>
            "See `waxseal trail list`, or make one with `waxseal trail create`.",
        TrailException { Problem: TrailProblem.AmbiguousName } => "Choose with --creator or --contract.",
        TrailException { Problem: TrailProblem.Conflict } => "To correct an entry, run `waxseal trail amend`.",
        TrailException { Problem: TrailProblem.NotAnchored } => "Run `waxseal trail anchor`.",
        ContractRefusedException { ErrorName: "NotTrailWriter" } => "The owner can run `waxseal trail writer add`.",
        ContractRefusedException { ErrorName: "TrailNotOffered" } => "They do so with `waxseal trail transfer`.",
        _ => null,
    };

    private static string? ForDecisions(Exception error) => error.GetRemedy() switch
    {
        Remedy.RevealToLog => "For that, give --to-log.",
        Remedy.Overwrite => "To replace it, give --force.",
        Remedy.GenerateNonces => "For that, give --generate-nonces.",
        Remedy.RegisterSchema => "To register it, run `waxseal attest register`.",
        _ => null,
    };
}
