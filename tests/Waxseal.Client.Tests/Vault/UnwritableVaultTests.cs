using Waxseal.Client.Vault;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Vault;

/// <summary>
/// Mounting a disk takes root. A link to nowhere in place of a file keeps anyone, root included, from creating it.
/// </summary>
[Parallelizable(ParallelScope.All), FixtureLifeCycle(LifeCycle.InstancePerTestCase), Platform("Linux")]
internal sealed class UnwritableVaultTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string VaultPath => _folder.PathOf("a #?% é/vault.db");

    public void Dispose() => _folder.Dispose();

    [Test]
    public async Task AVaultLeftByACrash_IsReadWithItsLog_AndWrittenAgainOnceTheDiskRecovers()
    {
        using (var live = new SqliteVault(_folder.PathOf("live.db")))
        {
            await live.TryWriteAsync([new("move", "in the log alone")], []);
            Directory.CreateDirectory(Path.GetDirectoryName(VaultPath)!);
            File.Copy(live.Path, VaultPath);
            File.Copy($"{live.Path}-wal", $"{VaultPath}-wal");
        }

        Block($"{VaultPath}-shm");
        var log = await File.ReadAllBytesAsync($"{VaultPath}-wal");
        using var vault = new SqliteVault(VaultPath);

        (await vault.FindAsync("move")).ShouldBe("in the log alone");
        (await vault.ExportAsync(_folder.PathOf("export.json"))).ShouldBe(1);
        await Should.ThrowAsync<VaultException>(vault.TryWriteAsync([new("next", "")], []));
        (await File.ReadAllBytesAsync($"{VaultPath}-wal")).ShouldBe(log);

        File.Delete($"{VaultPath}-shm");
        (await vault.TryWriteAsync([new("next", "")], [])).ShouldBeTrue();
        (await vault.ListAsync(new(""))).Count.ShouldBe(2);
    }

    [Test]
    public async Task AClosedVault_IsRead_WhereNoLogCanBeMade()
    {
        using (var earlier = new SqliteVault(VaultPath))
            await earlier.TryWriteAsync([new("move", "kept")], []);
        Directory.CreateDirectory($"{VaultPath}-wal");
        using var vault = new SqliteVault(VaultPath);

        (await vault.FindAsync("move")).ShouldBe("kept");
    }

    [Test]
    public async Task ALock_ExcludesAnotherHandle_WhereNoFileCanBeMade()
    {
        Directory.CreateDirectory(Path.GetDirectoryName(VaultPath)!);
        Block($"{VaultPath}.locks");
        using SqliteVault one = new(VaultPath), other = new(VaultPath);
        var folder = new VaultFolder(other, "signer");

        using (await one.LockAsync("signer/"))
            (await folder.TryLockAsync("", default)).ShouldBeNull();

        (await folder.TryLockAsync("", default)).ShouldNotBeNull().Dispose();
    }

    [Test]
    public async Task ALock_ExcludesAndRespectsRelease100_WhichHoldsAFileOpen()
    {
        using var vault = new SqliteVault(VaultPath);
        var file = Path.Combine($"{VaultPath}.locks", Keccak256.HashText("signer/").ToString()[2..34]);
        FileStream LockAsRelease100() => new(file, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);

        using (await vault.LockAsync("signer/"))
            Should.Throw<IOException>(LockAsRelease100);
        using (LockAsRelease100())
            (await new VaultFolder(vault, "signer").TryLockAsync("", default)).ShouldBeNull();
    }

    [Test]
    public async Task ManyHandles_NeverHoldOneLockTogether_AndLeaveNoFile()
    {
        var (holders, overlaps) = (0, 0);

        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Task.Run(async () =>
        {
            using var vault = new SqliteVault(VaultPath);
            for (var round = 0; round < 50; round++)
            {
                using var held = await new VaultFolder(vault, "games").LockAsync("1", default);
                Interlocked.Add(ref overlaps, Interlocked.Increment(ref holders) - 1);
                await Task.Yield();
                Interlocked.Decrement(ref holders);
            }
        })));

        overlaps.ShouldBe(0);
        Directory.GetFiles(_folder.Path, "*", SearchOption.AllDirectories).ShouldBeEmpty();
    }

    private void Block(string path) => File.CreateSymbolicLink(path, _folder.PathOf("missing/folder/file"));
}
