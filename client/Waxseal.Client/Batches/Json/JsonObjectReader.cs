using System.Text;
using System.Text.Json;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>
/// Walks the known keys of one object, in whatever order they stand. Other keys are passed over, and a repeated key is
/// refused, as two readers could take different values from it.
/// </summary>
internal ref struct JsonObjectReader
{
    private readonly JsonText _text;
    private readonly JsonKeys _keys;
    private Utf8JsonReader _reader;
    private HashSet<string>? _otherKeys;
    private int _seen;
    private int _key;

    public JsonObjectReader(JsonText text, JsonKeys keys)
        : this(text, keys, key: 0)
    {
        if (_reader.TokenType != JsonTokenType.StartObject)
            throw text.Error("expected a JSON object.");
    }

    /// <summary>Stands on the value of one key, cut from an object that is too large to be read whole.</summary>
    public JsonObjectReader(JsonText value, JsonKeys keys, int key)
    {
        value.RequireUtf8();
        _text = value;
        _keys = keys;
        _key = key;
        _reader = new Utf8JsonReader(value.Bytes);
        value.Read(ref _reader);
    }

    /// <summary>The keys that were passed over so far; null if there were none.</summary>
    public readonly HashSet<string>? OtherKeys => _otherKeys;

    public readonly bool IsNull => _reader.TokenType == JsonTokenType.Null;

    /// <summary>Moves to the value of the next known key, and gives that key's position.</summary>
    public bool Next(out int key)
    {
        while (_text.Read(ref _reader) && _reader.TokenType == JsonTokenType.PropertyName)
        {
            key = _key = _keys.IndexOf(_reader.ValueIsEscaped ? Encoding.UTF8.GetBytes(Unescape()) : _reader.ValueSpan);
            if (key < 0)
            {
                if (!(_otherKeys ??= []).Add(Unescape()))
                    throw Error("a key is repeated.");
                _text.Read(ref _reader);
                SkipValue();
                continue;
            }

            if (Has(key))
                throw ValueError("is repeated");
            _seen |= 1 << key;
            _text.Read(ref _reader);
            return true;
        }

        key = -1;
        return false;
    }

    /// <summary>Refuses the object unless it had each of the first <paramref name="count"/> keys.</summary>
    public readonly void Require(int count)
    {
        for (var key = 0; key < count; key++)
        {
            if (!Has(key))
                throw _text.Error($"\"{_keys[key]}\" is missing.");
        }
    }

    /// <summary>Appends the string's text, unescaped, and returns where it went.</summary>
    public readonly Range CopyString(ByteBuffer output)
    {
        RequireString();
        var start = output.Length;
        var room = _reader.ValueSpan.Length;
        if (!_reader.ValueIsEscaped)
        {
            output.Append(_reader.ValueSpan);
            return start..output.Length;
        }

        try
        {
            var length = _reader.CopyString(output.Extend(room));
            output.Length = start + length;
            return start..output.Length;
        }
        catch (InvalidOperationException)
        {
            throw LoneSurrogate();
        }
    }

    public readonly string GetString()
    {
        RequireString();
        return Unescape();
    }

    public readonly Hash32 GetHash()
    {
        RequireString();
        var text = _reader.ValueIsEscaped ? Encoding.UTF8.GetBytes(Unescape()) : _reader.ValueSpan;
        return HashText.TryParse(text, out var hash)
            ? hash
            : throw ValueError("must be 0x and 64 lower-case hex digits");
    }

    /// <summary>A whole number that is not negative, in any JSON spelling.</summary>
    public readonly int GetCount()
    {
        if (_reader.TokenType == JsonTokenType.Number)
        {
            if (_reader.TryGetInt32(out var count) && count >= 0)
                return count;
            if (_reader.TryGetDouble(out var number) && number is >= 0 and <= int.MaxValue && double.IsInteger(number))
                return (int)number;
        }

        throw ValueError($"must be a whole number from 0 to {int.MaxValue}");
    }

    public readonly bool GetBoolean() => _reader.TokenType is JsonTokenType.True or JsonTokenType.False
        ? _reader.GetBoolean()
        : throw ValueError("must be true or false");

    /// <summary>A reader of the value, which must be an object.</summary>
    public JsonObjectReader GetObject(JsonKeys keys)
    {
        if (_reader.TokenType != JsonTokenType.StartObject)
            throw ValueError("must be an object");

        var start = (int)_reader.TokenStartIndex;
        SkipValue();
        return new JsonObjectReader(_text.Slice(start, (int)_reader.BytesConsumed - start), keys);
    }

    public readonly void RequireArray()
    {
        if (_reader.TokenType != JsonTokenType.StartArray)
            throw ValueError("must be an array");
    }

    /// <summary>Moves to the next item of an array of plain values.</summary>
    public bool NextItem() => _text.Read(ref _reader) && _reader.TokenType != JsonTokenType.EndArray;

    public readonly BatchInputException ValueError(string problem) => Error($"\"{_keys[_key]}\" {problem}.");

    private readonly bool Has(int key) => (_seen & (1 << key)) != 0;

    private readonly BatchInputException Error(string problem) => _text.Error(problem, _reader.TokenStartIndex);

    private readonly BatchInputException LoneSurrogate() =>
        Error("a string holds a lone surrogate (half of a \\uD800-\\uDFFF pair), which is not valid text.");

    private readonly void RequireString()
    {
        if (_reader.TokenType != JsonTokenType.String)
            throw ValueError("must be a string");
    }

    private readonly string Unescape()
    {
        try
        {
            return _reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw LoneSurrogate();
        }
    }

    private void SkipValue()
    {
        if (_reader.TokenType is not (JsonTokenType.StartObject or JsonTokenType.StartArray))
            return;

        var depth = _reader.CurrentDepth;
        while (_text.Read(ref _reader) && _reader.CurrentDepth > depth)
        {
        }
    }
}
