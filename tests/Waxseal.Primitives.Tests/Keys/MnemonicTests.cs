namespace Waxseal.Primitives.Tests.Keys;

public class MnemonicTests
{
    private const string DevPhrase = "test test test test test test test test test test test junk";

    [Test]
    public void DeriveKey_MatchesEthers()
    {
        foreach (var vector in Vectors.Interop("mnemonics"))
        {
            using var key = Mnemonic.DeriveKey(vector.Text("phrase"), vector.Text("path"), vector.Text("passphrase"));
            key.ExportBytes().ShouldBe(vector.Bytes("testKey"), vector.Text("path"));
        }
    }

    [Test]
    public void FromEntropy_SpellsTrueAndFalseAsOtherWalletsDo()
    {
        var vector = Vectors.Interop("mnemonics").Last();

        Mnemonic.FromEntropy(vector.Bytes("entropy")).ShouldBe(vector.Text("phrase"));
        vector.Text("phrase").ShouldStartWith("true false");
    }

    [Test]
    public void ADamagedPhraseOrPath_IsRefusedCleanly() => Seeded.ShouldOnlyBeRefusedWith<FormatException, string>(
        Seeded.Mutations([$"{DevPhrase}|m/44'/60'/0"], 300).Where(text => !text.Contains('\ud800')),
        text => Mnemonic.DeriveKey(text.Split('|')[0], text.Split('|')[^1]));

    [Test]
    [SetCulture("tr-TR")]
    public void DeriveKey_IgnoresCaseAndSpacing() =>
        Mnemonic.DeriveKey($" {DevPhrase.ToUpperInvariant().Replace(" ", "\r\n")}\n").Address.ToString()
            .ShouldBe("0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266");

    [Test]
    public void Generate_MakesPhrasesThatOpen([Values(12, 15, 18, 21, 24)] int words)
    {
        var phrase = Mnemonic.Generate(words);

        phrase.Split(' ').Length.ShouldBe(words);
        Mnemonic.DeriveKey(phrase).Address.ShouldNotBe(Mnemonic.DeriveKey(Mnemonic.Generate(words)).Address);
    }

    [TestCase("test", "fails its checksum")]
    [TestCase("jnuk", "Word 12 of the mnemonic is not in the English word list.")]
    [TestCase("", "not 11")]
    public void DeriveKey_RefusesAMistypedPhrase(string lastWord, string cause) =>
        Refusal.OfText(() => Mnemonic.DeriveKey(DevPhrase.Replace("junk", lastWord))).ShouldContain(cause);

    [Test]
    public void DeriveKey_RefusesABadPath([Values("", "44/0", "m/", "m/-1", "m/2147483648", "m/0''")] string path) =>
        Refusal.OfText(() => Mnemonic.DeriveKey(DevPhrase, path)).ShouldContain("derivation path");
}
