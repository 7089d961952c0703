using Waxseal.Primitives.Clarity;

namespace Waxseal.Primitives.Tests.Clarity;

public class TypeSignatureTests
{
    private const string Turn = "{ moves: (list 2 (optional (string-utf8 1))), by: (response (tuple (n int)) bool) }";

    [TestCase("{ moves: (list (some u\"\\u{1F986}\") none), by: (ok { n: 1 }) }", null)]
    [TestCase("{ moves: (list none (some u\"ab\")), by: (err true) }", "value.moves[1] has length 2")]
    [TestCase("{ moves: (list none none none), by: (err true) }", "value.moves has length 3, and its type allows 2")]
    [TestCase("{ moves: (list), by: (ok { n: u1 }) }", "value.by.n is not of type int")]
    [TestCase("{ moves: (list) }", "lacks the field by")]
    [TestCase("{ moves: (list), by: (err true), z: 1 }", "has a field z")]
    public void Deserialize_SaysWhereAValueLeavesItsType(string literal, string? cause)
    {
        var value = ClarityValue.Parse(literal);

        if (cause is null)
            ClarityValue.Deserialize(value.Serialize(), Turn).ShouldBe(value);
        else
            Refusal.OfText(() => ClarityValue.Deserialize(value.Serialize(), Turn)).ShouldContain(cause);
    }

    [Test]
    public void AMalformedType_IsRefused(
        [Values("", "buff", "(uint)", "(buff -1)", "{}", "{a:int,a:int}")] string type) =>
        Refusal.OfText(() => ClarityValue.Deserialize([3], type)).ShouldContain("type is malformed");

    [Test]
    public void ADeepType_IsRefused() =>
        Refusal.OfText(() => ClarityValue.Deserialize([9], string.Concat(Enumerable.Repeat("(optional ", 50_000))))
            .ShouldContain("32 deep");

    [Test]
    public void DamagedTypes_AreRefusedCleanly() => Seeded.ShouldOnlyBeRefusedWith<FormatException, string>(
        Seeded.Mutations([Turn], 3000), text => TypeSignature.Parse(text));
}
