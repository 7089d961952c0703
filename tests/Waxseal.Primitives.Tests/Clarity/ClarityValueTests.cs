using System.Text.Json;
using Waxseal.Primitives.Clarity;

namespace Waxseal.Primitives.Tests.Clarity;

public class ClarityValueTests
{
    [Test]
    public void EveryType_MatchesTheVectors()
    {
        foreach (var vector in Vectors.Primitives("clarity"))
        {
            var (literal, bytes) = (vector.Text("literal"), vector.Bytes("serialized"));
            var printed = ClarityValue.Deserialize(bytes).ToString();

            ClarityValue.Parse(literal).Serialize().ShouldBe(bytes, literal);
            ClarityValue.Parse(literal).Hash().ShouldBe(vector.Hash("sha256"));
            ClarityValue.Parse(printed).Serialize().ShouldBe(bytes, literal);
            if (!literal.StartsWith('{'))
                printed.ShouldBe(literal);
        }
    }

    [TestCase("(tuple (b u1) (B 2) (a-b none))", "{ B: 2, a-b: none, b: u1 }")]
    [TestCase(" {a:true,\n} ", "{ a: true }")]
    [TestCase("u\"é\\0\"", "u\"\\u{e9}\\u{0}\"")]
    [TestCase("SP000000000000000000002Q6VF78.pox", "'SP000000000000000000002Q6VF78.pox")]
    [TestCase("(list (ok 1) (err u1))", "(list (ok 1) (err u1))")]
    public void Parse_TakesOtherSpellings(string literal, string printed) =>
        ClarityValue.Parse(literal).ToString().ShouldBe(printed);

    [TestCase("", "expected a value")]
    [TestCase("1 2", "expected the end")]
    [TestCase("rock", "double quotes")]
    [TestCase("u340282366920938463463374607431768211456", "a uint is")]
    [TestCase("170141183460469231731687303715884105728", "an int is")]
    [TestCase("0x123", "even number")]
    [TestCase("\"é\"", "not printable ASCII")]
    [TestCase("\"open", "closing quote")]
    [TestCase("\"\\q\"", "unknown escape")]
    [TestCase("u\"\\u{d800}\"", "Unicode character")]
    [TestCase("(list 1", "expected )")]
    [TestCase("(+ 1 2)", "expected some")]
    [TestCase("(list 1 u1)", "one type")]
    [TestCase("(list none (some 1) (some u1))", "one type")]
    [TestCase("(list { a: 1 } { b: 1 })", "one type")]
    [TestCase("{}", "needs a field")]
    [TestCase("{ a: 1, a: 2 }", "two fields named a")]
    [TestCase("{ 1a: 1 }", "not a Clarity name")]
    [TestCase("{ a: 1 b: 2 }", "expected , or }")]
    [TestCase("'SP000000000000000000002Q6VF79", "checksum")]
    [TestCase("'SP000000000000000000002Q6VF78.1x", "contract name")]
    [TestCase("'sp000000000000000000002q6vf78", "not a Stacks address")]
    public void Parse_NamesTheFault(string literal, string cause) =>
        Refusal.OfText(() => ClarityValue.Parse(literal)).ShouldContain(cause);

    [TestCase("", "ends in the middle")]
    [TestCase("0303", "trailing bytes")]
    [TestCase("0f", "0x0f is not a type")]
    [TestCase("02ffffffff", "length of 4294967295")]
    [TestCase("0b7fffffff03", "length of 2147483647")]
    [TestCase("0c00100000", "length of 1048576")]
    [TestCase("0d00000001e9", "not printable ASCII")]
    [TestCase("0e00000003eda080", "not UTF-8")]
    [TestCase("0c00000002016103016104", "two fields")]
    [TestCase("05200000000000000000000000000000000000000000", "version")]
    public void Deserialize_NamesTheFault(string hex, string cause) =>
        Refusal.OfText(() => ClarityValue.Deserialize(Hex.Decode(hex))).ShouldContain(cause);

    [Test]
    public void Deserialize_SortsTheFieldsOfATuple() =>
        Hex.Encode(ClarityValue.Deserialize(Hex.Decode("0c00000002016203016104")).Serialize())
            .ShouldBe("0x0c00000002016104016203");

    [Test]
    public void Depth_StopsAt32()
    {
        var deepest = ClarityValue.Deserialize([.. Enumerable.Repeat<byte>(0x0a, 31), 0x03]);

        ClarityValue.Parse(deepest.ToString()).ShouldBe(deepest);
        Refusal.OfValue(() => new ClarityOptional(deepest)).ShouldContain("32 deep");
        Refusal.OfText(() => ClarityValue.Parse($"(some {deepest})")).ShouldContain("32 deep");
        Refusal.OfText(() => ClarityValue.Parse(string.Concat(Enumerable.Repeat("(ok ", 200_000))))
            .ShouldContain("32 deep");
        Refusal.OfText(() => ClarityValue.Deserialize([.. Enumerable.Repeat<byte>(0x0a, 200_000)]))
            .ShouldContain("32 deep");
    }

    // Each limit is where the Clarity VM of @stacks/clarinet-sdk starts to refuse.
    [TestCase("true", 31)]
    [TestCase("\"a\"", 31)]
    [TestCase("none", 30)]
    [TestCase("(list)", 30)]
    public void Depth_IsCountedAsANodeCountsIt(string innermost, int mostWrappers)
    {
        var deepest = ClarityValue.Parse(innermost);
        for (var wrappers = 0; wrappers < mostWrappers; wrappers++)
            deepest = new ClarityOptional(deepest);

        ClarityValue.Deserialize(deepest.Serialize()).ShouldBe(deepest);
        Refusal.OfText(() => ClarityValue.Deserialize([0x0a, .. deepest.Serialize()])).ShouldContain("32 deep");
    }

    [Test]
    public void Size_StopsAtOneMebibyte()
    {
        var largest = new ClarityBuffer(new byte[(1 << 20) - 5]);

        (ClarityValue.Deserialize(largest.Serialize()) == largest).ShouldBeTrue();
        Refusal.OfValue(() => new ClarityOptional(largest)).ShouldContain("1 MiB");
        Refusal.OfText(() => ClarityValue.Parse($"{largest}00")).ShouldContain("1 MiB");
        Refusal.OfText(() => ClarityValue.Deserialize([0x0a, .. largest.Serialize()])).ShouldContain("1 MiB");
    }

    [Test]
    public void Json_ChecksTheKindOfValue()
    {
        JsonSerializer.Serialize(new ClarityUInt(7)).ShouldBe("\"u7\"");
        JsonSerializer.Deserialize<ClarityUInt>("\"u7\"")!.Value.ShouldBe((UInt128)7);
        Should.Throw<JsonException>(() => JsonSerializer.Deserialize<ClarityUInt>("\"7\""));
    }

    [Test]
    public void RandomValues_RoundTrip()
    {
        var random = new Random(3);
        for (var i = 0; i < 1000; i++)
            AssertRoundTrips(RandomValue(random, depth: 4));
    }

    [Test]
    public void DamagedInput_IsRefusedOrRoundTrips()
    {
        var vectors = Vectors.Primitives("clarity").ToList();

        Seeded.ShouldOnlyBeRefusedWith<FormatException, byte[]>(
            Seeded.Mutations(vectors.Select(vector => vector.Bytes("serialized")), 4000),
            bytes => AssertRoundTrips(ClarityValue.Deserialize(bytes)));
        Seeded.ShouldOnlyBeRefusedWith<FormatException, string>(
            Seeded.Mutations(vectors.Select(vector => vector.Text("literal")), 4000),
            literal => AssertRoundTrips(ClarityValue.Parse(literal)));
    }

    private static void AssertRoundTrips(ClarityValue value)
    {
        Should.NotThrow(() => ClarityValue.Parse(value.ToString())).ShouldBe(value);
        Should.NotThrow(() => ClarityValue.Deserialize(value.Serialize())).ShouldBe(value);
    }

    private static ClarityValue RandomValue(Random random, int depth) => random.Next(depth == 0 ? 7 : 11) switch
    {
        0 => new ClarityInt(BitConverter.ToInt128(random.Bytes(16))),
        1 => new ClarityUInt(BitConverter.ToUInt128(random.Bytes(16))),
        2 => new ClarityBuffer(random.Bytes(random.Next(5))),
        3 => new ClarityAscii(random.GetString("a \"\\\n\t\r\f(){}u", random.Next(6))),
        4 => new ClarityUtf8(random.GetString("a \"\\\0\u007fé東", random.Next(6)) + "🦆"),
        5 => new ClarityPrincipal(
            (byte)random.Next(32), random.GetItems<byte>([0, 0, 1, 255], 20), depth > 1 ? "a-_1" : null),
        6 => ClarityOptional.None,
        7 => new ClarityOptional(RandomValue(random, depth - 1)),
        8 => ClarityResponse.Err(RandomValue(random, depth - 1)),
        9 => new ClarityList(Enumerable.Repeat(RandomValue(random, depth - 1), random.Next(3))),
        _ => new ClarityTuple(("z?", RandomValue(random, depth - 1)), ("<=", RandomValue(random, depth - 1))),
    };
}
