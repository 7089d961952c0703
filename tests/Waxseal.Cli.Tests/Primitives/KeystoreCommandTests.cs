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
