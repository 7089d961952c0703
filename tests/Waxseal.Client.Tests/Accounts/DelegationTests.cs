using Waxseal.Client.Accounts;
using Waxseal.Harness;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Accounts;

internal sealed class DelegationTests : AccountsTest
{
    private byte[] Designator => [0xef, 0x01, 0x00, .. AddressOf("PlayerAccount").AsSpan()];

    [Test]
    public async Task DelegateAndClear_ChooseTheNonceByWhoSends([Values] bool selfSent, [Values] bool used)
    {
        if (used)
            await Alice.SendAsync(Bob, 1);
        var (key, before) = (KeyOf(Alice), await Node.GetNonceAsync(Alice));
        var delegation = new DelegationClient(selfSent ? await ConnectAsync(Alice) : Payer);

        var result = await delegation.DelegateAsync(key);

        (result.Account, result.Mode).ShouldBe((key.Address, AccountMode.Delegated));
        (await Node.GetCodeAsync(Alice)).ShouldBe(Designator);
        (await Node.GetNonceAsync(Alice)).ShouldBe(before + (selfSent ? 2u : 1u));
        (await delegation.DelegateAsync(key)).TxHash.ShouldBeNull();
        await delegation.ClearAsync(key);
        (await Node.GetCodeAsync(Alice)).ShouldBeEmpty();
        (await delegation.ClearAsync(key)).ShouldBeNull();
    }

    [Test]
    public async Task Signature_WithALeadingZeroByte_IsAccepted([Values(0, 32)] int offset)
    {
        var unsigned = new Authorization(31337, AddressOf("PlayerAccount"), 0);
        var key = Enumerable.Range(0, 10_000).Select(index => KeyOf($"short {index}"))
            .First(each => ((byte[])each.Sign(unsigned.SigningHash()))[offset] == 0);

        await new DelegationClient(Payer).DelegateAsync(key);

        (await Node.GetCodeAsync(key.Address)).ShouldBe(Designator);
    }

    [TestCase(1)]
    [TestCase(3)]
    public async Task StaleNonce_IsSignedAgain_AndAnUnchangedCodeIsAnError(int interruptions)
    {
        var proxy = StartProxy();
        _ = proxy.On("eth_sendRawTransaction", InterruptAsync, interruptions);

        var delegating = new DelegationClient(await ConnectAsync(Deployer, via: proxy)).DelegateAsync(KeyOf(Alice));

        await (interruptions == 1 ? delegating : ShouldFailAsync(delegating, "is unchanged"));
        proxy.RawTransactions.Count.ShouldBe(interruptions == 1 ? 2 : 3);
        (await Node.GetCodeAsync(Alice)).ShouldBe(interruptions == 1 ? Designator : []);
    }

    [Test]
    public async Task Returning_FromOtherCode_IsAskedFor_AndEndsOldSessions()
    {
        var (key, delegation) = (KeyOf(Alice), new DelegationClient(Payer));
        await delegation.DelegateAsync(key);
        await new AccountClient(Payer, key.Address, key).GrantSessionAsync(
            await GrantOfAsync(new AllowedCall(Payee, default, 9)));
        var session = new AccountClient(Payer, key.Address, SessionKey);
        await session.ExecuteAsync(Pay(1));
        await Alice.DelegateToAsync(AddressOf("AccountRelay"));

        await ShouldFailAsync(session.ExecuteAsync(Pay(1)), "not a Waxseal account");
        await ShouldFailAsync(delegation.DelegateAsync(key), "already delegates");
        await delegation.DelegateAsync(key, new() { Replace = true });

        await ShouldBeRefusedAsync(session.ExecuteAsync(Pay(1)), "SessionInactive");
    }

    [Test]
    public async Task FirstBatch_CarriesItsOwnAuthorization([Values] bool withOthers)
    {
        var batches = new List<SignedBatch>();
        foreach (var user in withOthers ? new[] { Alice, Bob } : [Alice])
            batches.Add(
                await new AccountClient(Payer, At(user), KeyOf(user)).SignAsync(Pay(3), new() { Delegate = true }));

        if (withOthers)
            (await Patron.SendManyAsync(batches)).ShouldAllBe(each => each.Failure == null);
        else
            (await Patron.SendAsync(batches[0])).Type.Value.ShouldBe(4);

        (await PaidAsync()).ShouldBe(3 * batches.Count);
        (await Node.GetCodeAsync(Alice)).ShouldBe(Designator);
    }

    [Test]
    public async Task Pool_EstimatesAndSends_AndSaysWhichTuplesWentStale()
    {
        var proxy = StartProxy();
        var pool = new AuthorizationPool(
            new Sponsor(await ConnectAsync(Deployer, via: proxy), SponsorPolicy.For(Record)));
        PrivateKey[] keys = [KeyOf(Alice), KeyOf(Bob), KeyOf(Carol), AppKey, AppKey];
        foreach (var key in keys)
            await pool.AddAsync(await new DelegationClient(Payer).AuthorizeAsync(key));
        await Bob.SendAsync(Carol, 1);

        var estimate = await pool.EstimateAsync();
        _ = proxy.On("eth_sendRawTransaction", InterruptAsync);
        var results = await pool.SendAsync();

        // Three tuples, two of them from keys that exist.
        (estimate.Gas.Upfront, estimate.Gas.Refund).ShouldBe((75_000, 25_000));
        results.Where(each => each.Status == AuthorizationStatus.Valid).Select(each => each.Authority)
            .ShouldBe([At(Carol), AppKey.Address], ignoreOrder: true);
        results.Single(each => each.TxHash is null).Authority.ShouldBe(At(Bob));
        (await Node.GetCodeAsync(AppKey.Address)).ShouldBe(Designator);
        pool.Pending.ShouldBeEmpty();
    }

    [Test]
    public async Task Pool_RefusesAnotherChainOrDelegate()
    {
        var pool = new AuthorizationPool(new Sponsor(Payer, SponsorPolicy.For(Record)));

        await Should.ThrowAsync<ArgumentException>(
            pool.AddAsync(new Authorization(1, AddressOf("PlayerAccount"), 0).Sign(AppKey)));
        await Should.ThrowAsync<SponsorRefusedException>(
            pool.AddAsync(new Authorization(31337, Payee, 0).Sign(AppKey)));
        (await pool.SendAsync()).ShouldBeEmpty();
    }

    private async Task<ProxyReply?> InterruptAsync(ProxiedCall send)
    {
        await Alice.SendAsync(Bob, 1);
        return await send.ForwardAsync();
    }
}

internal sealed class DelegationFallbackTests : AccountsTest
{
    protected override NodeOptions Options => base.Options with { Hardfork = "cancun" };

    [Test]
    public async Task ChainWithoutEip7702_IsNamed_AndACloneServesInstead()
    {
        var (key, delegation) = (KeyOf(Alice), new DelegationClient(Payer));
        await ShouldFailAsync(delegation.DelegateAsync(key), "does not support EIP-7702");

        var clone = await delegation.DelegateAsync(key, new() { FallBackToClone = true });

        clone.Mode.ShouldBe(AccountMode.Clone);
        (await delegation.DelegateAsync(key, new() { FallBackToClone = true })).ShouldBe(clone with { TxHash = null });
        await Alice.SendAsync(clone.Account, 4);
        await new AccountClient(Payer, clone.Account, key).ExecuteAsync(Pay(4));
        (await PaidAsync()).ShouldBe(4);
    }
}
