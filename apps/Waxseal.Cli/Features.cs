using Waxseal.Cli.Common;

namespace Waxseal.Cli;

/// <summary>All that the tool offers, in the order of its help.</summary>
internal static class Features
{
    public static IReadOnlyList<HelpSection> Sections { get; } =
    [
        new(
            Jobs.Contracts,
            new("init", () => [new Projects.InitCommand()]),
            new("generate", () => [new Projects.GenerateCommand()])),
        new(
            Jobs.Games,
            new("wager", () => [new Wagers.WagerPlayCommands(), new Wagers.WagerCommands()]),
            new("game duel match", () => [new Games.PlayCommands()]),
            new("channel", () => [new Channels.ChannelCommands()]),
            new("arcade", () =>
            [
                new Arcade.ArcadeMatchCommands(),
                new Arcade.PieceCommands(),
                new Arcade.PrizeCommands(),
            ]),
            new("account", () =>
            [
                new Accounts.BatchCommands(),
                new Accounts.ControlCommands(),
                new Accounts.LinkCommands(),
                new Accounts.RecoveryCommands(),
                new Accounts.SessionCommands(),
                new Accounts.SetupCommands(),
            ])),
        new(
            Jobs.Decisions,
            new("trail", () =>
            [
                new Trails.CheckCommands(),
                new Trails.EntryCommands(),
                new Trails.ImportCommand(),
                new Trails.TrailCommands(),
            ]),
            new("decision", () =>
            [
                new Decisions.CycleCommand(),
                new Decisions.ReplayCommand(),
                new Decisions.ReportCommand(),
                new Decisions.SealCommands(),
                new Decisions.ViewCommands(),
            ]),
            new("batch", () =>
            [
                new Batches.CheckCommands(),
                new Batches.ManifestCommands(),
                new Batches.ListCommand(),
                new Batches.SealCommands(),
            ]),
            new("mcp", () =>
            [
                new Mcp.McpCommands(),
                new Mcp.Setup.SetupCommand(Mcp.McpCommands.PeerNames, Mcp.McpCommands.BatchContract),
            ]),
            new("openclaw", () => [new OpenClaw.AgentLogCommands(), new OpenClaw.OpenClawCommands()]),
            new("gemini", () => [new Gemini.GeminiCommands()]),
            new("attest", () => [new Attestations.AttestCommands()]),
            new("github-action", () => [new GitHubAction.ActionCommand()])),
        new(
            "Shared by all three",
            new("demo", () => [new Demo.DemoCommand(DemoParts)]),
            new("node", () => [new Deployment.NodeCommand()]),
            new("deploy", () => [new Deployment.DeployCommand(new Decisions.ProveDeployment())]),
            new("status resume withdraw", () => [new Games.PlayerCommands()]),
            new("transaction", () => [new Transactions.TransactionCommands()]),
            new("vault", () => [new Vault.VaultCommands()]),
            new("keystore", () => [new Primitives.KeystoreCommands()])),
        new(
            "Hashes and encodings, with no node",
            new("hash", () => [new Primitives.HashCommands()]),
            new("address", () => [new Primitives.AddressCommands()]),
            new("calldata", () => [new Primitives.CallDataCommands()]),
            new("signature", () => [new Primitives.SignatureCommands()]),
            new("base58check", () => [new Primitives.Base58Commands()]),
            new("clarity", () => [new Primitives.ClarityCommands()]),
            new("sip018", () => [new Primitives.Sip018Commands()])),
    ];

    private static readonly Lock TreeLock = new();

    /// <summary>Every command.</summary>
    public static CommandTree Commands
    {
        get
        {
            lock (TreeLock)
                return field ??= CommandTree.Of(Families.SelectMany(family => family.Modules()));
        }
    }

    private static IEnumerable<CommandFamily> Families => Sections.SelectMany(section => section.Families);

    private static Demo.DemoPart[] DemoParts =>
    [
        new(Jobs.Contracts, new Demo.DeployStep(), new Demo.MisconductStep()),
        new(
            Jobs.Games,
            new Demo.WagerStep(),
            new Demo.GamesStep(),
            new Demo.ChannelStep(),
            new Demo.ArcadeStep(),
            new Demo.AccountsStep()),
        new(Jobs.Decisions, new Demo.TrailStep(), new Demo.DecisionsStep()),
    ];

    /// <summary>Enough of the commands to parse this command line.</summary>
    public static CommandTree CommandsFor(IReadOnlyList<string> args)
    {
        lock (TreeLock)
        {
            return args is ["--version"]
                ? CommandTree.Of()
                : Families.FirstOrDefault(family => family.Words.Contains(args[0]))?.Commands ?? Commands;
        }
    }
}
