using System.Runtime.CompilerServices;
using Microsoft.Extensions.Logging;
using Nethereum.RPC.Eth.DTOs;

namespace Waxseal.Chain;

/// <summary>Searches a range of blocks. Given the number of the head, it also uses the cache.</summary>
internal delegate IAsyncEnumerable<LogPage> LogSearch(long from, long to, long? head);

/// <summary>One pass over a range of blocks: from the cache where it has them, and from the node where not.</summary>
internal sealed class LogScan(ChainSession chain, LogPager pager, LogFilter filter, long from, long last)
{
    /// <summary>Any node searches this many blocks in one request, which is less than the cache would cost.</summary>
    public const int ShortRange = 10;

    private const int LogsInAFile = 2000;

    private static readonly TimeSpan ReportInterval = TimeSpan.FromSeconds(3);

    private readonly LogCache _cache = new(chain, filter);
    private readonly List<FilterLog> _logs = [];
    private (long From, long To)? _run;
    private (long Block, string Hash)? _anchor;
    private bool _isSaved = true;
    private long _reportedAt = chain.Clock.GetTimestamp();

    /// <param name="settled">The newest block whose logs may be kept; null to leave the cache alone.</param>
    /// <param name="cancellationToken">Stops the scan. What it has read is kept.</param>
    public async IAsyncEnumerable<LogPage> RunAsync(
        long? settled, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        // Read before the scan, so that a reorganisation during it invalidates this anchor too.
        if (settled >= from && Math.Min(settled.Value, last) is var block
            && await FindHashAsync(block, cancellationToken).ConfigureAwait(false) is { } hash)
            _anchor = (block, hash);

        var starts = _anchor is null ? [] : _cache.ListStarts();
        try
        {
            for (var next = from; next <= last;)
            {
                var page = await LoadAsync(starts, next, cancellationToken).ConfigureAwait(false);
                if (page is null)
                {
                    var end = starts.Count > 0 ? Math.Min(last, starts[0] - 1) : last;
                    Keep(page = await SearchAsync(next, end, cancellationToken).ConfigureAwait(false));
                    Report(page.To);
                }

                next = page.To + 1;
                yield return page;
            }
        }
        finally
        {
            Save();
        }
    }

    private async Task<LogPage> SearchAsync(long next, long end, CancellationToken cancellationToken)
    {
        try
        {
            return await pager.ReadAsync(filter, next, end, cancellationToken).ConfigureAwait(false);
        }
        catch (LogSearchUnavailableException error) when (error.Kind == RpcErrorKind.Pruned && next == 0 && end < last)
        {
            // All that the node has pruned lies before what the cache holds.
            pager.WarnOfPruning(end + 1);
            return new LogPage(end + 1, end, []);
        }
    }

    // Takes from the list every file that starts by this block, and gives the newest that holds it and is still true.
    private async Task<LogPage?> LoadAsync(List<long> starts, long next, CancellationToken cancellationToken)
    {
        var reached = starts.FindAll(start => start <= next);
        starts.RemoveRange(0, reached.Count);
        foreach (var start in Enumerable.Reverse(reached))
        {
            if (_cache.Load(start) is not { } cached || cached.Page.To < next)
                continue;
            var hash = cached.AnchorBlock == _anchor?.Block
                ? _anchor.Value.Hash
                : await FindHashAsync(cached.AnchorBlock, cancellationToken).ConfigureAwait(false);
            if (hash != cached.AnchorHash)
                continue;

            Restart(cached.Page);
            return cached.Page.Within(next, last);
        }

        return null;
    }

    private void Keep(LogPage page)
    {
        if (_anchor is not var (settled, _) || page.From > Math.Min(page.To, settled))
            return;

        page = page.Within(page.From, settled);
        if (_run is var (start, end) && end + 1 == page.From && _logs.Count < LogsInAFile)
        {
            _run = (start, page.To);
            _logs.AddRange(page.Logs);
        }
        else
        {
            Restart(page);
        }

        _isSaved = false;
    }

    private void Restart(LogPage page)
    {
        Save();
        _run = (page.From, page.To);
        _logs.Clear();
        _logs.AddRange(page.Logs);
    }

    private void Save()
    {
        if (!_isSaved && (_run, _anchor) is (var (start, end), var (block, hash)))
            _cache.Save(new CachedLogs(new LogPage(start, end, _logs), block, hash));
        _isSaved = true;
    }

    private void Report(long reached)
    {
        if (reached == last || chain.Clock.GetElapsedTime(_reportedAt) < ReportInterval)
            return;

        // A program that is killed loses only the last few seconds of its search.
        Save();
        _reportedAt = chain.Clock.GetTimestamp();
        chain.Logger.LogInformation(
            "Searching the chain's logs: block {Block} of {Last} ({Percent}%).",
            reached,
            last,
            (int)(100.0 * (reached - from + 1) / (last - from + 1)));
    }

    private async Task<string?> FindHashAsync(long block, CancellationToken cancellationToken)
    {
        try
        {
            return (await chain.Node.FindBlockAsync(block, cancellationToken).ConfigureAwait(false))?.Hash;
        }
        catch (NodeRefusedException)
        {
            return null;
        }
    }
}
