using Waxseal.Client;
using Waxseal.Client.Chain;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;
using Waxseal.Primitives;

namespace Waxseal.Cli.Tests.Common;

/// <summary>
/// On a local node that has been given the id of a chain with real money, or of one that is not known.
/// </summary>
[TestFixture(56), TestFixture(424242)]
internal sealed class MainnetGuardTests(int chainId) : ChainTest
{
    protected override NodeOptions Options => base.Options with { ChainId = chainId };

    [Test]
    public async Task Writes_NeedTheFlagAndARealKey_AndReadsNeedNeither()
    {
        using var user = new CliUser().On(Node.Url);
        string[] deploy = ["deploy", "--only", "Game"];
        (await user.RunAsync([.. deploy, "--allow-mainnet-writes"])).ShouldFail(2, "not a dev chain");

        user.On(Node.Url, Alice.PrivateKey);
        (await user.RunAsync(deploy)).ShouldFail(2, "--allow-mainnet-writes");
        (await user.RunAsync([.. deploy, "--allow-mainnet-writes", "no"])).ShouldFail(2, "--allow-mainnet-writes");
        (await Node.GetBlockNumberAsync()).ShouldBe(0UL);

        (await user.RunAsync([.. deploy, "--allow-mainnet-writes", "yes"])).ShouldSucceed();
        (await user.RunAsync("game", "list")).ShouldSucceed();
        (await user.RunAsync("status")).ShouldSucceed();
        (await user.RunAsync("game", "play", "--stake", "1", "--move", "rock")).ShouldFail(2, "--allow-mainnet-writes");
    }

    [Test]
    public async Task Client_IsGuardedToo()
    {
        using var user = new CliUser();
        var key = PrivateKey.Parse(Alice.PrivateKey);
        await using var connection = await WaxsealConnection.OpenAsync(Node.Url, key, new() { Home = user.Home });

        await Should.ThrowAsync<MainnetGuardException>(
            connection.SendAsync(new TransactionRequest(key.Address, []), default));
    }
}
