using System.Text.Json.Nodes;
using Nethereum.KeyStore;

namespace Waxseal.Primitives.Tests.Keys;

public class KeystoreTests
{
    private const string Password = "open sesame";

    private static string File => Vectors.Interop("keystores").First().Text("file");

    [Test]
    public void Decrypt_OpensOtherWalletsFiles()
    {
        foreach (var vector in Vectors.Interop("keystores"))
        {
            using var key = Keystore.Decrypt(vector.Text("file"), vector.Text("password"));
            key.ExportBytes().ShouldBe(vector.Bytes("testKey"));
        }
    }

    [Test]
    public void Encrypt_KeepsLeadingZeros([Values(Password, "", "Zürich 🦆")] string password)
    {
        using var key = new PrivateKey([0, 0, .. new Random(1).Bytes(30)]);

        var json = Keystore.Encrypt(key, password, scryptCost: 16);

        new KeyStoreService().DecryptKeyStoreFromJson(password, json).ShouldBe(key.ExportBytes());
        Keystore.Decrypt(json, password).Address.ShouldBe(key.Address);
        Refusal.OfValue(() => Keystore.Encrypt(key, password, scryptCost: 17)).ShouldContain("power of two");
    }

    [TestCase("e\u0300 ﬁ", "è fi", false)]
    [TestCase("è fi", "è fi", true)]
    public void Encrypt_HashesThePasswordAsEthersDoes(string typed, string hashed, bool isPortable)
    {
        using var key = new PrivateKey(new Random(2).Bytes(32));

        var json = Keystore.Encrypt(key, typed, scryptCost: 16);

        // Nethereum, like geth, hashes a password as it is given.
        new KeyStoreService().DecryptKeyStoreFromJson(hashed, json).ShouldBe(key.ExportBytes());
        Keystore.Decrypt(json, typed).Address.ShouldBe(key.Address);
        Keystore.IsPortablePassword(typed).ShouldBe(isPortable);
    }

    [Test]
    public void Decrypt_TakesNumbersHoweverTheyAreWritten()
    {
        var file = JsonNode.Parse(File)!;
        (file["version"], file["Crypto"]!["kdfparams"]!["n"]) = ("3", JsonNode.Parse("16.0"));

        Keystore.Decrypt(file.ToJsonString(), Password).ExportHex()
            .ShouldBe(Vectors.Interop("keystores").First().Text("testKey"));
    }

    [Test]
    public void Decrypt_RefusesAHugeFile() =>
        Refusal.OfText(() => Keystore.Decrypt(File + new string(' ', 1 << 20), Password)).ShouldContain("1 MiB");

    [Test]
    public void Decrypt_NamesAWrongPassword() =>
        Refusal.OfValue(() => Keystore.Decrypt(File, "wrong")).ShouldBe("The password does not open the keystore.");

    [TestCase("version", "4", "version 3")]
    [TestCase("Crypto.kdf", "\"argon2\"", "scrypt or pbkdf2")]
    [TestCase("Crypto.cipher", "\"aes-128-cbc\"", "aes-128-ctr")]
    [TestCase("Crypto.kdfparams.n", "1073741824", "at most 2^23")]
    [TestCase("Crypto.kdfparams.p", "2147483647", "at most 2^23")]
    [TestCase("Crypto.kdfparams.r", "524288", "r and p at most 256")]
    [TestCase("Crypto.ciphertext", "\"00\"", "not one key")]
    [TestCase("Crypto.kdfparams.r", "-1", "whole number")]
    [TestCase("Crypto.mac", "null", "needs \"mac\"")]
    [TestCase("Crypto.cipherparams.iv", "\"00000000000000000000000000000000\"", "damaged")]
    public void Decrypt_NamesABadField(string path, string value, string cause)
    {
        var (file, steps) = (JsonNode.Parse(File)!, path.Split('.'));
        steps[..^1].Aggregate(file, (node, step) => node[step]!)[steps[^1]] = JsonNode.Parse(value);

        Refusal.OfText(() => Keystore.Decrypt(file.ToJsonString(), Password)).ShouldContain(cause);
    }

    [Test]
    public void Decrypt_DoesNotEchoAKeyPassedAsTheFile() =>
        Refusal.OfText(() => Keystore.Decrypt(PrivateKeyTests.Order, ""))
            .ShouldBe("The keystore is not valid JSON (line 1).");

    [Test]
    public void ADamagedFile_NeverYieldsAnotherKey()
    {
        var expected = Vectors.Interop("keystores").First().Bytes("testKey");
        Seeded.ShouldOnlyBeRefusedWith<FormatException, string>(
            Seeded.Mutations([JsonNode.Parse(File)!.ToJsonString()], 500),
            json => Guard.AsFormat(() => Keystore.Decrypt(json, Password)).ExportBytes().ShouldBe(expected));
    }
}
