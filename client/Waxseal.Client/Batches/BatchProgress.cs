namespace Waxseal.Client.Decisions.Batches;

/// <summary>A part of the work on a batch.</summary>
public enum BatchStage
{
    /// <summary>Reading decisions and hashing them into a tree.</summary>
    Reading,

    /// <summary>Writing the manifest and hashing it.</summary>
    Writing,

    /// <summary>Recomputing every hash of a manifest.</summary>
    Checking,

    /// <summary>Sending reveals.</summary>
    Revealing,
}

/// <summary>How far the work on a batch has come. It may be reported from any thread.</summary>
/// <param name="Stage">What is being done.</param>
/// <param name="Rows">The rows that this stage has finished.</param>
/// <param name="Fraction">From 0 to 1; null when the size of the input is not known.</param>
public readonly record struct BatchProgress(BatchStage Stage, int Rows, double? Fraction);
