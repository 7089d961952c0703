namespace Waxseal.Client.Decisions;

/// <summary>A further check of a revealed decision's content.</summary>
internal interface IReplayCheck
{
    /// <param name="decision">Text that is already known to give the committed hash.</param>
    /// <param name="modelHint">The model that the verifier named, if any.</param>
    /// <returns>Null if the check does not apply to this decision.</returns>
    ReplayFinding? Check(Decision decision, string? modelHint);
}
