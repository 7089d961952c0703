using System.Text;

namespace Waxseal.Primitives.Tests;

/// <summary>Our table against the system's ICU, over scripts that are older than any ICU in use.</summary>
public class NormalizationTests
{
    private static readonly (int First, int Last)[] Ranges =
    [
        (0x20, 0x24F), (0x300, 0x36F), (0x386, 0x45F), (0x591, 0x5BD), (0x929, 0x94D), (0xB47, 0xB57), (0x1100, 0x11FF),
        (0x1E00, 0x1FFF), (0x2100, 0x2149), (0x3041, 0x30FE), (0xAC00, 0xAC80), (0xFB00, 0xFB4F), (0xFF01, 0xFFDC),
        (0x1D15E, 0x1D172), (0x1D400, 0x1D454),
    ];

    [Test]
    public void EveryCharacter_AndSeededMixtures_MatchIcu()
    {
        var random = new Random(15);
        var singles = Ranges.SelectMany(range => Enumerable.Range(range.First, range.Last - range.First + 1))
            .Select(char.ConvertFromUtf32);
        var mixtures = Enumerable.Range(0, 20_000).Select(_ =>
        {
            (int First, int Last)[] chosen = [.. random.GetItems(Ranges, 2), Ranges[1]];
            return string.Concat(random.GetItems(chosen, 5)
                .Select(range => char.ConvertFromUtf32(random.Next(range.First, range.Last + 1))));
        });

        foreach (var text in singles.Concat(mixtures))
        {
            var expected = (text.Normalize(NormalizationForm.FormKD), text.Normalize(NormalizationForm.FormKC));
            (Normalization.ToFormKD(text), Normalization.ToFormKC(text)).ShouldBe(expected);
        }
    }
}
