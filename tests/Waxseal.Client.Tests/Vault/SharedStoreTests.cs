using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Client.Games;
using Waxseal.Client.Vault;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Vault;

/// <summary>Connections on a store that takes locks away, and on one that is encrypted.</summary>
internal sealed class SharedStoreTests : DeployedChainTest
{
    private static readonly VaultKey Key = new(new byte[32]);

    protected override DeployOptions Deployment => new() { Only = ["DuelManager"] };

    private TransactionRequest Payment => new(Address.Parse(Bob.Address), [], 7) { Key = "rent" };

    [Test]
    public async Task Send_ThatLosesItsTurnUnawares_DoesNotRepeatWhatAnotherMachineDid()
    {
        var (store, proxy) = (new MemoryStore(), StartProxy());
        var here = store.Open();
        var first = await ConnectAsync(Alice, options => options with { Vault = here }, proxy);
        var second = await ConnectAsync(Alice, options => options with { Vault = store.Open() });
        string? otherHash = null;
        _ = proxy.On(
            "eth_getTransactionCount",
            async call =>
            {
                here.CutOff();
                otherHash = (await second.SendAsync(Payment)).TransactionHash;
                return await call.ForwardAsync();
            });

        var receipt = await first.SendAsync(Payment);

        receipt.TransactionHash.ShouldBe(otherHash);
        proxy.RawTransactions.ShouldBeEmpty();
    }

    [Test]
    public async Task Send_ThatAlwaysLosesItsTurnWhileRecording_SendsNothing_AndSaysSo()
    {
        var (vault, proxy) = (new MemoryStore().Open(), StartProxy());
        var connection = await ConnectAsync(Alice, options => options with { Vault = vault }, proxy);
        vault.Writing = () => vault.CutOff();

        await Should.ThrowAsync<LeaseLostException>(() => connection.SendAsync(Payment));

        proxy.RawTransactions.ShouldBeEmpty();
        (await connection.Transactions.ListAsync()).ShouldBeEmpty();
    }

    [Test]
    public async Task Send_ThatLosesItsTurn_AndCannotTakeItsRecordBack_FailsInsteadOfSigningAgain()
    {
        var (store, proxy) = (new MemoryStore(), StartProxy());
        var (vault, writes) = (store.Open(), 0);
        var connection = await ConnectAsync(Alice, options => options with { Vault = vault }, proxy);
        vault.Writing = () =>
        {
            if (++writes == 1)
                vault.CutOff();
            else if (writes == 2)
                throw new VaultException("The store is down.");
        };

        await Should.ThrowAsync<VaultException>(() => connection.SendAsync(Payment));

        proxy.RawTransactions.ShouldBeEmpty();
        var other = await ConnectAsync(Alice, options => options with { Vault = store.Open() });
        var finished = (await other.Transactions.FinishAllAsync()).Single();
        (await connection.SendAsync(Payment)).TransactionHash.ShouldBe(finished.Hash.ToString());
    }

    [Test]
    public async Task Transaction_ThatEndedDuringAnOutage_IsClosedForOtherMachinesByTheNextWrite()
    {
        var (store, proxy) = (new MemoryStore(), StartProxy());
        var vault = store.Open();
        var connection = await ConnectAsync(Alice, options => options with { Vault = vault }, proxy);
        var other = await ConnectAsync(Alice, options => options with { Vault = store.Open() });
        _ = proxy.On(
            call => call.IsSend,
            async call =>
            {
                vault.Writing = () => throw new VaultException("The store is down.");
                return await call.ForwardAsync();
            });
        await connection.SendAsync(Payment);
        (await other.Transactions.ListAsync()).ShouldHaveSingleItem();

        vault.Writing = null;
        await connection.SendAsync(Payment with { Key = "next" });

        (await other.Transactions.ListAsync()).ShouldBeEmpty();
    }

    [Test]
    public async Task Wait_ThatLosesItsLease_Stops_AndLeavesTheTransactionToBeFinished()
    {
        var (vault, proxy) = (new MemoryStore().Open(), StartProxy());
        var connection = await ConnectAsync(Alice, options => options with { Vault = vault }, proxy);
        await Node.SetAutomineAsync(false);
        var sent = proxy.On(call => call.IsSend, Faults.Pass);
        var sending = connection.SendAsync(Payment);
        await sent;

        vault.CutOff(isNoticed: true);

        (await Should.ThrowAsync<LeaseLostException>(() => sending)).Message.ShouldContain("may still be mined");
        await Node.MineAsync(1);
        await Node.SetAutomineAsync(true);
        (await connection.Transactions.FinishAllAsync()).Single().Kind.ShouldBe(TransactionOutcomeKind.Succeeded);
    }

    [Test]
    public async Task Duel_OnAnEncryptedVault_IsPlayed_AndOnlyWithItsKey()
    {
        var alice = new DuelClient(await ConnectAsync(Alice, options => options with { VaultKey = Key }));
        var bob = new DuelClient(await ConnectAsync(Bob, options => options with { VaultKey = Key }));
        var id = await alice.CreateAsync(Address.Parse(Bob.Address), 1000);
        var proxy = StartProxy();

        await Should.ThrowAsync<VaultKeyException>(
            () => ConnectAsync(Bob, options => options with { VaultKey = new(Keccak256.HashText("x").AsSpan()) }));
        var keyless = new DuelClient(await ConnectAsync(Bob, via: proxy));
        await Should.ThrowAsync<VaultKeyException>(() => keyless.AcceptAndPlayAsync(id, Move.Rock));
        var results = await Task.WhenAll(alice.PlayToEndAsync(id, Move.Paper), bob.AcceptAndPlayAsync(id, Move.Rock));

        proxy.RawTransactions.ShouldBeEmpty();
        results.Select(result => result.Outcome).ShouldBe([GameOutcome.Won, GameOutcome.Lost]);
    }

    [Test]
    public async Task Connecting_ToAnotherStoreThatIsEncrypted_NeedsTheKey()
    {
        var vault = new MemoryStore().Open();
        await (await ConnectAsync(Alice, options => options with { Vault = vault, VaultKey = Key })).SendAsync(Payment);

        await Should.ThrowAsync<VaultKeyException>(
            () => ConnectAsync(Alice, options => options with { Vault = vault }));
    }
}
