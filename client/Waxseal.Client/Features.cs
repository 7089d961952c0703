using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Waxseal.Client.Accounts;
using Waxseal.Client.Arcade;
using Waxseal.Client.Channels;
using Waxseal.Client.Decisions;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Client.Trails;
using Waxseal.Client.Wagers;

namespace Waxseal.Client;

/// <summary>The client's features, and what each one adds to the shared machinery.</summary>
internal static class Features
{
    /// <summary>In the order of deployment, which decides the addresses on a dev chain: add at the end.</summary>
    public static IReadOnlyList<Feature> All { get; } =
    [
        new("Accounts") { Deployment = [new AccountsStep()], Reverts = [new AccountRevertMessages()] },
        new("Arcade")
        {
            Deployment = [new ArcadeDeploymentStep()],
            Reverts = [new ArcadeRevertMessages()],
            Games = [new ArcadeKind()],
        },
        new("Channels")
        {
            Deployment = [new ChannelDeploymentStep()],
            Reverts = [new ChannelRevertMessages()],
            Games = [new ChannelKind()],
        },
        new("Batches") { Deployment = [new BatchStep()], Reverts = [new BatchRevertMessages()] },
        new("Decisions") { Deployment = [new DecisionStep()], Reverts = [new DecisionRevertMessages()] },
        new("Games")
        {
            Deployment = [new DuelStep(), new GameStep(), new MatchStep()],
            Reverts = [new GameRevertMessages()],
            Games = [new DuelKind(), new GameKind(), new MatchKind()],
        },
        new("Wagers")
        {
            Deployment = [new WagerStep()],
            Reverts = [new WagerRevertMessages()],
            Games = [WagerKind.Instance],
        },
        new("Trails") { Deployment = [new TrailStep()], Reverts = [new TrailRevertMessages()] },
    ];

    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "Public constructors need the list, and cannot be given it.")]
    internal static void Install()
    {
        Installed<IRevertMessageProvider>.All = [.. All.SelectMany(feature => feature.Reverts)];
        Installed<IGameKind>.All = [.. All.SelectMany(feature => feature.Games)];
    }
}

/// <param name="Folder">Where its source is.</param>
internal sealed record Feature(string Folder)
{
    /// <summary>How its contracts are deployed.</summary>
    public IDeploymentStep[] Deployment { get; init; } = [];

    /// <summary>Sentences for its contracts' errors.</summary>
    public IRevertMessageProvider[] Reverts { get; init; } = [];

    /// <summary>The kinds of game that <see cref="PlayerGames"/> lists and resumes.</summary>
    public IGameKind[] Games { get; init; } = [];
}
