using System.Text;
using Waxseal.Client.Decisions;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Decisions;

internal sealed class DecisionChecksTests
{
    private const string KeyHex = "4c0883a69102937d6231471b5dbb6204fe5129617082792ae468d01a3f362318";

    [TestCase("")]
    [TestCase("1")]
    [TestCase("nonce-001")]
    [TestCase("2026-02-15T01:56:24Z")]
    [TestCase("0x000000000000000000000000000000000000000000000000000000000001e240")]
    [TestCase("0x4444444444444444444444444444444444444444444444444444444444444444")]
    [TestCase("0x0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef")]
    public void ShortOrRepetitiveNonce_IsGuessable(string nonce) => Nonces.IsGuessable(nonce).ShouldBeTrue();

    [Test]
    public void RandomNonces_AreNotGuessable()
    {
        var random = new Random(1);
        var bytes = new byte[32];
        for (var round = 0; round < 1000; round++)
        {
            random.NextBytes(bytes);
            Nonces.IsGuessable(Hex.Encode(bytes)).ShouldBeFalse();
            Nonces.IsGuessable(Convert.ToBase64String(bytes)).ShouldBeFalse();
            Nonces.IsGuessable(new Guid(bytes.AsSpan(0, 16)).ToString()).ShouldBeFalse();
        }
    }

    [Test]
    public void KnownKey_IsFoundInAnyCase_AtAnyOffset_AndInBase64()
    {
        using var key = PrivateKey.Parse(KeyHex);
        var check = new SigningKeyCheck(key.Address, [key]);
        string[] leaks =
        [
            KeyHex,
            $"é0x{KeyHex[..30].ToUpperInvariant()}{KeyHex[30..]}🚀",
            $"abc{KeyHex}de",
            Convert.ToBase64String(Convert.FromHexString(KeyHex)),
        ];

        leaks.ShouldAllBe(text => check.IsIn(text) && check.IsIn(Encoding.UTF8.GetBytes(text)));
        check.IsIn(KeyHex[..^1] + "9").ShouldBeFalse();
        check.IsIn(""u8).ShouldBeFalse();
    }

    [Test]
    public void KeyHeldElsewhere_IsFoundByItsAddress()
    {
        var check = new SigningKeyCheck(Address.Parse("0x2c7536E3605D9C16a7a3D7b1898e529396a65c23"), keys: []);

        check.IsIn($"key: 0x{KeyHex}.").ShouldBeTrue();
        check.IsIn($"{new string('0', 64)}{KeyHex}ff").ShouldBeTrue();
        check.IsIn($"{new string('f', 64)} {KeyHex[..^1]}9").ShouldBeFalse();
    }
}
