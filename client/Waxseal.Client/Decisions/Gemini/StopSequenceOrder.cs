using System.Text;

namespace Waxseal.Client.Decisions.Gemini;

/// <summary>
/// Unicode's English collation, which ClawCommit takes from its host, fixed here so that no hash depends on a locale or
/// on ICU. It covers ASCII and the accented letters of Latin-1; all else follows z, by code point.
/// </summary>
internal sealed class StopSequenceOrder : IComparer<string>
{
    private const string Bases = "\t\n\v\f\r _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$0123456789abcdefghijklmnopqrstuvwxyz";

    private static readonly string[] Accented = ["aáàâåäã", "cç", "eéèêë", "iíìîï", "nñ", "oóòôöõø", "uúùûü", "yýÿ"];

    private static readonly Dictionary<int, Weight> Weights = Weigh();

    public static StopSequenceOrder Instance { get; } = new();

    /// <summary>Letters decide first, then accents, then case.</summary>
    public int Compare(string? x, string? y)
    {
        var (left, right) = (WeightsOf(x!), WeightsOf(y!));
        return By(weight => weight.Base) ?? By(weight => weight.Accent) ?? By(weight => weight.Case) ?? 0;

        int? By(Converter<Weight, int> level)
        {
            var order = Array.ConvertAll(left, level).AsSpan().SequenceCompareTo(Array.ConvertAll(right, level));
            return order == 0 ? null : order;
        }
    }

    // The ASCII characters without a weight are control characters, which collation passes over.
    private static Weight[] WeightsOf(string text) =>
    [
        .. text.EnumerateRunes()
            .Where(rune => !rune.IsAscii || Weights.ContainsKey(rune.Value))
            .Select(rune => Weights.GetValueOrDefault(rune.Value, new Weight(Bases.Length + rune.Value, 0, 0))),
    ];

    private static Dictionary<int, Weight> Weigh()
    {
        var weights = new Dictionary<int, Weight>();
        foreach (var (rank, character) in Bases.Index())
        {
            var forms = Array.Find(Accented, letters => letters[0] == character) ?? $"{character}";
            foreach (var (accent, form) in forms.Index())
            {
                weights[Rune.ToUpperInvariant(new Rune(form)).Value] = new Weight(rank, accent, 1);
                weights[form] = new Weight(rank, accent, 0);
            }
        }

        return weights;
    }

    private readonly record struct Weight(int Base, int Accent, int Case);
}
