using System.Buffers.Text;
using System.Text;
using System.Text.Json.Nodes;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>The exact bytes of a manifest, in one of its two forms, a piece at a time.</summary>
internal sealed class ManifestLayout
{
    public const string Version = "clawcommit-batch-v1";

    /// <summary>
    /// Every leaf hashes the model version again, so a huge one would make a small file endless work.
    /// </summary>
    public const int MaxModelVersionBytes = 8192;

    private readonly bool _indented;
    private readonly byte[] _beforeIndex, _beforePrompt, _beforeOutput, _beforeNonce, _beforeHash, _afterHash;

    private ManifestLayout(bool indented)
    {
        _indented = indented;
        _beforeIndex = Encoding.ASCII.GetBytes($"{Break(2)}{{{Key("leafIndex")}");
        _beforePrompt = Encoding.ASCII.GetBytes($",{Key("prompt")}\"");
        _beforeOutput = Encoding.ASCII.GetBytes($"\",{Key("output")}\"");
        _beforeNonce = Encoding.ASCII.GetBytes($"\",{Key("nonce")}\"");
        _beforeHash = Encoding.ASCII.GetBytes($"\",{Key("leafHash")}\"");
        _afterHash = Encoding.ASCII.GetBytes($"\"{Break(2)}}}");
        Tail = Encoding.ASCII.GetBytes($"{Break(1)}]{Break(0)}}}{Break(0)}");

        string Break(int depth) => indented ? "\n" + new string(' ', 2 * depth) : "";
        string Key(string name) => $"{Break(3)}\"{name}\":{(indented ? " " : "")}";
    }

    /// <summary>The form that the manifest hash is taken of.</summary>
    public static ManifestLayout Compact { get; } = new(indented: false);

    /// <summary>The form of the file.</summary>
    public static ManifestLayout Indented { get; } = new(indented: true);

    /// <summary>Everything after the last leaf.</summary>
    public byte[] Tail { get; }

    public static void RequireVersion(JsonObjectReader value)
    {
        if (value.GetString() != Version)
            throw value.ValueError($"is not \"{Version}\", the only format that this version of Waxseal reads");
    }

    public static string ReadModelVersion(JsonObjectReader value)
    {
        var text = value.GetString();
        return Encoding.UTF8.GetByteCount(text) <= MaxModelVersionBytes
            ? text
            : throw value.ValueError($"is over {MaxModelVersionBytes} bytes");
    }

    /// <summary>Everything before the first leaf.</summary>
    public byte[] Head(ManifestHeader header)
    {
        var withoutLeaves = new JsonObject
        {
            ["version"] = Version,
            ["modelVersion"] = header.ModelVersion,
            ["leafCount"] = header.LeafCount,
            ["root"] = header.Root.ToString(),
            ["leaves"] = new JsonArray(),
        };
        var text = _indented ? ClawJson.File(withoutLeaves) : ClawJson.Compact(withoutLeaves);
        return Encoding.UTF8.GetBytes(text[..text.LastIndexOf(']')]);
    }

    public void AppendLeaves(RowBlock block, ByteBuffer output)
    {
        Span<byte> digits = stackalloc byte[10];
        for (var position = 0; position < block.Count; position++)
        {
            var row = block[position];
            var index = block.FirstIndex + position;
            var needsEscaping = Utf8Escaping.IsNeeded(row.Text);
            Utf8Formatter.TryFormat(index, digits, out var digitCount);

            if (index > 0)
                output.Append(","u8);
            output.Append(_beforeIndex);
            output.Append(digits[..digitCount]);
            output.Append(_beforePrompt);
            AppendText(row.Prompt, needsEscaping, output);
            output.Append(_beforeOutput);
            AppendText(row.Output, needsEscaping, output);
            output.Append(_beforeNonce);
            AppendText(row.Nonce, needsEscaping, output);
            output.Append(_beforeHash);
            HashText.Append(block.Hashes[position].AsSpan(), output);
            output.Append(_afterHash);
        }
    }

    private static void AppendText(ReadOnlySpan<byte> text, bool needsEscaping, ByteBuffer output)
    {
        if (needsEscaping)
            Utf8Escaping.Append(text, output);
        else
            output.Append(text);
    }
}
