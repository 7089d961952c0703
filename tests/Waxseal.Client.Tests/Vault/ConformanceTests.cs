using Waxseal.Client.Vault;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Vault;

[Parallelizable(ParallelScope.All)]
internal sealed class ConformanceTests
{
    #region docs:vault-conformance
    [TestCaseSource(typeof(VaultConformance), nameof(VaultConformance.Checks))]
    public async Task SqliteVault_Conforms(string check)
    {
        using var folder = new TempFolder();
        var suite = new VaultConformance(() => Task.FromResult<IVault>(new SqliteVault(folder.PathOf("vault.db"))));

        await suite.RunAsync(check);
    }
    #endregion

    [Test]
    public async Task EncryptedVault_Conforms_AndIsLeftEmpty()
    {
        using var folder = new TempFolder();
        var (key, files) = (new VaultKey(new byte[32]), new List<SqliteVault>());
        Task<IVault> Open()
        {
            files.Add(new SqliteVault(folder.PathOf("vault.db")));
            return Task.FromResult<IVault>(new EncryptedVault(files[^1], key));
        }

        await new VaultConformance(Open).RunAllAsync();

        (await (await Open()).ListAsync(new(""))).ShouldBeEmpty();
        files.ForEach(file => file.Dispose());
    }

    [Test]
    public Task FourMethodVault_ThatLosesLocks_Conforms() => SuiteOn(new MemoryStore()).RunAllAsync();

    [TestCase(StoreFault.Overwrites, "TakenKeyChangesNothing", "was accepted")]
    [TestCase(StoreFault.Overwrites, "RacingWritersHaveOneWinner", "one winner")]
    [TestCase(StoreFault.KeepsHalfAWrite, "TakenKeyChangesNothing", "changed something")]
    [TestCase(StoreFault.AddsBeforeRemoving, "RemovalsComeFirst", "refused")]
    [TestCase(StoreFault.SortsInAnyCase, "ListIsOrdinal", "order")]
    [TestCase(StoreFault.MatchesPrefixInAnyCase, "ListKeepsToItsRange", "wrong entries")]
    [TestCase(StoreFault.TrimsValues, "TextComesBackExactly", "changed")]
    [TestCase(StoreFault.CachesReads, "WritesOutliveTheirHandle", "stale")]
    [TestCase(StoreFault.LocksPerHandle, "LockExcludesEveryone", "two handles")]
    [TestCase(StoreFault.ReleasesTwice, "SecondReleaseDoesNothing", "next holder")]
    [TestCase(StoreFault.HidesLoss, "LostLockSaysSo", "claims to be held")]
    [TestCase(StoreFault.OneLockForAll, "LocksAreIndependent", "did not finish")]
    public async Task FaultyVault_IsCaught(StoreFault fault, string check, string cause)
    {
        var suite = SuiteOn(new MemoryStore(fault), seconds: fault == StoreFault.OneLockForAll ? 0.2 : 60);

        var failure = await Should.ThrowAsync<VaultConformanceException>(() => suite.RunAsync(check));

        failure.Message.ShouldStartWith(check);
        failure.Message.ShouldContain(cause);
    }

    private static VaultConformance SuiteOn(MemoryStore store, double seconds = 60) =>
        new(() => Task.FromResult<IVault>(store.Open()))
        {
            BreakLocks = vault => Task.Run(() => ((MemoryStore.Handle)vault).CutOff()),
            Timeout = TimeSpan.FromSeconds(seconds),
        };
}
