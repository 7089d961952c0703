using System.Security.Cryptography;
using Waxseal.Client.Trails;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Trails;

internal sealed class TrailBackupTests : TrailTest
{
    private static readonly VaultKey Key = new(RandomNumberGenerator.GetBytes(32));
    private static readonly VaultKey OtherKey = new(RandomNumberGenerator.GetBytes(32));

    [Test]
    public async Task OldBackup_CannotForkTheTrail_NorBringBackWhatWasErased()
    {
        using var elsewhere = new TempFolder();
        var (client, old, recent) = (await ClientAsync(Alice), elsewhere.PathOf("old"), elsewhere.PathOf("recent"));
        var trail = await client.CreateAsync("loans");
        await trail.AddAllAsync(Entries(0, 5));
        await TrailBackup.ExportAsync(client.Store, old);
        await trail.EraseAsync("order-2");
        await trail.AnchorAsync();
        await TrailBackup.ExportAsync(client.Store, recent);
        var moved = await ClientAsync(Alice, options => options with { Home = elsewhere.Path });

        (await TrailBackup.RestoreAsync(moved.Store, old)).Trails.Single().Added.ShouldBe(5);
        var restored = await moved.OpenAsync("loans");
        await ShouldRefuseAsync(TrailProblem.Diverged, restored.AddAsync(Entry(5)));
        (await TrailBackup.RestoreAsync(moved.Store, recent)).Trails.Single().Added.ShouldBe(1);
        (await TrailBackup.RestoreAsync(moved.Store, old)).Trails.Single().Added.ShouldBe(0);

        (await restored.GetHistoryAsync("order-2")).Select(each => each.Fields).ShouldBe([null, null]);
        (await restored.GetReceiptAsync("order-3")).ToJson()
            .ShouldBe((await trail.GetReceiptAsync("order-3")).ToJson());
        await restored.AddAsync(Entry(5));
        (await restored.AnchorAsync()).Anchor!.Size.ShouldBe(7);

        await trail.AddAsync(Entry(6));
        await TrailBackup.ExportAsync(client.Store, recent, new() { Overwrite = true });
        (await TrailBackup.RestoreAsync(moved.Store, recent)).Trails.Single().Problem!.ShouldContain("other entries");
    }

    [Test]
    public async Task StoreThatIsBehind_StopsAddingOnceTheNodeIsBack_AndStillErases()
    {
        using var elsewhere = new TempFolder();
        var (client, proxy) = (await ClientAsync(Alice), StartProxy());
        var trail = await client.CreateAsync("loans");
        await trail.AddAsync(Entry(0));
        await TrailBackup.ExportAsync(client.Store, elsewhere.PathOf("old"));
        await trail.AddAsync(Entry(1));
        await trail.AnchorAsync();
        var moved = await ClientAsync(null, options => options with { Home = elsewhere.Path }, proxy);
        await TrailBackup.RestoreAsync(moved.Store, elsewhere.PathOf("old"));
        var restored = await moved.OpenAsync("loans");
        _ = proxy.On(_ => true, Faults.Status(503), times: int.MaxValue);
        (await restored.AddAsync(Entry(0))).Index.ShouldBe(0);

        proxy.Heal();

        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        await ShouldRefuseAsync(TrailProblem.Diverged, Task.Run(async () =>
        {
            while (true)
                await restored.AddAsync(Entry(0), patience.Token);
        }));
        await ShouldRefuseAsync(TrailProblem.Diverged, restored.EraseAsync("order-0"));
        (await restored.GetHistoryAsync("order-0")).Single().Fields.ShouldBeNull();
    }

    [Test]
    public async Task DamagedEntry_IsNotBackedUp_AndIsRepairedByARestore()
    {
        var (client, path) = (await ClientAsync(Alice), Path.Combine(Home, "backup"));
        var trail = await client.CreateAsync("loans");
        await trail.AddAllAsync(Entries(0, 3));
        await TrailBackup.ExportAsync(client.Store, path);
        await using (var writer = await (await client.Store.OpenAsync(trail.Info)).BeginAsync())
        {
            await writer.ReplaceContentsAsync(new Dictionary<long, byte[]?> { [0] = null, [1] = [1, 2, 3] });
            await writer.CommitAsync();
        }

        await ShouldRefuseAsync(TrailProblem.Storage, trail.GetReceiptAsync("order-0"));
        await ShouldRefuseAsync(
            TrailProblem.Storage, TrailBackup.ExportAsync(client.Store, path, new() { Overwrite = true }));

        (await TrailBackup.RestoreAsync(client.Store, path)).Trails.Single().Repaired.ShouldBe(2);
        (await trail.AddAllAsync(Entries(0, 3))).AlreadyPresent.ShouldBe(3);
    }

    [Test]
    public async Task DamagedBackup_AddsNothingThatIsWrong()
    {
        using var elsewhere = new TempFolder();
        var (client, path) = (await ClientAsync(Alice), elsewhere.PathOf("backup"));
        await (await client.CreateAsync("loans")).AddAllAsync(Entries(0, 3));
        await TrailBackup.ExportAsync(client.Store, path);
        var lines = await File.ReadAllLinesAsync(path);
        using var store = new SqliteTrailStore(elsewhere.Path);

        await File.WriteAllLinesAsync(path, lines[..^2]);
        await TrailBackup.RestoreAsync(store, path).ShouldThrowAsync<InvalidDataException>();
        await File.WriteAllLinesAsync(path, lines.Where((_, at) => at != 4));
        (await TrailBackup.RestoreAsync(store, path)).Trails.Single().Problem!.ShouldContain("damaged");
        lines[4] = lines[4].Replace("\"content\":\"AQ", "\"content\":\"Ag");
        await File.WriteAllLinesAsync(path, lines);
        var restored = (await TrailBackup.RestoreAsync(store, path)).Trails.Single();

        (restored.Added, restored.Damaged.Single()).ShouldBe((3, 1));
    }

    [Test]
    public async Task Converted_LeavesNoPlaintext_OpensOnlyWithItsKey_AndMovesToAnother()
    {
        using var elsewhere = new TempFolder();
        var client = await ClientAsync(Alice);
        var plain = await client.CreateAsync("loans");
        await plain.AddAllAsync(Entries(0, 500));
        await plain.EraseAsync("order-7");
        await plain.AnchorAsync();
        var receipt = (await plain.GetReceiptAsync("order-9")).ToJson();
        var keyed = await (await ClientAsync(null, options => options with { VaultKey = Key })).OpenAsync("loans");
        (await keyed.AddAsync(Entry(500)).ShouldThrowAsync<VaultKeyException>()).IsUnencrypted.ShouldBeTrue();

        (await TrailEncryption.ConvertAsync(client.Store, Key)).ShouldBe(499);

        (await TrailEncryption.ConvertAsync(client.Store, Key)).ShouldBe(0);
        (await keyed.AddAsync(Entry(500))).IsNew.ShouldBeTrue();
        (await keyed.AddAsync(Entry(9))).IsNew.ShouldBeFalse();
        new[] { "secret<", "order-", "APPROVE" }.Where(Disk().Contains).ShouldBeEmpty();
        var wrong = await (await ClientAsync(null, options => options with { VaultKey = OtherKey })).OpenAsync("loans");
        foreach (var trail in new[] { plain, wrong })
        {
            await trail.AddAsync(Entry(501)).ShouldThrowAsync<VaultKeyException>();
            await trail.GetHistoryAsync("order-9").ShouldThrowAsync<VaultKeyException>();
        }

        var path = elsewhere.PathOf("backup");
        await TrailBackup.ExportAsync(client.Store, path).ShouldThrowAsync<VaultKeyException>();
        await TrailBackup.ExportAsync(client.Store, path, new() { Key = Key });
        var moved = await ClientAsync(null, options => options with { Home = elsewhere.Path, VaultKey = OtherKey });
        await TrailBackup.RestoreAsync(moved.Store, path).ShouldThrowAsync<VaultKeyException>();
        await TrailBackup.RestoreAsync(moved.Store, path, new() { Key = OtherKey, FileKey = Key });
        (await (await moved.OpenAsync("loans")).GetReceiptAsync("order-9")).ToJson().ShouldBe(receipt);
    }
}
