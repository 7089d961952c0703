namespace Waxseal.Client.Decisions.Batches;

/// <summary>Room on disk for secrets in passing.</summary>
internal static class ScratchFile
{
    /// <summary>A file that loses its name at once, so that nothing is left even if the process is killed.</summary>
    public static FileStream CreateIn(string folder)
    {
        var path = Path.Combine(folder, $".waxseal-{Guid.NewGuid():N}.tmp");
        var stream = AtomicFile.OpenOwnerOnly(path, FileMode.CreateNew, FileShare.Delete);
        File.Delete(path);
        return stream;
    }
}
