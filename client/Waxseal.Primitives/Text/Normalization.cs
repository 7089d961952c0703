using System.Globalization;
using System.Text;

namespace Waxseal.Primitives;

/// <summary>
/// Unicode's NFKD and NFKC (UAX #15), from a table of our own. <see cref="string.Normalize()"/> leaves text as it is
/// without ICU and throws in a browser, and a key must not depend on where it is derived.
/// </summary>
internal static class Normalization
{
    private const int Syllable = 0xAC00, Lead = 0x1100, Vowel = 0x1161, Tail = 0x11A7;
    private const int Leads = 19, Vowels = 21, Tails = 28, Syllables = Leads * Vowels * Tails;

    private static readonly Lazy<Table> Data = new(() => new Table());

    public static string ToFormKD(string text) => Ascii.IsValid(text) ? text : Join(Decompose(text));

    public static string ToFormKC(string text) => Ascii.IsValid(text) ? text : Join(Compose(Decompose(text)));

    private static string Join(List<int> codes) => string.Concat(codes.Select(char.ConvertFromUtf32));

    private static int ClassOf(int code) => Data.Value.Classes.GetValueOrDefault(code);

    private static List<int> Decompose(string text)
    {
        StrictUtf8.GetByteCount(text, "password or phrase");

        // Each run of marks is put in the order of their classes. The sort is stable.
        var run = 0;
        return
        [
            .. text.EnumerateRunes()
                .SelectMany(rune => PartsOf(rune.Value))
                .Select(code => (Code: code, Run: ClassOf(code) == 0 ? ++run : run))
                .OrderBy(each => (each.Run, ClassOf(each.Code)))
                .Select(each => each.Code),
        ];
    }

    private static int[] PartsOf(int code)
    {
        if (code - Syllable is not (>= 0 and < Syllables and var index))
            return Data.Value.Decompositions.GetValueOrDefault(code) ?? [code];

        var (lead, vowel) = (Lead + (index / Tails / Vowels), Vowel + (index / Tails % Vowels));
        return index % Tails == 0 ? [lead, vowel] : [lead, vowel, Tail + (index % Tails)];
    }

    private static List<int> Compose(List<int> codes)
    {
        var (result, starter) = (new List<int>(), -1);
        foreach (var code in codes)
        {
            var reachesStarter = starter >= 0 && (starter == result.Count - 1 || ClassOf(result[^1]) < ClassOf(code));
            if (reachesStarter && CompositeOf(result[starter], code) is { } composite)
            {
                result[starter] = composite;
                continue;
            }

            starter = ClassOf(code) == 0 ? result.Count : starter;
            result.Add(code);
        }

        return result;
    }

    private static int? CompositeOf(int first, int second) => (first, second) switch
    {
        ( >= Lead and < Lead + Leads, >= Vowel and < Vowel + Vowels) =>
            Syllable + ((((first - Lead) * Vowels) + second - Vowel) * Tails),
        ( >= Syllable and < Syllable + Syllables, > Tail and < Tail + Tails) when (first - Syllable) % Tails == 0 =>
            first + second - Tail,
        _ => Data.Value.Composites.TryGetValue((first, second), out var composite) ? composite : null,
    };

    private sealed class Table
    {
        public Table()
        {
            using var reader = new StreamReader(typeof(Table).Assembly.GetManifestResourceStream("normalization.txt")!);
            var rank = 0;
            while (reader.ReadLine() is { } line)
            {
                if (line[0] == '#')
                    continue;

                var codes = Array.ConvertAll(
                    line[2..].Split(' '), hex => int.Parse(hex, NumberStyles.HexNumber, CultureInfo.InvariantCulture));
                switch (line[0])
                {
                    case 'd':
                        Decompositions.Add(codes[0], codes[1..]);
                        break;
                    case 'c':
                        Composites.Add((codes[1], codes[2]), codes[0]);
                        break;
                    default:
                        rank++;
                        Array.ForEach(codes, code => Classes.Add(code, rank));
                        break;
                }
            }
        }

        public Dictionary<int, int[]> Decompositions { get; } = [];

        public Dictionary<(int First, int Second), int> Composites { get; } = [];

        public Dictionary<int, int> Classes { get; } = [];
    }
}
