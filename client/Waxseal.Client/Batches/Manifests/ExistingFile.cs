namespace Waxseal.Client.Decisions.Batches;

/// <summary>Tells whether replacing a file could lose anything.</summary>
internal static class ExistingFile
{
    /// <summary>True for a placeholder such as <c>mktemp</c> leaves, or a link to one.</summary>
    public static bool IsEmpty(string path) =>
        (File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new FileInfo(path)).Length == 0;
}
