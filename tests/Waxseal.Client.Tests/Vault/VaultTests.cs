extern alias chain;

using System.Text;
using Microsoft.Data.Sqlite;
using Waxseal.Client.Vault;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Vault;

[Parallelizable(ParallelScope.All), FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class VaultTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly SqliteVault _vault;

    public VaultTests() => _vault = new SqliteVault(_folder.PathOf("a; b/vault.db"));

    public void Dispose()
    {
        _vault.Dispose();
        _folder.Dispose();
    }

    [Test]
    public async Task Text_ComesBackExactly_AfterReopening()
    {
        var entry = new VaultEntry("'; DROP TABLE entries; --%_", "\0é\r\n🙂");
        await _vault.TryWriteAsync([entry], []);
        _vault.Dispose();

        using var reopened = new SqliteVault(_vault.Path);
        (await reopened.FindAsync(entry.Key)).ShouldBe(entry.Value);
    }

    [Test]
    public async Task Files_AreReadableByTheirOwnerAlone()
    {
        await _vault.TryWriteAsync([new("a", "secret")], []);
        await _vault.ExportAsync(_folder.PathOf("export.json"));

        var files = Directory.GetFiles(_folder.Path, "*", SearchOption.AllDirectories);

        files
            .Select(Path.GetFileName)
            .ShouldBe(["export.json", "vault.db", "vault.db-shm", "vault.db-wal"], ignoreOrder: true);
        foreach (var file in files)
        {
            if (!OperatingSystem.IsWindows())
                File.GetUnixFileMode(file).ShouldBe(UnixFileMode.UserRead | UnixFileMode.UserWrite);
        }
    }

    [Test]
    public async Task ManyHandles_CreatingAndWritingAtOnce_HaveOneWinnerForEachKey()
    {
        var wins = await Task.WhenAll(Enumerable.Range(0, 4).Select(writer => Task.Run(async () =>
        {
            using var handle = new SqliteVault(_vault.Path) { BusyTimeout = TimeSpan.FromMinutes(2) };
            var won = 0;
            for (var key = 0; key < 20; key++)
                won += await handle.TryWriteAsync([new($"{key}", $"{writer}")], []) ? 1 : 0;
            return won;
        })));

        wins.Sum().ShouldBe(20);
    }

    [TestCase("PRAGMA user_version = 2", "format version 2")]
    [TestCase("CREATE TABLE recipes (name)", "another program's database")]
    [TestCase(null, "is not a vault")]
    public async Task FileThatIsNewerOrNotOurs_IsRefusedUntouched(string? sql, string cause)
    {
        var path = _folder.PathOf("other.db");
        if (sql is null)
        {
            await File.WriteAllTextAsync(path, new string('x', 5000));
        }
        else
        {
            using var database = new SqliteConnection($"Data Source={path};Pooling=false");
            database.Open();
            new SqliteCommand(sql, database).ExecuteNonQuery();
        }

        var before = await File.ReadAllBytesAsync(path);
        using var vault = new SqliteVault(path);

        (await Should.ThrowAsync<VaultException>(vault.TryWriteAsync([new("a", "b")], []))).Message.ShouldContain(
            cause);
        (await File.ReadAllBytesAsync(path)).ShouldBe(before);
    }

    [Test]
    public async Task Import_AddsWhatIsMissing_AndReportsWhatDiffers()
    {
        var path = _folder.PathOf("export.json");
        await _vault.TryWriteAsync([new("new", "1"), new("same", "2"), new("differs", "3")], []);
        await _vault.ExportAsync(path);
        await File.WriteAllTextAsync(
            path,
            (await File.ReadAllTextAsync(path)).ReplaceLineEndings("\r\n"),
            Encoding.Unicode);
        using var other = new SqliteVault(_folder.PathOf("other.db"));
        await other.TryWriteAsync([new("same", "2"), new("differs", "mine")], []);

        var result = await other.ImportAsync(path);

        (result.Added, result.AlreadyPresent, result.Conflicts.Single()).ShouldBe((1, 1, "differs"));
        (await other.ListAsync(new(""))).ShouldBe([new("differs", "mine"), new("new", "1"), new("same", "2")]);
        await Should.ThrowAsync<IOException>(other.ExportAsync(path));
    }

    [TestCase("")]
    [TestCase("null")]
    [TestCase("[]")]
    [TestCase("""{"entries":[]}""")]
    [TestCase("""{"formatVersion":1}""")]
    [TestCase("""{"formatVersion":1,"entries":[{"key":"a","value":hunter2""")]
    public async Task Import_OfSomethingElse_AddsNothingAndQuotesNothing(string text)
    {
        await File.WriteAllTextAsync(_folder.PathOf("bad.json"), text);

        var error = await Should.ThrowAsync<InvalidDataException>(_vault.ImportAsync(_folder.PathOf("bad.json")));

        error.ToString().ShouldNotContain("hunter2");
        (await _vault.ListAsync(new(""))).ShouldBeEmpty();
    }

    [Test]
    public void AtomicFile_ThatIsNotCommitted_LeavesTheOldContentAndNothingElse()
    {
        var path = _folder.PathOf("file.txt");
        chain::Waxseal.AtomicFile.WriteAllText(path, "old");

        using (var file = new chain::Waxseal.AtomicFile(path))
            file.Stream.Write("new"u8);

        File.ReadAllText(path).ShouldBe("old");
        Directory.GetFiles(_folder.Path).ShouldBe([path]);
    }
}
