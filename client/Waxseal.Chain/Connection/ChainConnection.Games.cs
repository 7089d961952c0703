using System.Collections.Concurrent;

namespace Waxseal.Chain;

public partial class ChainConnection
{
    private readonly ConcurrentQueue<IGameKind> _addedKinds = [];
    private GameLedger? _games;

    /// <summary>The player's unfinished games, of every registered kind.</summary>
    public GameLedger Games => LazyInitializer.EnsureInitialized(ref _games, () => new GameLedger(this));

    internal IReadOnlyList<IGameKind> GameKinds => [.. BuiltInGameKinds, .. _addedKinds];

    /// <summary>The kinds that a subclass plays without their being added.</summary>
    protected virtual IEnumerable<IGameKind> BuiltInGameKinds => [];

    /// <summary>
    /// Registers your own kind of game, for <see cref="Games"/> to list, lease and resume. Connections that are made
    /// from one another share their kinds.
    /// </summary>
    /// <exception cref="ArgumentException">Its name is malformed, or is another kind's.</exception>
    public void AddGameKind(IGameKind kind)
    {
        ArgumentNullException.ThrowIfNull(kind);

        // The name is one part of a vault key, beside the folder of games that have no id.
        if (kind.Name is null or "" or "entering"
            || !kind.Name.All(each => each is (>= 'a' and <= 'z') or (>= '0' and <= '9') or '-'))
        {
            throw new ArgumentException(
                $"'{kind.Name}' cannot name a kind of game. Use a-z, 0-9 and hyphens, and not 'entering'.");
        }

        lock (_addedKinds)
        {
            if (GameKinds.Any(other => other.Name == kind.Name))
                throw new ArgumentException($"Two kinds of game are named '{kind.Name}'.");
            _addedKinds.Enqueue(kind);
        }
    }
}
