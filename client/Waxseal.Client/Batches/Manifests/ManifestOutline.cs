using System.Text;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>One walk over the outer object of a manifest, which pauses at the leaves.</summary>
internal sealed class ManifestOutline(Stream source, string name) : IDisposable
{
    private const int Version = 0, ModelVersion = 1, LeafCount = 2, Root = 3, Leaves = 4;

    // A leaf is a row of the input, its index, its hash, perhaps a generated nonce, and indentation.
    private const int MaxLeafBytes = BatchManifest.MaxRowBytes + 4096;

    private static readonly JsonKeys Keys = new("version", "modelVersion", "leafCount", "root", "leaves");

    private readonly JsonScanner _scanner = new(source, name, MaxLeafBytes);
    private readonly HashSet<string> _seen = [];
    private string? _modelVersion;
    private int? _leafCount;
    private Hash32? _root;

    /// <summary>
    /// Null until every field has been passed, which some tools put after the leaves by sorting keys.
    /// </summary>
    public ManifestHeader? Header =>
        _seen.Contains(Keys[Version]) && (_modelVersion, _leafCount, _root) is ({ } model, { } count, { } root)
            ? new ManifestHeader(model, count, root)
            : null;

    /// <summary>The keys of the outer object that were passed over so far.</summary>
    public IEnumerable<string> OtherKeys => _seen.Where(key => Keys.IndexOf(Encoding.UTF8.GetBytes(key)) < 0);

    public RowFramer ReadToLeaves()
    {
        if (!_scanner.TryTake('{'))
            throw _scanner.Unexpected("the opening { of a batch manifest");
        return ReadMembers() ? new RowFramer(_scanner, inArray: true) : throw Missing();
    }

    /// <summary>Reads on from the end of the leaves.</summary>
    public ManifestHeader ReadToEnd()
    {
        ReadMembers();
        _scanner.RequireEnd();
        return Header ?? throw Missing();
    }

    public void Dispose() => _scanner.Dispose();

    // True when it stops inside the array of leaves, false at the end of the object.
    private bool ReadMembers()
    {
        while (true)
        {
            if (_seen.Count > 0)
                _scanner.TryTake(',');
            if (_scanner.TryTake('}'))
                return false;

            var key = ReadKey();
            if (key == Leaves)
                return _scanner.TryTake('[') ? true : throw _scanner.Unexpected("an array of leaves");

            var value = _scanner.TakeValue();
            value.Validate();
            if (key >= 0)
                ReadField(new JsonObjectReader(value, Keys, key), key);
        }
    }

    private int ReadKey()
    {
        if (_scanner.Peek() != '"')
            throw _scanner.Unexpected("a key or the manifest's closing }");

        var text = new JsonObjectReader(_scanner.TakeValue(), Keys, key: 0).GetString();
        var key = Keys.IndexOf(Encoding.UTF8.GetBytes(text));
        if (!_seen.Add(key < 0 ? text : Keys[key]))
            throw _scanner.Error(key < 0 ? "a key is repeated." : $"\"{Keys[key]}\" is repeated.");
        return _scanner.TryTake(':') ? key : throw _scanner.Unexpected("a colon");
    }

    private void ReadField(JsonObjectReader value, int key)
    {
        switch (key)
        {
            case Version:
                ManifestLayout.RequireVersion(value);
                break;
            case ModelVersion:
                _modelVersion = ManifestLayout.ReadModelVersion(value);
                break;
            case LeafCount:
                _leafCount = value.GetCount() is > 0 and var count
                    ? count
                    : throw value.ValueError("must be at least 1");
                break;
            case Root:
                _root = value.GetHash();
                break;
        }
    }

    private BatchInputException Missing()
    {
        var missing = Enumerable.Range(0, Keys.Count).Select(key => Keys[key]).First(key => !_seen.Contains(key));
        return _scanner.Error($"\"{missing}\" is missing, so this is not a batch manifest.");
    }
}
