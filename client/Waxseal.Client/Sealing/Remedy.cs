namespace Waxseal.Client.Decisions;

/// <summary>What a caller can choose in order to get past an error, for an application to put in its words.</summary>
public enum Remedy
{
    /// <summary>Reveal to the log, which takes more text than the contract can keep.</summary>
    RevealToLog,

    /// <summary>Allow the file that is in the way to be replaced.</summary>
    Overwrite,

    /// <summary>Have missing nonces generated.</summary>
    GenerateNonces,

    /// <summary>Register the attestation's schema first.</summary>
    RegisterSchema,
}

/// <summary>Reads the <see cref="Remedy"/> of an error, whichever its type.</summary>
public static class RemedyExtensions
{
    private const string Key = "Waxseal.Remedy";

    /// <summary>The choice that would get past an error of decisions, batches or attestations, if one would.</summary>
    public static Remedy? GetRemedy(this Exception error) => error?.Data[Key] as Remedy?;

    internal static TError With<TError>(this TError error, Remedy? remedy)
        where TError : Exception
    {
        if (remedy is not null)
            error.Data[Key] = remedy;
        return error;
    }
}
