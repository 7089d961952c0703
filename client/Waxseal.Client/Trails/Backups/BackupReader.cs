using System.Text.Json;

namespace Waxseal.Client.Trails;

/// <summary>Reads a backup's items, trail by trail.</summary>
internal sealed class BackupReader(IAsyncEnumerable<JsonElement> source) : IAsyncDisposable
{
    private readonly IAsyncEnumerator<JsonElement> _items = source.GetAsyncEnumerator();
    private BackupItem? _next;
    private long _count;

    public async Task<BackupHeader> ReadHeaderAsync() =>
        await ReadAsync(item =>
                TrailJson.ReadHeader<BackupHeader>(item, BackupHeader.Name, BackupHeader.Version, "backup"))
            .ConfigureAwait(false) ?? throw new InvalidDataException("This is not a backup: it is empty.");

    /// <summary>Passes over what is left of the current trail.</summary>
    public async Task<BackupTrail?> NextTrailAsync()
    {
        while (await TakeAsync(_ => true).ConfigureAwait(false) is { } item)
        {
            if (item.Trail is { } trail)
                return trail;
        }

        return null;
    }

    /// <summary>The next item, if it is of the kind wanted.</summary>
    public async ValueTask<BackupItem?> TakeAsync(Func<BackupItem, bool> isWanted)
    {
        _next ??= await ReadAsync(item => item.Deserialize<BackupItem>(TrailJson.Compact) ?? throw new JsonException())
            .ConfigureAwait(false);
        return _next is not null && isWanted(_next) ? Interlocked.Exchange(ref _next, null) : null;
    }

    public ValueTask DisposeAsync() => _items.DisposeAsync();

    private async ValueTask<T?> ReadAsync<T>(Func<JsonElement, T> parse)
        where T : class
    {
        try
        {
            _count++;
            return await _items.MoveNextAsync().ConfigureAwait(false) ? parse(_items.Current) : null;
        }
        catch (Exception error) when (TrailJson.IsMalformed(error))
        {
            throw new InvalidDataException($"The backup is damaged or cut short at or after its item {_count}.");
        }
    }
}
