using System.Text.Json.Nodes;
using Waxseal.Client.Chain;
using Waxseal.Client.Vault;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Chain;

internal sealed class JournalFaultTests : SendingTest
{
    [Test]
    public async Task Send_WhenTheVaultFails_GoesOutOnlyWithADeadline_AndIfARepeatIsHarmless([Values] bool canRead)
    {
        var (proxy, sound) = (StartProxy(), await ConnectAsync(Alice));
        var connection = await ConnectAsync(
            Alice, options => options with { Vault = new FailingVault(sound.Vault, canRead) }, proxy);
        var call = Pay(1) with { Key = "reveal" };

        await Should.ThrowAsync<VaultException>(connection.SendAsync(call, default));
        proxy.RawTransactions.ShouldBeEmpty();

        call = call with { Deadline = await connection.GetTimeAsync() + TimeSpan.FromHours(1) };
        await Should.ThrowAsync<VaultException>(connection.SendAsync(call, default));
        proxy.RawTransactions.ShouldBeEmpty();

        var receipt = await connection.SendAsync(call with { IsUrgent = true }, default);
        (await connection.SendAsync(call with { IsUrgent = true }, default)).Hash().ShouldBe(receipt.Hash());
        await connection.SendAsync(Pay(10) with { Deadline = call.Deadline }, default);
        (await PaidAsync()).ShouldBe(11);
    }

    [Test]
    public async Task EncryptedStore_OpenedWithoutItsKey_TakesNoPlaintext_EvenIfItWasDown()
    {
        var store = new Vault.MemoryStore().Open();
        await new EncryptedVault(store, VaultKey.Parse(new string('a', 64))).TryWriteAsync([new("a", "1")], []);
        var flaky = new FailingVault(store, canRead: false);

        await Should.ThrowAsync<VaultKeyException>(ConnectAsync(null, options => options with { Vault = store }));
        var connection = await ConnectAsync(Alice, options => options with { Vault = flaky });
        flaky.IsMended = true;

        await Should.ThrowAsync<VaultKeyException>(connection.Vault.TryWriteAsync([new("salt", "2")], []));
        (await store.FindAsync("salt", default)).ShouldBeNull();
    }

    [TestCase("{")]
    [TestCase("null")]
    [TestCase("request")]
    [TestCase("raw")]
    public async Task DamagedEntry_BlocksNeitherItsKeyNorAnotherSend(string damage)
    {
        var raw = await AbandonAsync(Pay(1) with { Key = "rent" }, reachesNode: true);
        var warnings = new Warnings();
        var connection = await ConnectAsync(Alice, options => options with { Logger = warnings });
        var entry = (await connection.Vault.ListAsync(new($"{connection.Chain.Key}/sent/"))).Single();
        var record = JsonNode.Parse(entry.Value)!.AsObject();
        var isField = record.ContainsKey(damage);
        record[damage] = "{\"nonce\":\"zz\"}";
        var damaged = isField ? record.ToJsonString() : damage;
        var nextNonce = $"{connection.Chain.Key}/pending/{connection.Player}/{VaultFolder.Sortable(1)}/x";
        await connection.Vault.TryWriteAsync([new(entry.Key, damaged), new(nextNonce, damaged)], [entry.Key]);

        await connection.SendAsync(Pay(10), default);

        (await connection.SendAsync(Pay(1) with { Key = "rent" }, default)).Hash().ShouldBe(Keccak256.HashHex(raw));
        (await PaidAsync()).ShouldBe(11);
        warnings.ToString().ShouldContain(nextNonce);
    }

    [Test]
    public async Task JournalOfTheFirstRelease_IsListedFinishedAndClaimed([Values("rent", null)] string? key)
    {
        var call = Pay(1) with { Key = key };
        var hash = Keccak256.HashHex(await AbandonAsync(call, reachesNode: false));
        var connection = await ConnectAsync(Alice);
        string[] fields = ["id", "from", "nonce", "request", "raw", "signedAt", "block"];
        foreach (var entry in await connection.Vault.ListAsync(new("")))
        {
            var record = JsonNode.Parse(entry.Value)!;
            var old = new JsonObject(fields.Select(name => KeyValuePair.Create(name, record[name]?.DeepClone())));
            await connection.Vault.TryWriteAsync([new(entry.Key, old.ToJsonString())], [entry.Key]);
        }

        (await connection.Transactions.ListAsync()).ShouldHaveSingleItem().Hash.ShouldBe(hash);
        (await connection.Transactions.FinishAllAsync())
            .ShouldHaveSingleItem().Kind.ShouldBe(TransactionOutcomeKind.Succeeded);

        (await connection.SendAsync(call with { ForgetWhenDone = true }, default)).Hash().ShouldBe(hash);
        (await PaidAsync()).ShouldBe(1);
        (await connection.Vault.ListAsync(new(""))).ShouldBeEmpty();
    }

    private sealed class FailingVault(IVault inner, bool canRead) : IVault
    {
        public bool IsMended { get; set; }

        public Task<bool> TryWriteAsync(
            IReadOnlyList<VaultEntry> additions, IReadOnlyList<string> removals, CancellationToken cancellationToken) =>
            IsMended
                ? inner.TryWriteAsync(additions, removals, cancellationToken)
                : throw new VaultException("The disk is full.");

        public Task<string?> FindAsync(string key, CancellationToken cancellationToken) =>
            Readable().FindAsync(key, cancellationToken);

        public Task<IReadOnlyList<VaultEntry>> ListAsync(VaultRange range, CancellationToken cancellationToken) =>
            Readable().ListAsync(range, cancellationToken);

        public Task<IDisposable> LockAsync(string name, CancellationToken cancellationToken) =>
            Readable().LockAsync(name, cancellationToken);

        private IVault Readable() => canRead || IsMended ? inner : throw new VaultException("The disk has gone.");
    }
}
