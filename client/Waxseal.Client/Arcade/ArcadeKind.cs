using Waxseal.Client.Games;
using Waxseal.Contracts.Arcade.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Arcade;

internal sealed class ArcadeKind : TableKind
{
    public override string Name => "arcade";

    public override string ContractName => "Arcade";

    public override string? PayingContract => null;

    public override GameEventMap Events => field ??= new GameEventMap()
        .With<MatchOpenedEventDTO>(GameEventKind.Created, e => new(e.MatchId, e.Creator))
        .With<HouseChallengedEventDTO>(GameEventKind.Created, e => new(e.MatchId, e.Player, e.Move))
        .With<MatchJoinedEventDTO>(GameEventKind.Joined, e => new(e.MatchId, e.Player))
        .With<HandSealedEventDTO>(GameEventKind.Committed, e => new(e.MatchId, e.Player))
        .With<HandShownEventDTO>(GameEventKind.Revealed, e => new(e.MatchId, e.Player, e.Move))
        .With<MatchEndedEventDTO>(GameEventKind.Ended, e => new(e.MatchId));

    public override TableClient NewClient(WaxsealConnection connection, Address? contract) =>
        new ArcadeClient(connection, contract);
}
