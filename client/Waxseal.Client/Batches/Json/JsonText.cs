using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>
/// One unparsed JSON value and where it stands. Its errors never quote the text, which may be secret.
/// </summary>
internal readonly ref struct JsonText(ReadOnlySpan<byte> bytes, string name, long line)
{
    public const string NotText = "there are bytes here that are not valid text. Save the file as UTF-8.";

    public ReadOnlySpan<byte> Bytes { get; } = bytes;

    public string Name => name;

    public long Line => line;

    public JsonText Slice(int start, int length) => new(Bytes.Slice(start, length), name, LineAt(start));

    public BatchInputException Error(string problem, long offset = 0) => new(name, LineAt((int)offset), problem);

    public BatchMismatchException Mismatch(string problem) => new($"{name}, line {line}: {problem}");

    /// <summary>Refuses anything but well-formed JSON, or the start of it.</summary>
    public void Validate(bool isComplete = true)
    {
        if (isComplete)
            RequireUtf8();

        var reader = new Utf8JsonReader(Bytes, isComplete, default);
        while (Read(ref reader))
        {
        }
    }

    public void RequireUtf8()
    {
        if (Utf8.IsValid(Bytes))
            return;

        var offset = 0;
        while (Rune.DecodeFromUtf8(Bytes[offset..], out _, out var length) == OperationStatus.Done)
            offset += length;
        throw Error(NotText, offset);
    }

    /// <summary>Advances a reader of this text, turning its complaint into one with a line of the file.</summary>
    public bool Read(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.Read();
        }
        catch (JsonException fault)
        {
            throw SyntaxError(fault.LineNumber ?? 0, (int)(fault.BytePositionInLine ?? 0));
        }
    }

    private long LineAt(int offset) => line + Bytes[..offset].Count((byte)'\n');

    private BatchInputException SyntaxError(long linesDown, int bytesAcross)
    {
        var offset = 0;
        for (var passed = 0; passed < linesDown; passed++)
            offset += Bytes[offset..].IndexOf((byte)'\n') + 1;
        offset += bytesAcross;

        if (offset >= Bytes.Length)
            return Error("the JSON that starts here is never closed. Was the file cut short?");
        if (Bytes[offset] is TextInput.Undecodable or 0)
            return Error(NotText, offset);
        if (Bytes[offset] is (byte)'}' or (byte)']'
            && Bytes[..offset].TrimEnd(" \t\r\n"u8) is [.. var before, (byte)','])
            return Error("JSON allows no comma before a closing bracket.", before.Length);

        return Error(linesDown == 0
            ? "this is not valid JSON."
            : $"the JSON that starts here stops being valid on line {line + linesDown}.");
    }
}
