using Waxseal.Client.Arcade;
using Waxseal.Client.Chain;
using Waxseal.Client.Games;
using Waxseal.Contracts.Arcade.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Server.Visitors;

// What the server does in a match without being asked: all but choosing the move.
internal sealed partial class VisitorPass
{
    // How many blocks the house waits for a settlement.
    private const int HouseWindow = 256;

    // With less time left than this, missing the reveal is a greater risk than a reorganisation.
    private static readonly TimeSpan LastCall = TimeSpan.FromMinutes(2);

    // By then the batch that entered the match has expired, and no block can bring it back.
    private static readonly TimeSpan GoneAfter = TimeSpan.FromMinutes(70);

    private Match Match => _visitor.Match!;

    /// <summary>Reads the match, and then does one thing.</summary>
    private async Task<Progress> AdvanceAsync()
    {
        var now = await chain.GetTimeAsync(stop);
        if (await FindMatchAsync() is not { } read)
            return await RelocateAsync(now);

        if (read.State.Phase == GamePhase.Finished && await IsConfirmedAsync(GamePhase.Finished))
        {
            var (player, result) = (await ReadAsync(Player), Match.ResultOf(read.State.OutcomeFor(Player.Account)));
            await UpdateAsync(visitor => visitor.With(player) with
            {
                Match = visitor.Match!.Showing(read, now, time.GetUtcNow()) with { Result = result },
            });
            return Progress.Made;
        }

        if (Match.Showing(read, now, time.GetUtcNow()) != Match)
            await UpdateAsync(visitor => visitor with { Match = visitor.Match!.Showing(read, now, time.GetUtcNow()) });
        if (_visitor.Pending is not null)
            return Progress.Made;

        return Match switch
        {
            { Phase: GamePhase.Finished } => Progress.WaitsForChain,
            { Step: MatchStep.Settling } => await SettleAsync(),
            { Step: MatchStep.WaitingForHouse } => await TryMineAsync() ? Progress.Made : Progress.WaitsForChain,
            { Step: MatchStep.Sealing, Hand: { } hand } => await CommitAsync(secrets.OpenHand(id, hand)),
            { Step: MatchStep.Revealing, Hand: { } hand } => await RevealAsync(secrets.OpenHand(id, hand), now),
            _ => Progress.WaitsForChain,
        };
    }

    /// <summary>Null unless the chain shows the visitor in the match.</summary>
    private async Task<ArcadeMatch?> FindMatchAsync()
    {
        try
        {
            var read = await new ArcadeClient(chain, Match.Contract).GetMatchAsync(Match.Id, stop);
            return read.State.SeatOf(Player.Account) is null ? null : read;
        }
        catch (ContractRefusedException refusal) when (refusal.ErrorName == "UnknownGame")
        {
            return null;
        }
    }

    /// <summary>The node lags, or else a reorganisation has given the match another number, or undone it.</summary>
    private async Task<Progress> RelocateAsync(DateTimeOffset now)
    {
        // A node that lags can still show the monster in an earlier match.
        if (await FindMonsterAsync(Match.Contract) is { } moved && moved.State.Id > Match.After)
        {
            await UpdateAsync(visitor => visitor with { Match = visitor.Match! with { Id = moved.State.Id } });
            return Progress.WaitsAMoment;
        }

        if (now - Match.EnteredAt < GoneAfter)
            return Progress.WaitsAMoment;

        await UpdateAsync(visitor => visitor with { Match = visitor.Match! with { Result = MatchResult.NoResult } });
        return Progress.Made;
    }

    /// <summary>The unsettled match that holds the visitor's monster, if any.</summary>
    private async Task<ArcadeMatch?> FindMonsterAsync(Address arcade) =>
        (await new ArcadeClient(chain, arcade).GetOpenMatchesAsync(Player.Account, stop))
            .FirstOrDefault(each => Player.Monster == each.CreatorPiece || Player.Monster == each.OpponentPiece);

    private async Task<Progress> CommitAsync(Hand hand)
    {
        var commit = new CommitFunction
        {
            MatchId = Match.Id,
            Commitment = hand.CommitmentIn(chain.Network.ChainId, Match),
        };
        await PayAsAccountAsync(
            Step.Commit, TransactionRequest.Of(Match.Contract, commit) with { Deadline = Match.Deadline });
        return Progress.Made;
    }

    private async Task<Progress> RevealAsync(Hand hand, DateTimeOffset now)
    {
        // A linked wallet can seal a move of its own, which only it can open.
        if (Match.Own.Commitment != hand.CommitmentIn(chain.Network.ChainId, Match))
            return Progress.WaitsForChain;

        // If the opponent's commitment were undone after the reveal, they could choose again.
        if (Match.Deadline - now > LastCall && !await IsConfirmedAsync(GamePhase.Revealing))
            return Progress.WaitsForChain;

        var reveal = new RevealFunction { MatchId = Match.Id, Move = (byte)hand.Move, Salt = hand.Salt };
        await PayAsAccountAsync(
            Step.Reveal, TransactionRequest.Of(Match.Contract, reveal) with { Deadline = Match.Deadline });
        return Progress.Made;
    }

    private async Task<Progress> SettleAsync()
    {
        // Both players may be visitors, and the second settlement would revert at the sponsor's cost.
        using var alone = await chain.Folder("server", "settling").TryLockAsync($"{Match.Id}", stop);
        if (alone is null)
            return Progress.WaitsAMoment;
        if ((await new ArcadeClient(chain, Match.Contract).GetAsync(Match.Id, stop)).Phase == GamePhase.Finished)
            return Progress.Made;

        // A dev chain's last block may be from before the deadline.
        if (Match.IsLate)
            await TryMineAsync();

        // Anyone may settle, so the sponsor does, whatever has become of the account.
        var settle = TransactionRequest.Of(Match.Contract, new SettleFunction { MatchId = Match.Id }) with
        {
            ExtraGas = Match.HouseBlock is null ? GasLimits.ForReturns : 0,
            Deadline = await EstimateHouseDeadlineAsync(),
        };
        await PayAsync(Step.Settle, metered => metered.SendAsync(settle, stop));
        return Progress.Made;
    }

    /// <summary>When the house's block goes out of reach, at the recent pace, so that the fee can rise.</summary>
    private async Task<DateTimeOffset?> EstimateHouseDeadlineAsync()
    {
        if (chain.IsLocal || Match.HouseBlock is not { } houseBlock)
            return null;

        var head = await chain.GetHeadAsync(stop);
        if (houseBlock + HouseWindow - head.Number is not (> 0 and <= HouseWindow and var left))
            return null;

        var span = Math.Min(head.Number, HouseWindow);
        var earlier = await chain.Node.FindBlockAsync(head.Number - span, stop);
        return head.Time + ((head.Time - earlier?.Time) * left / span);
    }

    /// <summary>Whether the match had reached a phase in the newest block that has its confirmations.</summary>
    private async Task<bool> IsConfirmedAsync(GamePhase phase)
    {
        if (chain.Confirmations == 1)
            return true;

        try
        {
            var then = await chain.QueryAsync<MatchOfFunction, MatchOfOutputDTO>(
                Match.Contract, new() { MatchId = Match.Id }, await chain.GetConfirmedBlockAsync(stop), stop);
            return then.ReturnValue1.Table.Phase >= (byte)phase;
        }
        catch (ContractRefusedException refusal) when (refusal.ErrorName == "UnknownGame")
        {
            return false;
        }
    }

    /// <summary>A dev chain makes no block until it is asked to.</summary>
    private async Task<bool> TryMineAsync()
    {
        if (!chain.IsLocal)
            return false;

        try
        {
            await chain.Node.RequestAsync<object?>("evm_mine", [], stop);
            return true;
        }
        catch (NodeRefusedException)
        {
            return false;
        }
    }
}
