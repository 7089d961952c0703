using System.Globalization;
using System.Text;
using Microsoft.Extensions.Logging;
using Newtonsoft.Json;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>A page, and a block at or after its end: while the chain has that block, the page is true.</summary>
internal sealed record CachedLogs(LogPage Page, long AnchorBlock, string AnchorHash);

/// <summary>
/// One filter's logs on disk, a file for each run of blocks. A file is replaced whole and carries its own hash, so
/// programs need no lock, and whatever goes wrong with one costs only another search.
/// </summary>
internal sealed class LogCache(ChainSession chain, LogFilter filter)
{
    private const string Extension = ".logs";

    // Each node has its own cache, as one that has lost old logs answers that there are none.
    private readonly string _name = $"1 {chain.Key} {chain.Node.Endpoints.First.Name} {filter.Key}";

    private string Folder => field ??= Path.Combine(
        chain.Options.Home, "cache", "logs", chain.Key, Keccak256.HashText(_name).ToString()[2..34]);

    /// <summary>The first block of each file, in order.</summary>
    public List<long> ListStarts() => Try<List<long>>(() => !Directory.Exists(Folder) ? [] :
    [
        .. Directory.GetFiles(Folder, $"*{Extension}")
            .Select(path => long.TryParse(
                Path.GetFileNameWithoutExtension(path), NumberStyles.None, CultureInfo.InvariantCulture, out var start)
                ? start
                : -1)
            .Where(start => start >= 0)
            .Order(),
    ]) ?? [];

    public CachedLogs? Load(long start) => Try(() =>
        File.ReadAllText(PathOf(start)).Split('\n', 2) is [var hash, var json] && hash == HashOf(start, json)
            ? JsonConvert.DeserializeObject<CachedLogs>(json, RpcJson.Settings)
            : null);

    public void Save(CachedLogs logs) => Try(() =>
    {
        // The home folder is the vault's too, and this may be what creates it.
        AtomicFile.CreatePrivateFolder(chain.Options.Home);
        var json = JsonConvert.SerializeObject(logs, RpcJson.Settings);
        AtomicFile.WriteAllText(PathOf(logs.Page.From), $"{HashOf(logs.Page.From, json)}\n{json}");
        return logs;
    });

    private string PathOf(long start) => Path.Combine(Folder, $"{start}{Extension}");

    private string HashOf(long start, string json) => Convert.ToHexStringLower(
        System.Security.Cryptography.SHA256.HashData(Encoding.UTF8.GetBytes($"{_name} {start} {json}")));

    private T? Try<T>(Func<T?> action)
        where T : class
    {
        try
        {
            return action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException
            or ArgumentOutOfRangeException)
        {
            // The last of these exceptions is how .NET reports a limit on the size of files.
            chain.Logger.LogDebug("The cache of logs cannot be used: {Cause}", error.Message);
            return null;
        }
    }
}
