using System.Text.Json.Serialization;

namespace Waxseal.Client.Decisions;

/// <summary>
/// The result of a check of what a decision says, such as of a provider's settings inside its prompt.
/// </summary>
public sealed record ReplayFinding
{
    [JsonConstructor]
    internal ReplayFinding(bool passed, string message, IReadOnlyDictionary<string, string>? details = null) =>
        (Passed, Message, Details) = (passed, message, details ?? new Dictionary<string, string>());

    /// <summary>Whether the check passed. The replay fails if it did not.</summary>
    public bool Passed { get; }

    /// <summary>What was verified, or what is wrong.</summary>
    public string Message { get; }

    /// <summary>Values that the check computed, by a name fit for display.</summary>
    public IReadOnlyDictionary<string, string> Details { get; }
}
