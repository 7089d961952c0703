namespace Waxseal.Contracts.Tests.Games;

/// <summary>A fixture that runs once for each of the three games.</summary>
[TestFixture(GameKind.Game)]
[TestFixture(GameKind.Duel)]
[TestFixture(GameKind.Match)]
public abstract class EveryGameTest(GameKind kind) : StakedGameTest
{
    protected GameKind Kind => kind;

    protected Driver Game { get; private set; } = null!;

    protected override async Task SetUpChainAsync() => Game = await Driver.DeployAsync(kind, Deployer);
}
