using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Waxseal.Client.Trails;

/// <summary>A JSON array of any length, written with an item on each line and read an item at a time.</summary>
internal sealed class JsonArrayFile(Stream destination)
{
    private readonly ArrayBufferWriter<byte> _buffer = new();
    private bool _isStarted;

    /// <exception cref="JsonException">It is no array, or an item is larger than the limit.</exception>
    public static async IAsyncEnumerable<JsonElement> ReadAsync(
        Stream source, long maxItemBytes, [EnumeratorCancellation] CancellationToken token)
    {
        var metered = new Metered(source, maxItemBytes);
        var items = JsonSerializer.DeserializeAsyncEnumerable<JsonElement>(metered, TrailJson.Compact, token);
        await foreach (var item in items.ConfigureAwait(false))
        {
            metered.Used = 0;
            yield return item;
        }
    }

    public void Add<T>(T item)
    {
        _buffer.Write(_isStarted ? ",\n"u8 : "[\n"u8);
        _buffer.Write(JsonSerializer.SerializeToUtf8Bytes(item, TrailJson.Compact));
        _isStarted = true;
    }

    public async Task FlushAsync(CancellationToken token)
    {
        await destination.WriteAsync(_buffer.WrittenMemory, token).ConfigureAwait(false);
        _buffer.ResetWrittenCount();
    }

    public Task FinishAsync(CancellationToken token)
    {
        _buffer.Write("\n]\n"u8);
        return FlushAsync(token);
    }

    // The parser would buffer an endless item until memory ran out.
    private sealed class Metered(Stream source, long limit) : ReadOnlyStream
    {
        public long Used { get; set; }

        public override int Read(Span<byte> buffer) => Count(source.Read(buffer));

        public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken token = default) =>
            Count(await source.ReadAsync(buffer, token).ConfigureAwait(false));

        private int Count(int read) => (Used += read) > limit ? throw new JsonException() : read;
    }
}
