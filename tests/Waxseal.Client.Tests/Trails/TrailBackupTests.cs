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
