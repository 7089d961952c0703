namespace Waxseal.Harness.Fuzzing;

/// <summary>A fuzz test failed. The inner exception is what the failing check threw.</summary>
public sealed class FuzzException : Exception
{
    internal FuzzException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }

    /// <summary>The seed whose first run is the failing one; null if no single run failed.</summary>
    public ulong? Seed { get; internal init; }

    /// <summary>The shrunk sequence: each call, decoded, and each wait.</summary>
    public IReadOnlyList<string> Calls { get; internal init; } = [];
}
