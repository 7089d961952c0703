using System.Numerics;
using Waxseal.Client.Accounts;
using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Harness;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Accounts;

/// <summary>The deployer sponsors. Keys made from a name hold no ETH.</summary>
internal abstract class AccountsTest : DeployedChainTest
{
    protected static PrivateKey AppKey => KeyOf("app");

    protected static PrivateKey SessionKey => KeyOf("session");

    protected static Address Payee => KeyOf("payee").Address;

    protected WaxsealConnection Payer { get; private set; } = null!;

    /// <summary>Has no policy.</summary>
    protected Sponsor Patron => new(Payer);

    protected override DeployOptions Deployment => new() { Only = ["PlayerAccount"] };

    [SetUp]
    public async Task ConnectPayerAsync() => Payer = await ConnectAsync(Deployer);

    protected static PrivateKey KeyOf(string name) => PrivateKey.Parse(Keccak256.HashText(name).ToString());

    protected static PrivateKey KeyOf(TestAccount account) => PrivateKey.Parse(account.PrivateKey);

    protected static Address At(Actor actor) => Address.Parse(actor.Address);

    protected static AccountCall[] Pay(BigInteger wei) => [AccountCall.Transfer(Payee, wei)];

    protected static async Task ShouldBeRefusedAsync(Task call, string errorName) =>
        (await Should.ThrowAsync<ContractRefusedException>(call)).ErrorName.ShouldBe(errorName);

    protected static async Task ShouldFailAsync(Task call, string cause) =>
        (await Should.ThrowAsync<WaxsealException>(call)).Message.ShouldContain(cause);

    /// <summary>A clone that the app's key owns, with 5 ETH.</summary>
    protected async Task<AccountClient> CreateAsync(NewAccount? account = null)
    {
        var created = await new Onboarding(Patron).CreateAsync(account ?? new(Quorum.Of(AppKey.Address)), [AppKey]);
        await Deployer.SendAsync(created.Address, Ether(5));
        return new AccountClient(Patron, created.Address, AppKey);
    }

    protected async Task<SessionGrant> GrantOfAsync(params IReadOnlyList<AllowedCall> calls) =>
        new(SessionKey.Address, (await Payer.GetTimeAsync()).AddDays(1), calls)
        {
            Limits = [new(Address.NativeAsset, Ether(1))],
        };

    protected Task<BigInteger> PaidAsync() => Node.GetBalanceAsync(Payee);
}
