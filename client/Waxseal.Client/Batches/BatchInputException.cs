namespace Waxseal.Client.Decisions.Batches;

/// <summary>A file of decisions, a manifest or a proof cannot be read. The message never quotes its text.</summary>
public sealed class BatchInputException : FormatException
{
    internal BatchInputException(string name, long line, string problem)
        : base($"{name}, line {line}: {problem}") => Line = line;

    /// <summary>The line of the fault, counting every line from 1.</summary>
    public long Line { get; }
}
