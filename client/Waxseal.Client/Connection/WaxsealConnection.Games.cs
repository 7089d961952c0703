namespace Waxseal.Client;

public sealed partial class WaxsealConnection
{
    /// <inheritdoc/>
    protected override IEnumerable<IGameKind> BuiltInGameKinds => Installed<IGameKind>.All;
}
