namespace Waxseal.Client.Decisions.Batches;

/// <summary>Choices for building a manifest.</summary>
public sealed record BatchBuildOptions
{
    /// <summary>Gives a random nonce to each row of a file that has none, instead of refusing the file.</summary>
    public bool GenerateNonces { get; init; }

    /// <summary>
    /// Replaces a file that is not this same manifest, although it may be the only copy of its nonces.
    /// </summary>
    public bool Overwrite { get; init; }

    /// <summary>What errors call the input.</summary>
    public string InputName { get; init; } = "input";

    /// <summary>Told of the work as it goes.</summary>
    public IProgress<BatchProgress>? Progress { get; init; }
}
