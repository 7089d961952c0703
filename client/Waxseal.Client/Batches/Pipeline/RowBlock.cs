using System.Runtime.InteropServices;
using System.Text;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>The UTF-8 text of one decision of a batch.</summary>
internal readonly ref struct Row(ReadOnlySpan<byte> text, int promptLength, int outputLength)
{
    /// <summary>The three fields back to back.</summary>
    public ReadOnlySpan<byte> Text { get; } = text;

    public ReadOnlySpan<byte> Prompt => Text[..promptLength];

    public ReadOnlySpan<byte> Output => Text.Slice(promptLength, outputLength);

    public ReadOnlySpan<byte> Nonce => Text[(promptLength + outputLength)..];

    public BatchEntry ToEntry() =>
        new(Encoding.UTF8.GetString(Prompt), Encoding.UTF8.GetString(Output), Encoding.UTF8.GetString(Nonce));
}

/// <summary>Consecutive rows in each of the forms they pass through. One thread uses it over and over.</summary>
internal sealed class RowBlock
{
    public const int MaxRows = 2048;

    private const int TargetJsonBytes = 1 << 20;

    // Small enough to be hashed while still in the processor's cache.
    private const int TargetEncodedBytes = 64 << 10;

    private readonly ByteBuffer _json = new();
    private readonly (int Start, int Length, long Line)[] _frames = new (int, int, long)[MaxRows];
    private readonly ByteBuffer _text = new();
    private readonly Extent[] _extents = new Extent[MaxRows];
    private readonly ByteBuffer _encoded = new();
    private readonly int[] _encodedLengths = new int[MaxRows];
    private readonly Hash32[] _hashes = new Hash32[MaxRows];
    private string _sourceName = "";

    /// <summary>The leaf index of the first row.</summary>
    public int FirstIndex { get; set; }

    public int Count { get; private set; }

    public bool IsFull => Count == MaxRows || _json.Length >= TargetJsonBytes;

    /// <summary>
    /// A fault in the input just after these rows. It waits, as one of them may have an earlier fault.
    /// </summary>
    public BatchInputException? FaultAfterRows { get; set; }

    public Span<Hash32> Hashes => _hashes.AsSpan(0, Count);

    /// <summary>The hashes that a manifest claims for the rows.</summary>
    public Hash32[] StatedHashes => field ??= new Hash32[MaxRows];

    /// <summary>The keys of these rows that were passed over.</summary>
    public HashSet<string> OtherKeys { get; } = [];

    /// <summary>The fields of the row being parsed, in the order found.</summary>
    public ByteBuffer Fields { get; } = new();

    /// <summary>The rows as the manifest hash covers them.</summary>
    public ByteBuffer Compact { get; } = new();

    /// <summary>The rows as the manifest file has them.</summary>
    public ByteBuffer Indented { get; } = new();

    public Row this[int row]
    {
        get
        {
            var extent = _extents[row];
            return new Row(_text.Written.Slice(extent.Start, extent.Length), extent.PromptLength, extent.OutputLength);
        }
    }

    public void Clear()
    {
        Count = 0;
        FaultAfterRows = null;
        _json.Clear();
        _text.Clear();
        OtherKeys.Clear();
        Compact.Clear();
        Indented.Clear();
    }

    public void AddJson(JsonText json)
    {
        _sourceName = json.Name;
        _frames[Count++] = (_json.Length, json.Bytes.Length, json.Line);
        _json.Append(json.Bytes);
    }

    public JsonText JsonOf(int row) =>
        new(_json.Written.Slice(_frames[row].Start, _frames[row].Length), _sourceName, _frames[row].Line);

    public void SetText(int row, ReadOnlySpan<byte> prompt, ReadOnlySpan<byte> output, ReadOnlySpan<byte> nonce)
    {
        _extents[row] = new Extent(
            _text.Length, prompt.Length + output.Length + nonce.Length, prompt.Length, output.Length);
        _text.Append(prompt);
        _text.Append(output);
        _text.Append(nonce);
    }

    public void HashLeaves(ReadOnlySpan<byte> modelVersion)
    {
        for (int first = 0, next = 0; first < Count; first = next)
        {
            _encoded.Clear();
            for (; next < Count && (_encoded.Length < TargetEncodedBytes || IsMidVector(next)); next++)
            {
                var row = this[next];
                var size = DecisionEncoding.LeafSize(
                    row.Prompt.Length, row.Output.Length, modelVersion.Length, row.Nonce.Length);
                _encodedLengths[next] = DecisionEncoding.Encode(
                    row.Prompt, row.Output, modelVersion, row.Nonce, FirstIndex + next, _encoded.Extend(size));
            }

            Keccak256.HashMany(_encoded.Written, _encodedLengths.AsSpan(first..next), _hashes.AsSpan(first..next));
        }

        bool IsMidVector(int row) => row % 8 != 0 && _encoded.Length < TargetJsonBytes;
    }

    /// <summary>
    /// A nonce copied from the row before counts too: opening one such row gives away the others' nonce.
    /// </summary>
    public int CountGuessableNonces()
    {
        var count = 0;
        for (var row = 0; row < Count; row++)
        {
            var nonce = this[row].Nonce;
            if (Nonces.IsGuessable(nonce) || (row > 0 && nonce.SequenceEqual(this[row - 1].Nonce)))
                count++;
        }

        return count;
    }

    /// <summary>Stores the text and hashes, for <see cref="TryLoad"/> in the same process.</summary>
    public void Save(Stream spool)
    {
        spool.Write(MemoryMarshal.AsBytes<int>([FirstIndex, Count, _text.Length]));
        spool.Write(MemoryMarshal.AsBytes(_extents.AsSpan(0, Count)));
        spool.Write(MemoryMarshal.AsBytes(Hashes));
        spool.Write(_text.Written);
    }

    public bool TryLoad(Stream spool)
    {
        if (spool.Position == spool.Length)
            return false;

        Span<int> sizes = stackalloc int[3];
        spool.ReadExactly(MemoryMarshal.AsBytes(sizes));
        (FirstIndex, Count) = (sizes[0], sizes[1]);
        spool.ReadExactly(MemoryMarshal.AsBytes(_extents.AsSpan(0, Count)));
        spool.ReadExactly(MemoryMarshal.AsBytes(Hashes));
        spool.ReadExactly(_text.Extend(sizes[2]));
        return true;
    }

    private readonly record struct Extent(int Start, int Length, int PromptLength, int OutputLength);
}
