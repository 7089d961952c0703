using Microsoft.Data.Sqlite;
using Waxseal.Client.Trails;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Trails;

internal sealed class TrailStoreTests
{
    private static readonly TrailInfo Info = new("1", Address.Zero, Address.Zero, "../loans");

    #region docs:trail-conformance
    [TestCaseSource(typeof(TrailStoreConformance), nameof(TrailStoreConformance.Checks))]
    public async Task SqliteTrailStore_Conforms(string check)
    {
        using var folder = new TempFolder();
        var suite = new TrailStoreConformance(() => Task.FromResult<ITrailStore>(new SqliteTrailStore(folder.Path)));

        await suite.RunAsync(check);
    }
    #endregion

    [Test]
    public async Task StoreThatIsNotShared_DoesNotConform()
    {
        using var folder = new TempFolder();
        var suite = new TrailStoreConformance(
            () => Task.FromResult<ITrailStore>(new SqliteTrailStore(folder.PathOf($"{Guid.NewGuid()}"))));

        foreach (var check in TrailStoreConformance.Checks)
            await suite.RunAsync(check).ShouldThrowAsync<TrailException>(check);
    }

    [TestCase("PRAGMA user_version = 2", "use a newer Waxseal")]
    [TestCase("PRAGMA application_id = 7", "is not a trail")]
    public async Task FileOfAnotherFormat_IsRefusedUntouched(string change, string cause)
    {
        using var folder = new TempFolder();
        using (var first = new SqliteTrailStore(folder.Path))
            await first.OpenAsync(Info);
        var path = Directory.GetFiles(folder.Path).Single();
        if (!OperatingSystem.IsWindows())
            File.GetUnixFileMode(path).ShouldBe(UnixFileMode.UserRead | UnixFileMode.UserWrite);
        using (var database = new SqliteConnection($"Data Source={path};Pooling=false"))
        {
            database.Open();
            new SqliteCommand(change, database).ExecuteNonQuery();
        }

        var before = await File.ReadAllBytesAsync(path);
        using var store = new SqliteTrailStore(folder.Path);

        (await store.OpenAsync(Info).ShouldThrowAsync<TrailException>()).Message.ShouldContain(cause);
        (await store.ListAsync("claims")).ShouldBeEmpty();
        (await File.ReadAllBytesAsync(path)).ShouldBe(before);
    }

    [TestCase(false)]
    [TestCase(true)]
    public async Task AddWhoseLeaseIsLostAtItsCommit_IsStoredOnce(bool commitGetsThrough)
    {
        using var folder = new TempFolder();
        using var store = new SqliteTrailStore(folder.Path);
        var (storage, cipher) = (await store.OpenAsync(Info), new ContentCipher(Info, null));
        var commits = 0;
        var writer = new GroupCommit(
            Interceptor.Around(storage, "BeginAsync", async Task<ITrailTransaction> () =>
            {
                var real = await storage.BeginAsync();
                return Interceptor.Around(real, "CommitAsync", async Task () =>
                {
                    if (++commits != 2 || commitGetsThrough)
                        await real.CommitAsync();
                    if (commits == 2)
                        throw new LeaseLostException("the trail");
                });
            }),
            cipher);

        for (var id = 0; id < 3; id++)
        {
            var entry = new TrailEntry($"{id}", new Dictionary<string, string> { ["output"] = "APPROVE" });
            var change = Change.Of(TrailEntryKind.Entry, entry, cipher, TimeProvider.System);
            (await writer.SubmitAsync(change, default)).Index.ShouldBe(id);
        }

        var leaves = (await storage.ReadAsync(0, 9)).Select(entry => entry.Leaf.ToArray());
        (await storage.RootAsync(3, default)).ShouldBe(Sha256.MerkleRoot(leaves));
        commits.ShouldBe(4);
    }

#pragma warning disable CA1852 // DispatchProxy derives from it.
    internal class Interceptor : System.Reflection.DispatchProxy
    {
        private Func<System.Reflection.MethodInfo, object?[]?, object?> _call = null!;

        public static T Around<T, TResult>(T target, string method, Func<TResult> replacement)
        {
            var proxy = Create<T, Interceptor>();
            ((Interceptor)(object)proxy!)._call = (called, args) =>
                called.Name == method ? replacement() : called.Invoke(target, args);
            return proxy;
        }

        protected override object? Invoke(System.Reflection.MethodInfo? targetMethod, object?[]? args) =>
            _call(targetMethod!, args);
    }
}
