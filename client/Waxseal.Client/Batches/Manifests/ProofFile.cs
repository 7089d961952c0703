using System.Text.Json.Nodes;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>Reads and writes ClawCommit's proof file.</summary>
internal static class ProofFile
{
    // The largest row, with room for the model version and the siblings.
    private const int MaxBytes = BatchManifest.MaxRowBytes + (1 << 20);
    private const int MaxLevels = 32;

    private static readonly JsonKeys Keys =
        new("batchVersion", "leafIndex", "leafHash", "leaf", "proof", "merkleRoot", "manifestHash");

    private static readonly JsonKeys LeafKeys = new("prompt", "output", "nonce", "modelVersion");
    private static readonly JsonKeys StepKeys = new("siblings", "path");

    public static JsonObject ToNode(LeafProof proof) => new()
    {
        ["batchVersion"] = ManifestLayout.Version,
        ["leafIndex"] = proof.LeafIndex,
        ["leafHash"] = proof.LeafHash.ToString(),
        ["leaf"] = new JsonObject
        {
            ["prompt"] = proof.Prompt,
            ["output"] = proof.Output,
            ["nonce"] = proof.Nonce,
            ["modelVersion"] = proof.ModelVersion,
        },
        ["proof"] = new JsonObject
        {
            ["siblings"] = new JsonArray([.. proof.Siblings.Select(sibling => JsonValue.Create(sibling.ToString()))]),
            ["path"] = new JsonArray([.. proof.Path.Select(isRight => JsonValue.Create(isRight))]),
        },
        ["merkleRoot"] = proof.Root.ToString(),
        ["manifestHash"] = proof.ManifestHash.ToString(),
    };

    /// <summary>Writes a proof, over nothing but another proof unless <paramref name="overwrite"/> is set.</summary>
    public static void Save(LeafProof proof, string path, bool overwrite)
    {
        var exists = File.Exists(path);
        if (exists && !overwrite && !ExistingFile.IsEmpty(path) && !IsProof(path))
            throw new IOException($"'{path}' already exists and is not a proof. Choose another name.")
                .With(Remedy.Overwrite);
        AtomicFile.WriteAllText(path, proof.ToJson(), overwrite: exists);
    }

    public static LeafProof Read(Stream file, string name)
    {
        ArgumentNullException.ThrowIfNull(file);
        using var scanner = new JsonScanner(file, name, MaxBytes);
        if (scanner.Peek() != '{')
            throw scanner.Unexpected("the opening { of a proof");

        var proof = Read(new JsonObjectReader(scanner.TakeValue(), Keys));
        scanner.RequireEnd();
        return proof;
    }

    private static bool IsProof(string path)
    {
        using var file = File.OpenRead(path);
        try
        {
            Read(file, path);
            return true;
        }
        catch (BatchInputException)
        {
            return false;
        }
    }

    private static LeafProof Read(JsonObjectReader reader)
    {
        var leafIndex = 0;
        var unsealed = new UnsealedKeyList();
        var hashes = new Dictionary<string, Hash32>();
        string[] leaf = [];
        (List<Hash32> Siblings, List<bool> Path) steps = ([], []);
        while (reader.Next(out var key))
        {
            switch (Keys[key])
            {
                case "batchVersion":
                    ManifestLayout.RequireVersion(reader);
                    break;
                case "leafIndex":
                    leafIndex = reader.GetCount();
                    break;
                case "leaf":
                    leaf = ReadLeaf(reader.GetObject(LeafKeys), unsealed);
                    break;
                case "proof":
                    steps = ReadSteps(reader.GetObject(StepKeys), unsealed);
                    break;
                default:
                    hashes[Keys[key]] = reader.GetHash();
                    break;
            }
        }

        reader.Require(Keys.Count);
        unsealed.Add("", reader.OtherKeys);
        return new LeafProof
        {
            LeafIndex = leafIndex,
            LeafHash = hashes["leafHash"],
            Prompt = leaf[0],
            Output = leaf[1],
            Nonce = leaf[2],
            ModelVersion = leaf[3],
            Siblings = steps.Siblings,
            Path = steps.Path,
            Root = hashes["merkleRoot"],
            ManifestHash = hashes["manifestHash"],
            UnsealedKeys = unsealed.ToArray(),
        };
    }

    private static string[] ReadLeaf(JsonObjectReader reader, UnsealedKeyList unsealed)
    {
        var fields = new string[LeafKeys.Count];
        while (reader.Next(out var key))
            fields[key] = reader.GetString();
        reader.Require(LeafKeys.Count);
        unsealed.Add("leaf.", reader.OtherKeys);
        return fields;
    }

    private static (List<Hash32> Siblings, List<bool> Path) ReadSteps(JsonObjectReader reader, UnsealedKeyList unsealed)
    {
        (List<Hash32> Siblings, List<bool> Path) steps = ([], []);
        while (reader.Next(out var key))
        {
            reader.RequireArray();
            for (var level = 0; reader.NextItem(); level++)
            {
                if (level == MaxLevels)
                    throw reader.ValueError($"has more than {MaxLevels} items, which no batch needs");
                if (StepKeys[key] == "siblings")
                    steps.Siblings.Add(reader.GetHash());
                else
                    steps.Path.Add(reader.GetBoolean());
            }
        }

        reader.Require(StepKeys.Count);
        unsealed.Add("proof.", reader.OtherKeys);
        return steps;
    }
}
