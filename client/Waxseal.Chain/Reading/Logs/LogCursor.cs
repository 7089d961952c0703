using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>
/// How far some logs have been followed. It holds the hashes of a few blocks, so that a reorganisation is noticed even
/// if it happened while nothing was running. As text, and in JSON, it is one string of under 600 characters.
/// </summary>
[JsonConverter(typeof(Converter))]
public sealed partial class LogCursor : IEquatable<LogCursor>
{
    private const int FormatVersion = 1;

    // One checkpoint is kept for each doubling of the distance back, up to 2^12 blocks.
    private const int Doublings = 12;

    private LogCursor(long chainId, long block, long? logIndex, IReadOnlyList<Checkpoint> checkpoints) =>
        (ChainId, Block, LogIndex, Checkpoints) = (chainId, block, logIndex, checkpoints);

    /// <summary>The last block from which anything was given; one before the first block if nothing was.</summary>
    public long Block { get; }

    internal long ChainId { get; }

    /// <summary>The last log that was given from <see cref="Block"/>; null if all of them were.</summary>
    internal long? LogIndex { get; }

    /// <summary>Newest first. While the chain has one of them, what was given up to its block is true.</summary>
    internal IReadOnlyList<Checkpoint> Checkpoints { get; }

    internal long NextBlock => LogIndex is null ? Block + 1 : Block;

    /// <summary>Reads what <see cref="ToString"/> wrote.</summary>
    /// <exception cref="FormatException">It is not a cursor, or is of a newer format.</exception>
    public static LogCursor Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return TryParse(text, out var cursor) ? cursor : throw new FormatException(NewerFormat().IsMatch(text)
            ? "This cursor is of a newer format than this program knows. Use a newer Waxseal."
            : "This is not a cursor of logs. It may have been cut short.");
    }

    /// <summary>Reads what <see cref="ToString"/> wrote; false for anything else.</summary>
    public static bool TryParse([NotNullWhen(true)] string? text, [NotNullWhen(true)] out LogCursor? cursor)
    {
        cursor = null;
        if (text is null || Format().Match(text) is not { Success: true, Groups: var groups })
            return false;

        Checkpoint[] checkpoints =
            [.. groups["at"].Captures.Zip(groups["hash"].Captures, (at, hash) => new Checkpoint(Read(at), hash.Value))];
        var block = Read(groups["block"]);
        if (checkpoints.Zip(checkpoints.Skip(1)).Any(pair => pair.First.Block <= pair.Second.Block)
            || (checkpoints is [var newest, ..] && newest.Block > block))
            return false;

        cursor = new(Read(groups["chain"]), block, groups["log"].Success ? Read(groups["log"]) : null, checkpoints);
        return true;

        static long Read(Capture number) => long.Parse(number.ValueSpan, CultureInfo.InvariantCulture);
    }

    /// <summary>The cursor as text to store.</summary>
    public override string ToString() => string.Create(
        CultureInfo.InvariantCulture,
        $"v{FormatVersion}_{ChainId}_{Block}{(LogIndex is null ? "" : ".")}{LogIndex}"
        + $"{string.Concat(Checkpoints.Select(each => $"_{each.Block}x{each.Hash}"))}_end");

    /// <inheritdoc/>
    public bool Equals(LogCursor? other) => ToString() == other?.ToString();

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as LogCursor);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(ChainId, Block, LogIndex);

    internal static LogCursor Before(long chainId, long firstBlock) => new(chainId, firstBlock - 1, null, []);

    /// <summary>Moves on to a log, or to the end of a block. Without a hash it adds no checkpoint.</summary>
    internal LogCursor At(long block, long? logIndex, Hash32? hash)
    {
        var older = Checkpoints
            .Where(each => each.Block < block)
            .GroupBy(each => Math.Min(BitOperations.Log2((ulong)(block - each.Block)), Doublings))
            .Select(group => group.Last());
        return new(ChainId, block, logIndex, [.. hash is { } known ? older.Prepend(new(block, known)) : older]);
    }

    /// <summary>Goes back to the end of a checkpoint's block.</summary>
    internal LogCursor BackTo(Checkpoint checkpoint) =>
        new(ChainId, checkpoint.Block, null, [.. Checkpoints.Where(each => each.Block <= checkpoint.Block)]);

    [GeneratedRegex(@"^v1_(?<chain>[0-9]{1,18})_(?<block>-1|[0-9]{1,18})(\.(?<log>[0-9]{1,18}))?"
        + @"(_(?<at>[0-9]{1,18})x(?<hash>[0-9a-f]{16})){0,14}_end\z")]
    private static partial Regex Format();

    [GeneratedRegex("^v([2-9]|[1-9][0-9]{1,8})_")]
    private static partial Regex NewerFormat();

    /// <summary>A block, and the last eight bytes of its hash.</summary>
    internal sealed record Checkpoint(long Block, string Hash)
    {
        public Checkpoint(long block, Hash32 hash)
            : this(block, hash.ToString()[^16..])
        {
        }
    }

    /// <summary>Writes a cursor as a JSON string. It is public for serializer contexts that are generated.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public sealed class Converter : JsonConverter<LogCursor>
    {
        /// <inheritdoc/>
        public override LogCursor Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            try
            {
                return Parse(reader.GetString()!);
            }
            catch (FormatException error)
            {
                throw new JsonException(error.Message, error);
            }
        }

        /// <inheritdoc/>
        public override void Write(Utf8JsonWriter writer, LogCursor value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString());
    }
}
