using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Waxseal.Harness.Sources;

/// <summary>Where one instruction came from.</summary>
/// <param name="File">Null for code that the compiler made up.</param>
/// <param name="Span">The range in that file.</param>
/// <param name="Jump">'i' into a function, 'o' out of one, otherwise '-'.</param>
internal readonly record struct Origin(SourceFile? File, Span Span, char Jump);

/// <summary>A contract's creation code or deployed code, with its source map.</summary>
internal sealed partial class CompiledCode
{
    private const int Push1 = 0x60;
    private const int Push20 = 0x73;
    private const int Push32 = 0x7f;
    private const int AddressLength = 20;

    private readonly byte[] code;
    private readonly Lazy<Dictionary<int, Origin>> origins;

    /// <summary>What is filled in after compiling: immutables, libraries, and a library's own address.</summary>
    private readonly List<(int Start, int Length)> blanks;

    public CompiledCode(
        string source, string contract, bool isCreation, JsonElement json, IReadOnlyDictionary<int, SourceFile> files)
    {
        (Source, Contract, IsCreation) = (source, contract, isCreation);
        Text = json.At("object").Text() ?? "";
        Text = Text.StartsWith("0x", StringComparison.Ordinal) ? Text[2..] : Text;
        code = Convert.FromHexString(Placeholder().Replace(Text, new string('0', 2 * AddressLength)));
        blanks =
        [
            .. Placeholder().Matches(Text).Select(match => (match.Index / 2, AddressLength)),
            .. json.At("immutableReferences").Entries().SelectMany(each => each.Value.Items())
                .Select(each => (each.At("start").GetInt32(), each.At("length").GetInt32())),
        ];
        if (code is [Push20, ..] && code.Length > AddressLength
            && !code.AsSpan(1, AddressLength).ContainsAnyExcept((byte)0))
            blanks.Add((1, AddressLength));
        var map = json.At("sourceMap").Text() ?? "";
        origins = new(() => ReadMap(map, files));
    }

    public string Source { get; }

    public string Contract { get; }

    public bool IsCreation { get; }

    /// <summary>Hex without 0x, with placeholders for libraries.</summary>
    public string Text { get; }

    /// <summary>By program counter.</summary>
    public IReadOnlyDictionary<int, Origin> Origins => origins.Value;

    /// <summary>The function that this calldata is for, unless it is inherited and there are several.</summary>
    public (SourceFile File, SourceFunction Function)? FunctionFor(byte[] input)
    {
        var selector = IsCreation || input.Length < 4 ? "" : Convert.ToHexStringLower(input, 0, 4);
        var found = (
            from file in Origins.Values.Select(origin => origin.File).OfType<SourceFile>().Distinct()
            from function in file.Functions
            where function.Selector == selector
            select (file, function)).ToList();
        var own = found.FindAll(each => each.function.Contract == Contract);
        return (own.Count > 0 ? own : found) is [var only] ? only : null;
    }

    /// <summary>Whether code from the chain is this one. A constructor's arguments may follow it.</summary>
    public bool Matches(byte[] actual)
    {
        if (IsCreation ? actual.Length < code.Length : actual.Length != code.Length)
            return false;
        var blanked = actual[..code.Length];
        foreach (var (start, length) in blanks)
            Array.Clear(blanked, start, length);
        return blanked.AsSpan().SequenceEqual(code);
    }

    /// <summary>A source map has one entry per instruction, in which an empty field repeats the entry before.</summary>
    private Dictionary<int, Origin> ReadMap(string map, IReadOnlyDictionary<int, SourceFile> files)
    {
        Dictionary<int, Origin> result = [];
        string[] fields = ["-1", "-1", "-1", "-"];
        var counter = 0;
        foreach (var entry in map.Split(';').TakeWhile(_ => counter < code.Length))
        {
            foreach (var (index, given) in entry.Split(':').Take(fields.Length).Index())
                fields[index] = given is "" ? fields[index] : given;
            var span = new Span(Number(0), Number(0) + Number(1));
            result[counter] = new Origin(files.GetValueOrDefault(Number(2)), span, fields[3][0]);
            counter += (int)code[counter] is >= Push1 and <= Push32 ? code[counter] - Push1 + 2 : 1;
        }

        return result;

        int Number(int field) => int.Parse(fields[field], CultureInfo.InvariantCulture);
    }

    [GeneratedRegex("__.{36}__")]
    private static partial Regex Placeholder();
}
