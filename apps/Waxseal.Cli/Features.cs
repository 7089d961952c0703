using Waxseal.Cli.Common;

namespace Waxseal.Cli;

/// <summary>All that the tool offers.</summary>
internal static class Features
{
    /// <summary>Built once, as modules share option objects and parsing does not change them.</summary>
    public static CommandTree Commands { get; } = CommandTree.Of(
        new Accounts.BatchCommands(),
        new Accounts.ControlCommands(),
        new Accounts.LinkCommands(),
        new Accounts.RecoveryCommands(),
        new Accounts.SessionCommands(),
        new Accounts.SetupCommands(),
        new Arcade.ArcadeMatchCommands(),
        new Arcade.PieceCommands(),
        new Arcade.PrizeCommands(),
        new Attestations.AttestCommands(),
        new Batches.CheckCommands(),
        new Batches.ManifestCommands(),
        new Batches.SealCommands(),
        new Channels.ChannelCommands(),
        new Decisions.CycleCommand(),
        new Decisions.ReplayCommand(),
        new Decisions.ReportCommand(),
        new Decisions.SealCommands(),
        new Decisions.ViewCommands(),
        new Demo.DemoCommand(
            new Demo.GamesStep(),
            new Demo.MisconductStep(),
            new Demo.DecisionsStep(),
            new Demo.TrailStep(),
            new Demo.ArcadeStep(),
            new Demo.ChannelStep(),
            new Demo.WagerStep(),
            new Demo.AccountsStep()),
        new Deployment.DeployCommand(new Decisions.ProveDeployment()),
        new Deployment.NodeCommand(),
        new Games.PlayCommands(),
        new Games.PlayerCommands(),
        new Gemini.GeminiCommands(),
        new GitHubAction.ActionCommand(),
        new Mcp.McpCommands(),
        new Mcp.Setup.SetupCommand(Mcp.McpCommands.PeerNames, Mcp.McpCommands.BatchContract),
        new OpenClaw.AgentLogCommands(),
        new OpenClaw.OpenClawCommands(),
        new Primitives.AddressCommands(),
        new Primitives.Base58Commands(),
        new Primitives.CallDataCommands(),
        new Primitives.ClarityCommands(),
        new Primitives.HashCommands(),
        new Primitives.KeystoreCommands(),
        new Primitives.SignatureCommands(),
        new Primitives.Sip018Commands(),
        new Trails.CheckCommands(),
        new Trails.EntryCommands(),
        new Trails.TrailCommands(),
        new Transactions.TransactionCommands(),
        new Vault.VaultCommands(),
        new Wagers.WagerPlayCommands(),
        new Wagers.WagerCommands());
}
