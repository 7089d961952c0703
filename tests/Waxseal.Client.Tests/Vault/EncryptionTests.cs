using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using Waxseal.Client.Vault;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Vault;

[Parallelizable(ParallelScope.All), FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class EncryptionTests : IDisposable
{
    private const string KeyText = "000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f";

    private static readonly VaultKey Key = VaultKey.Parse(KeyText);
    private static readonly VaultKey OtherKey = new(new byte[32]);

    // Enough to split pages and to overflow some.
    private static readonly VaultEntry[] Secrets = [.. Enumerable.Range(0, 120).Select(i =>
        new VaultEntry($"k/{i:D3}", string.Concat(Enumerable.Repeat($"hunter2-{i};", i % 40 == 0 ? 900 : 9))))];

    private readonly TempFolder _folder = new();
    private readonly List<SqliteVault> _files = [];

    public void Dispose()
    {
        _files.ForEach(file => file.Dispose());
        _folder.Dispose();
    }

    [Test]
    public void Key_OpensWhatNodeCryptoEncrypted_InItsContextAlone_AndUnchanged()
    {
        const string Box = "wxs1:BwcHBwcHBwcHBwcHBwcHBwcHBwcHBwcHJJYB12tsV/810MpIjXpw5eJVVAmk";

        Key.TryDecrypt(Box, "trail/loans/17", out var text).ShouldBeTrue();

        text.ShouldBe("café");
        Key.TryDecrypt(Box, "trail/loans/18", out _).ShouldBeFalse();
        OtherKey.TryDecrypt(Box, "trail/loans/17", out _).ShouldBeFalse();
        for (var i = 0; i < Box.Length; i++)
        {
            Key.TryDecrypt(Box[..i], "trail/loans/17", out _).ShouldBeFalse();
            Key.TryDecrypt($"{Box[..i]}{(Box[i] == 'A' ? 'B' : 'A')}{Box[(i + 1)..]}", "trail/loans/17", out _)
                .ShouldBeFalse();
        }
    }

    [Test]
    public void Key_ServesAnotherStore()
    {
        var (keyText, secret) = (Convert.ToBase64String(Convert.FromHexString(KeyText)), "approved");
        #region docs:vault-key
        var key = VaultKey.Parse(keyText);
        var stored = key.Encrypt(secret, context: "trail/loans/17");
        var isAuthentic = key.TryDecrypt(stored, context: "trail/loans/17", out var opened);
        #endregion

        (isAuthentic, opened).ShouldBe((true, secret));
        Key.TryDecrypt(stored, "trail/loans/17", out _).ShouldBeTrue();
        key.Encrypt(secret, "trail/loans/17").ShouldNotBe(stored);
        Should.Throw<FormatException>(() => VaultKey.Parse(KeyText[2..])).Message.ShouldNotContain(KeyText[2..]);
    }

    [Test]
    public async Task WrongOrMissingKey_IsNamed_AndChangesNothing()
    {
        await new EncryptedVault(Open(), Key).TryWriteAsync(Secrets, []);
        await Open("plain.db").TryWriteAsync(Secrets, []);
        var before = CloseAndRead();

        (IVault Vault, string Cause)[] misfits =
        [
            (Open(), "no key was given"),
            (new EncryptedVault(Open(), OtherKey), "another key"),
            (new EncryptedVault(Open("plain.db"), Key), "is not encrypted"),
        ];
        foreach (var (vault, cause) in misfits)
        {
            await RefusedAsync(() => vault.FindAsync("absent"), cause);
            await RefusedAsync(() => vault.TryWriteAsync([new("new", "1")], []), cause);
            await RefusedAsync(() => vault.TryWriteAsync([], [Secrets[0].Key]), cause);
            await RefusedAsync(() => vault.ExportAsync(_folder.PathOf("export.json")), cause);
        }

        await RefusedAsync(() => new EncryptedVault(Open(), OtherKey).ConvertAsync(), "another key");
        CloseAndRead().ShouldBe(before);
    }

    [Test]
    public async Task FirstWrites_AtOnce_Agree_AndShutOutAHandleWithoutTheKey()
    {
        var keyless = Open();
        (await keyless.FindAsync("a")).ShouldBeNull();
        var vaults = Enumerable.Range(0, 4).Select(_ => new EncryptedVault(Open(), Key)).ToList();

        await Task.WhenAll(vaults.Select((vault, i) => vault.TryWriteAsync([Secrets[i]], [])));

        (await vaults[0].ListAsync(new("", Limit: 3))).ShouldBe(Secrets[..3]);
        await RefusedAsync(() => keyless.TryWriteAsync([new("a", "hunter2")], []), "no key");
    }

    [Test]
    public async Task ValueThatWasMovedOrForged_IsDamaged_HidesNoOther_AndAnExportRepairsIt()
    {
        var (vault, export) = (new EncryptedVault(Open(), Key), _folder.PathOf("export.json"));
        var folder = new VaultFolder(vault, "bids");
        await vault.TryWriteAsync([folder.Entry("a", "1"), folder.Entry("b", "2"), folder.Entry("c", "3")], []);
        await vault.ExportAsync(export);
        await _files[0].UseAsync(
            database =>
            {
                VaultFile.Run(database, """
                    UPDATE encrypted_entries SET value = (SELECT value FROM encrypted_entries WHERE key = 'bids/c')
                    WHERE key IN ('bids/a', '!encryption');
                    UPDATE encrypted_entries SET value = '"9"' WHERE key = 'bids/b';
                    """);
                return true;
            },
            default);
        folder = new VaultFolder(new EncryptedVault(Open(), Key), "bids");

        (await Should.ThrowAsync<VaultException>(() => folder.FindAsync<string>("a"))).DamagedKey.ShouldBe("bids/a");
        (await folder.ListReadableAsync<string>(new ChainOptions().Logger, default)).ShouldBe([("c", "3")]);
        (await vault.ImportAsync(export)).Repaired.ShouldBe(["bids/a", "bids/b"]);
        (await folder.FindAsync<string>("b")).ShouldBe("2");
    }

    [Test]
    public async Task VaultThatHasLostItsMarker_StillOpens_AndIsNotEncryptedTwice()
    {
        await new EncryptedVault(Open(), Key).TryWriteAsync(Secrets, []);
        await new EncryptedFile(_files[0]).TryWriteAsync([], [EncryptedVault.Marker], default);

        await RefusedAsync(() => new EncryptedVault(Open(), OtherKey).ConvertAsync(), "another key");
        (await new EncryptedVault(Open(), Key).ConvertAsync()).ShouldBe(0);

        (await new EncryptedVault(Open(), Key).ListAsync(new(""))).ShouldBe(Secrets);
    }

    [Test]
    public async Task Convert_KeepsEveryEntry_AndLeavesNoPlaintext()
    {
        await FillAsync(Open());
        _files[0].Dispose();
        var (path, key) = (_files[0].Path, Key);

        #region docs:vault-convert
        using var file = new SqliteVault(path);
        var vault = new EncryptedVault(file, key);
        var converted = await vault.ConvertAsync();
        #endregion

        converted.ShouldBe(Secrets.Length);
        HasPlaintext("vault.db").ShouldBeFalse();
        (await new EncryptedVault(Open(), Key).ListAsync(new(""))).ShouldBe(Secrets);
        (await vault.ConvertAsync()).ShouldBe(0);
    }

    [Test]
    public async Task Convert_WhileAnotherHasTheFileOpen_IsRefused()
    {
        var player = Open();
        await player.TryWriteAsync(Secrets, []);
        using var file = new SqliteVault(player.Path) { BusyTimeout = TimeSpan.FromMilliseconds(10) };

        var error = await Should.ThrowAsync<VaultException>(() => new EncryptedVault(file, Key).ConvertAsync());

        error.Message.ShouldContain("another program");
        (await player.TryWriteAsync([], [Secrets[0].Key])).ShouldBeTrue();
        (await Open().ListAsync(new(""))).ShouldBe(Secrets[1..]);
    }

    [Test]
    public async Task Convert_CutShortAnywhereInItsLog_LeavesAWholeVault_ThatTheNextUseClears()
    {
        await FillAsync(Open());
        _files[0].Dispose();
        var file = Open();
        // The conversion's one write, without the rewriting of the file that follows it.
        VaultEntry[] encrypted = [.. Secrets.Append(new(EncryptedVault.Marker, ""))
            .Select(entry => entry with { Value = Key.Encrypt(entry.Value, $"vault/{entry.Key}") })];
        await new EncryptedFile(file).TryWriteAsync(encrypted, [.. Secrets.Select(entry => entry.Key)], default);
        var (main, log) = (Read(file.Path), Read($"{file.Path}-wal"));

        foreach (var length in new[] { 40, log.Length / 2, log.Length - 1, log.Length })
        {
            var name = $"{length}.db";
            await File.WriteAllBytesAsync(_folder.PathOf(name), main);
            await File.WriteAllBytesAsync(_folder.PathOf($"{name}-wal"), log[..length]);
            var crashed = Open(name);
            var isCommitted = length == log.Length;
            HasPlaintext(name).ShouldBeTrue();

            (await (isCommitted ? new EncryptedVault(crashed, Key) : (IVault)crashed).ListAsync(new("")))
                .ShouldBe(Secrets);
            HasPlaintext(name).ShouldBe(!isCommitted);
        }
    }

    [Test]
    public async Task Convert_WorksOnAnyStore_AndTakesUpLaterPlaintext()
    {
        var store = new MemoryStore().Open();
        var vault = new EncryptedVault(store, Key);
        await store.TryWriteAsync(Secrets[1..], [], default);

        await vault.ConvertAsync();
        await store.TryWriteAsync([Secrets[0]], [], default);

        (await vault.ConvertAsync()).ShouldBe(1);
        (await vault.ListAsync(new(""))).ShouldBe(Secrets);
        (await store.ListAsync(new(""), default)).ShouldAllBe(entry => !entry.Value.Contains("hunter2"));
        await RefusedAsync(() => store.ExportAsync(_folder.PathOf("export.json")), "no key");
    }

    [Test]
    public async Task Export_IsEncrypted_MovesToAnotherKey_AndLosesOnlyAForgedEntry()
    {
        var (vault, path) = (new EncryptedVault(Open(), Key), _folder.PathOf("export.json"));
        var other = new EncryptedVault(Open("other.db"), OtherKey);
        await vault.TryWriteAsync(Secrets, []);
        await vault.ExportAsync(path);
        HasPlaintext("export.json").ShouldBeFalse();
        var export = JsonNode.Parse(await File.ReadAllTextAsync(path))!;
        export["entries"]![0]!["value"] = (string?)export["entries"]![1]!["value"];
        await File.WriteAllTextAsync(path, export.ToJsonString());

        await RefusedAsync(() => other.ImportAsync(path), "another key");
        await RefusedAsync(() => Open("plain.db").ImportAsync(path), "no key");
        (await VaultBackup.ImportAsync(other, path, key: Key)).Refused.ShouldBe([Secrets[0].Key]);

        (await other.ListAsync(new(""))).ShouldBe(Secrets[1..]);
    }

    [Test]
    public async Task EncryptedFile_IsReadWithoutWriting_AndIsNewerThanRelease1Knows()
    {
        await new EncryptedVault(Open(), Key).TryWriteAsync(Secrets, []);
        CloseAndRead();

        VaultSnapshot.Read(_folder.PathOf("vault.db"), Look).ShouldBe((2, true));

        static (long, bool) Look(SqliteConnection database) =>
            (VaultFile.Count(database, "PRAGMA user_version"), VaultFile.HasTable(database, "encrypted_entries"));
    }

    private static async Task RefusedAsync(Func<Task> act, string cause) =>
        (await Should.ThrowAsync<VaultKeyException>(act)).Message.ShouldContain(cause);

    private static async Task FillAsync(SqliteVault file)
    {
        foreach (var some in Secrets.OrderBy(entry => entry.Key[^1]).Chunk(30))
            await file.TryWriteAsync([.. some, new("gone", "hunter2, removed")], ["gone"]);
        await file.TryWriteAsync([], ["gone"]);
    }

    private static byte[] Read(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        return bytes;
    }

    private bool HasPlaintext(string name) =>
        Directory.GetFiles(_folder.Path, $"{name}*").Any(path => Read(path).AsSpan().IndexOf("hunter2"u8) >= 0);

    private SqliteVault Open(string name = "vault.db")
    {
        _files.Add(new SqliteVault(_folder.PathOf(name)) { BusyTimeout = TimeSpan.FromMinutes(2) });
        return _files[^1];
    }

    private string[] CloseAndRead()
    {
        _files.ForEach(file => file.Dispose());
        return [.. Directory.GetFiles(_folder.Path).Order().Select(path => path + Convert.ToBase64String(Read(path)))];
    }
}
