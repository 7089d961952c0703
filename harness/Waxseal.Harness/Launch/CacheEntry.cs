namespace Waxseal.Harness.Launch;

/// <summary>Makes a folder appear complete or not at all, however many processes try at once.</summary>
internal static class CacheEntry
{
    public static async Task CreateAsync(string folder, Func<string, Task> fill)
    {
        if (Directory.Exists(folder))
            return;

        var scratch = $"{folder}.{Guid.NewGuid():N}.partial";
        try
        {
            Directory.CreateDirectory(scratch);
            await fill(scratch).ConfigureAwait(false);
            Directory.Move(scratch, folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (!Directory.Exists(folder))
            {
                throw new NodeException(
                    $"Cannot write to {folder}: {error.Message} Set WAXSEAL_CACHE to a writable folder.", error);
            }
        }
        finally
        {
            if (Directory.Exists(scratch))
                Directory.Delete(scratch, recursive: true);
        }
    }
}
