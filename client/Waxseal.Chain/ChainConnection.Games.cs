namespace Waxseal.Chain;

public partial class ChainConnection
{
    private GameLedger? _games;

    /// <summary>The player's unfinished games, of every registered kind.</summary>
    /// <exception cref="ArgumentException">Two kinds have one name, or a name is malformed.</exception>
    public GameLedger Games => LazyInitializer.EnsureInitialized(
        ref _games, () => new GameLedger(this, [.. BuiltInGameKinds, .. Chain.Options.GameKinds]));

    /// <summary>The kinds that a subclass plays whatever <see cref="ChainOptions.GameKinds"/> holds.</summary>
    protected virtual IEnumerable<IGameKind> BuiltInGameKinds => [];
}
