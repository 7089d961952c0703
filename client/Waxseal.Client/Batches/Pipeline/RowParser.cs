using System.Security.Cryptography;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>Turns the JSON of a block's rows into their text.</summary>
internal static class RowParser
{
    private const int Prompt = 0, Output = 1, Nonce = 2, LeafIndex = 3, LeafHash = 4;

    private static readonly JsonKeys InputKeys = new("prompt", "output", "nonce");
    private static readonly JsonKeys LeafKeys = new("prompt", "output", "nonce", "leafIndex", "leafHash");

    /// <summary>Parses decisions given as input, and returns how many nonces it had to generate.</summary>
    public static int ParseInput(RowBlock block, bool generateNonces)
    {
        var fields = block.Fields;
        Span<Range> found = stackalloc Range[InputKeys.Count];
        byte[]? random = null;
        var generated = 0;
        for (var row = 0; row < block.Count; row++)
        {
            fields.Clear();
            found[Nonce] = default;
            var json = block.JsonOf(row);
            var reader = new JsonObjectReader(json, InputKeys);
            while (reader.Next(out var key))
            {
                if (key != Nonce || !reader.IsNull)
                    found[key] = reader.CopyString(fields);
            }

            reader.Require(count: Output + 1);
            if (reader.OtherKeys is { } others)
                block.OtherKeys.UnionWith(others);

            var nonce = ClawText.Trim(fields.Written[found[Nonce]]);
            if (nonce.IsEmpty)
            {
                if (!generateNonces)
                    throw json.Error("\"nonce\" is missing or blank. Add one, or have nonces generated.")
                        .With(Remedy.GenerateNonces);

                random ??= RandomNumberGenerator.GetBytes(block.Count * Hash32.Size);
                var start = fields.Length;
                HashText.Append(random.AsSpan(generated++ * Hash32.Size, Hash32.Size), fields);
                nonce = fields.Written[start..];
            }

            block.SetText(row, fields.Written[found[Prompt]], fields.Written[found[Output]], nonce);
        }

        return block.FaultAfterRows is null ? generated : throw block.FaultAfterRows;
    }

    /// <summary>Parses the leaves of a manifest, whose nonces are taken exactly as they stand.</summary>
    public static void ParseLeaves(RowBlock block)
    {
        var fields = block.Fields;
        Span<Range> found = stackalloc Range[InputKeys.Count];
        for (var row = 0; row < block.Count; row++)
        {
            fields.Clear();
            var index = 0;
            var json = block.JsonOf(row);
            var reader = new JsonObjectReader(json, LeafKeys);
            while (reader.Next(out var key))
            {
                if (key == LeafIndex)
                    index = reader.GetCount();
                else if (key == LeafHash)
                    block.StatedHashes[row] = reader.GetHash();
                else
                    found[key] = reader.CopyString(fields);
            }

            reader.Require(LeafKeys.Count);
            if (reader.OtherKeys is { } others)
                block.OtherKeys.UnionWith(others);

            if (index != block.FirstIndex + row)
                throw json.Mismatch($"leaf {block.FirstIndex + row} gives its index as {index}.");

            var text = fields.Written;
            block.SetText(row, text[found[Prompt]], text[found[Output]], text[found[Nonce]]);
        }

        if (block.FaultAfterRows is { } fault)
            throw fault;
    }
}
