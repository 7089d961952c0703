using Nethereum.Web3.Accounts;
using Waxseal.Cli.Tests.Common;

namespace Waxseal.Cli.Tests.Primitives;

[Parallelizable]
internal sealed class KeystoreCommandTests
{
    [Test]
    public async Task Create_WritesAKeyThatNethereumOpens_AndNeverReplacesIt()
    {
        using var user = new CliUser();
        user.Environment["WAXSEAL_KEYSTORE_PASSWORD"] = "correct horse";

        var created = await user.JsonAsync("keystore", "create", "--out", "key.json");
        (await user.RunAsync("keystore", "create", "--out", "key.json")).ShouldFail(2, "only copy of a key");

        var account = Account.LoadFromKeyStore(await File.ReadAllTextAsync(user.PathOf("key.json")), "correct horse");
        account.Address.ShouldBe((string?)created["address"]);
    }

    [Test]
    public async Task ImportAndExport_CarryAPhrasesKey_AndShowItOnlyWhenAsked()
    {
        // The second account of Anvil and Hardhat.
        const string Key = "0x59c6995e998f97a5a0044966f0945389dc9e86dae88c7a8412f4603b6b78690d";
        using var user = new CliUser().Typing("test test test test test test test test test test test junk\r\n");
        user.Environment["WAXSEAL_KEYSTORE_PASSWORD"] = "horse²";
        string[] export = ["keystore", "export", "--keystore", "key.json"];

        var imported = await user.RunAsync("keystore", "import", "--out", "key.json", "--path", "m/44'/60'/0'/0/1");
        (await user.RunAsync(export)).ShouldFail(2, "--log-sensitive");
        (await user.RunAsync([.. export, "--out", "key.json"])).ShouldFail(2, "only copy");
        var exported = (await user.RunAsync([.. export, "--out", "key.txt"])).ShouldSucceed();

        imported.ShouldSucceed().Stderr.ShouldContain("NFKC");
        File.ReadAllText(user.PathOf("key.txt")).ShouldBe(Key + "\n");
        (imported.Stdout + imported.Stderr + exported.Stdout + exported.Stderr).ShouldNotContain(Key[2..]);
    }

    [Test]
    public async Task Import_ReadsEveryLineOfAPaste()
    {
        var keys = new Queue<char>("test test test test test test\r\ntest test test test test wrongword\n");
        using var user = new CliUser
        {
            AtTerminal = true,
            AdjustHost = host => host with { ReadHiddenKey = keys.Dequeue, IsPasting = () => keys.Count > 0 },
        };

        (await user.RunAsync("keystore", "import", "--out", "key.json")).ShouldFail(2, "Word 12");

        keys.ShouldBeEmpty();
    }

    [TestCase("keystore import --out key.json --in")]
    [TestCase("keystore export --log-sensitive --keystore")]
    public async Task AKeyGivenForAFile_IsNotEchoed(string command)
    {
        using var user = new CliUser();

        (await user.RunAsync([.. command.Split(' '), new string('7', 64)])).ShouldFail(2, "file")
            .Stderr.ShouldNotContain("77777777");
    }

    [TestCase(null, "WAXSEAL_KEYSTORE_PASSWORD")]
    [TestCase("", "cannot be empty")]
    public async Task Create_WithoutAPassword_WritesNothing(string? password, string cause)
    {
        using var user = new CliUser();
        if (password is not null)
            user.Environment["WAXSEAL_KEYSTORE_PASSWORD"] = password;

        (await user.RunAsync("keystore", "create", "--out", "key.json")).ShouldFail(2, cause);

        File.Exists(user.PathOf("key.json")).ShouldBeFalse();
    }
}
