using System.Buffers.Binary;
using Nethereum.Contracts;
using Waxseal.Client.Chain;
using Waxseal.Client.Games;
using Waxseal.Contracts.Arcade.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Arcade;

/// <summary>
/// Reads how an unsettled match against the house stands. On some rollups contracts count the parent chain's blocks, so
/// the node's own numbers decide nothing here.
/// </summary>
internal sealed class HouseReader(WaxsealConnection connection)
{
    // How far back BLOCKHASH reaches.
    private const int Window = 256;

    // Creation code that returns NUMBER, in eight bytes.
    private const string NumberProbe = "0x4360005260086018f3";

    private readonly Lock _lock = new();
    private Task<long>? _number;

    /// <summary>The match with the verdict that settling it would give, once the house has moved.</summary>
    public async Task<ArcadeMatch> WithVerdictAsync(ArcadeMatch match, long? block, CancellationToken cancellationToken)
    {
        if (match is not { HouseBlock: { } houseBlock, State: { Phase: GamePhase.Revealing } game })
            return match;

        // Abandoned matches pile up for ever, and a list should not pay a request for each.
        var verdict = block is null && await IsOutOfReachAsync(houseBlock, cancellationToken).ConfigureAwait(false)
            ? Verdict.OpponentWon
            : await SimulateAsync(game, block, cancellationToken).ConfigureAwait(false);
        return match with
        {
            State = verdict is { } decided
                ? game with { Phase = GamePhase.Decided, Verdict = decided, Deadline = null }
                : game with { Deadline = null },
        };
    }

    /// <summary>When a win turns into a loss, at the recent pace of blocks, so that the fee can rise in time.</summary>
    public async Task<DateTimeOffset?> EstimateDeadlineAsync(ArcadeMatch match, CancellationToken cancellationToken)
    {
        if (connection.IsLocal)
            return null;

        // Out of range if the match is lost already, or if its contract counts other blocks.
        var head = await connection.GetHeadAsync(cancellationToken).ConfigureAwait(false);
        if (match.HouseBlock + Window - head.Number is not (> 0 and <= Window and var left))
            return null;

        var span = Math.Min(head.Number, Window);
        var earlier = await connection.Node.FindBlockAsync(head.Number - span, cancellationToken).ConfigureAwait(false);
        return head.Time + ((head.Time - earlier?.Time) * left / span);
    }

    private async Task<bool> IsOutOfReachAsync(long houseBlock, CancellationToken cancellationToken)
    {
        Task<long> number;
        lock (_lock)
        {
            if (_number is { IsCompletedSuccessfully: true, Result: var seen } && seen > houseBlock + Window)
                return true;
            number = _number is { IsCompleted: false } ? _number : _number = ReadNumberAsync();
        }

        return await number.WaitAsync(cancellationToken).ConfigureAwait(false) > houseBlock + Window;
    }

    /// <summary>The latest block's number as a contract sees it; 0 if the node will not say.</summary>
    private async Task<long> ReadNumberAsync()
    {
        try
        {
            var answer = await connection.Node.CallAsync(null, Hex.Decode(NumberProbe)).ConfigureAwait(false);
            return answer.Length == sizeof(long) ? BinaryPrimitives.ReadInt64BigEndian(answer) : 0;
        }
        catch (WaxsealException error) when (error is NodeRefusedException or ContractRefusedException)
        {
            return 0;
        }
    }

    // It writes, so it cannot share a request with views.
    private async Task<Verdict?> SimulateAsync(GameState game, long? block, CancellationToken cancellationToken)
    {
        try
        {
            var call = new SettleFunction { MatchId = game.Id }.GetCallData();
            var outcome = await connection.Node.CallAsync(game.Contract, call, block, cancellationToken)
                .ConfigureAwait(false);
            return outcome.Length == Hash32.Size ? (Verdict)outcome[^1] : null;
        }
        catch (ContractRefusedException revert) when (revert.ErrorName is "HouseNotReady" or "WrongPhase")
        {
            // The second means that it was settled a moment ago, which the next reading will show.
            return null;
        }
    }
}
