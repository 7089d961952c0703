using System.Text.Json;
using Waxseal.Primitives.Clarity;

namespace Waxseal.Primitives.Tests;

/// <summary>What every type with a text form promises.</summary>
[TestFixture(typeof(Hash32), "hashes", "sha256")]
[TestFixture(typeof(Salt), "addresses", "salt")]
[TestFixture(typeof(Address), "addresses", "checksummed")]
[TestFixture(typeof(PublicKey), "secp256k1", "publicKey")]
[TestFixture(typeof(Signature), "secp256k1", "rsv")]
[TestFixture(typeof(CallData), "addresses", "initCode")]
[TestFixture(typeof(ClarityValue), "sip018", "message")]
public class TextFormTests<T>(string section, string field)
    where T : IParsable<T>
{
    private readonly string[] _texts = [.. Vectors.Primitives(section).Select(vector => vector.Text(field))];

    [Test]
    public void Json_IsTheTextAndRoundTrips()
    {
        var value = T.Parse(_texts[0], null);

        JsonSerializer.Deserialize<string>(JsonSerializer.Serialize(value)).ShouldBe(_texts[0]);
        JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(_texts[0])).ShouldBe(value);
    }

    [Test]
    public void Json_RefusesBadText([Values("\"0xzz\"", "7", "{}")] string json) =>
        Should.Throw<JsonException>(() => JsonSerializer.Deserialize<T>(json));

    [Test]
    public void Equality_GoesByValue() =>
        _texts.Concat(_texts).Select(text => T.Parse(text, null)).ToHashSet().Count.ShouldBe(_texts.Length);

    [Test]
    public void TryParse_RefusesNull() => T.TryParse(null, null, out _).ShouldBeFalse();

    [Test]
    public void DamagedText_IsRefusedOrRoundTrips() => Seeded.ShouldOnlyBeRefusedWith<FormatException, string>(
        Seeded.Mutations(_texts, 2000),
        text =>
        {
            var isAccepted = T.TryParse(text, null, out var tried);
            if (!isAccepted)
                throw Should.Throw<FormatException>(() => T.Parse(text, null));
            Should.NotThrow(() => T.Parse(text, null)).ShouldBe(tried);
            JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(tried)).ShouldBe(tried);
        });
}
