using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Waxseal.Client.Indexing;

/// <summary>How far an index has come. Every write replaces it, and is refused if another has done so first.</summary>
internal sealed record IndexHead
{
    /// <summary>Raise it with any change to what is stored, keys included. An older index is then rebuilt.</summary>
    public const int CurrentVersion = 1;

    private static readonly JsonSerializerOptions Json =
        new(WaxsealJson.Stored) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    public int FormatVersion { get; init; } = CurrentVersion;

    /// <summary>Tells one build's events from another's. It is empty until there is a build to read.</summary>
    public string Build { get; init; } = "";

    public long Revision { get; init; }

    public long Events { get; init; }

    public LogCursor? Cursor { get; init; }

    /// <summary>How many logs it holds the effects of.</summary>
    public long Logs { get; init; }

    /// <summary>Up to where a second search has found no log that the first had missed.</summary>
    public LogCursor? Checked { get; init; }

    public long CheckedLogs { get; init; }

    public IndexState State { get; init; }

    public string? Problem { get; init; }

    /// <summary>How far the chain's clock is ahead of ours.</summary>
    public TimeSpan ClockOffset { get; init; }

    /// <summary>The text that it was read from or written as.</summary>
    [JsonIgnore]
    public string? Stored { get; init; }

    public static async Task<IndexHead> ReadAsync(IGameIndexStore store, string index, CancellationToken cancellation)
    {
        if (await store.FindAsync(index, [IndexKeys.Head], cancellation).ConfigureAwait(false) is not [var entry])
            return new();
        var version = WaxsealJson.TryRead<Versioned>(entry.Value, out var found) ? found.FormatVersion : 0;
        if (version > CurrentVersion)
        {
            var newer = new NewerFormatException("The game index", version, CurrentVersion);
            throw new GameIndexException(newer.Message, newer);
        }

        // All of it comes from the chain, so one that is older or damaged counts as none.
        return version == CurrentVersion && WaxsealJson.TryRead<IndexHead>(entry.Value, out var head)
            ? head with { Stored = entry.Value }
            : new() { Stored = entry.Value };
    }

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Json);

    public static T Read<T>(IndexEntry entry)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(entry.Value, Json) ?? throw new JsonException();
        }
        catch (Exception error) when (error is JsonException or FormatException or ArgumentException)
        {
            throw new GameIndexException($"The game index is damaged at {entry.Key}. Rebuild it.", error);
        }
    }

    /// <summary>The head of an empty index that takes this one's place.</summary>
    public IndexHead Anew() => new()
    {
        Build = RandomNumberGenerator.GetHexString(16, lowercase: true),
        ClockOffset = ClockOffset,
        Stored = Stored,
    };

    public string CursorAt(long events) => $"{Build}-{events}";

    private sealed record Versioned(long FormatVersion);
}
