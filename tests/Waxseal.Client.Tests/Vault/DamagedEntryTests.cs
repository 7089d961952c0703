using System.Text.Json;
using Microsoft.Extensions.Logging.Abstractions;
using Waxseal.Client.Vault;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Vault;

[Parallelizable(ParallelScope.All), FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class DamagedEntryTests : IDisposable
{
    private const string Someone = "0x3C44CdDdB6a900fa2b585dd299e03d12FA4293BC";
    private const string Word = "0x062d33b47f4de086fa8a4b30cb36722bdec48740a9c89855ee76f18cf094ad2b";
    private const string MoveKey = $"1/moves/{Someone}/0/{Someone}/1/{Word}";
    private const string Paper = $$"""{"move":"paper","salt":"{{Word}}"}""";
    private const string Duel = $"56/open/{Someone}/duel/{Someone}";

    private readonly TempFolder _folder = new();
    private readonly SqliteVault _vault;

    public DamagedEntryTests() => _vault = new SqliteVault(_folder.PathOf("vault.db"));

    public void Dispose()
    {
        _vault.Dispose();
        _folder.Dispose();
    }

    [TestCase($"{MoveKey}0", """{"move":"paper"}""")]
    [TestCase($"{MoveKey}0", """{"move":"paper","salt":"0x06"}""")]
    [TestCase($"{MoveKey}0", $$"""{"move":7,"salt":"{{Word}}"}""")]
    [TestCase($"{MoveKey}0", "null")]
    [TestCase($"{Duel}/7", """{"kind":""")]
    [TestCase($"{Duel}/7", $$"""{"kind":"duel","contract":"{{Someone}}","id":8}""")]
    [TestCase($"{Duel}/7", $$"""{"kind":"duel","contract":"{{Someone}}","id":7,"plan":"lizard"}""")]
    [TestCase($"1/played/{Someone}/nowhere", "\"duel\"")]
    [TestCase($"1/channels/{Someone}/t/key", """{"key":"0x00","url":null}""")]
    [TestCase($"1/channels/{Someone}/t/position", """{"current":null}""")]
    [TestCase($"1/decisions/{Someone}/{Word}", """{"prompt":"a","output":"b","modelVersion":"c","nonce":"d"}""")]
    [TestCase($"1/seeds/{Someone}", "\"0x06\"")]
    [TestCase($"1/pending/{Someone}/0/a", "{}")]
    [TestCase("31337-584c7d2ac99d/unheard-of", "{")]
    public async Task Import_RefusesAnEntryThatCouldNotBeUsed_AndTakesTheRest(string key, string value)
    {
        var result = await ImportAsync(Entry(key, value), Entry(MoveKey, Paper));

        result.Refused.ShouldBe([key]);
        (await _vault.ListAsync(new(""))).ShouldBe([new(MoveKey, Paper)]);
    }

    [TestCase("null", "#2")]
    [TestCase("7", "#2")]
    [TestCase("""{"value":"a"}""", "#2")]
    [TestCase("""{"key":"b\u001b[2J"}""", "#2")]
    [TestCase("""{"key":"b"}""", "b")]
    [TestCase("""{"key":"b","value":{}}""", "b")]
    [TestCase("""{"key":"b","value":"\ud800"}""", "b")]
    [TestCase("""{"key":"b","value":"1"},{"key":"b","value":"2"}""", "b")]
    public async Task Import_NamesWhatIsNoEntry(string json, string name)
    {
        var result = await ImportAsync(Entry("a", "1"), json, Entry("a", "1"));

        (result.Added, result.Refused.Single()).ShouldBe((1, name));
    }

    [Test]
    public async Task Import_RepairsADamagedEntry_AndKeepsWhatWasThere()
    {
        await _vault.TryWriteAsync([new(MoveKey, "{\"mo")], []);

        var result = await ImportAsync(Entry(MoveKey, Paper));

        (result.Added, result.Repaired.Single(), result.Conflicts.Count).ShouldBe((1, MoveKey, 0));
        (await _vault.FindAsync(MoveKey)).ShouldBe(Paper);
        (await _vault.ListAsync(new($"damaged/{MoveKey}/"))).Single().Value.ShouldBe("{\"mo");
    }

    [Test]
    public async Task Import_KeepsTheVaultsOwnCache_WithoutAConflict()
    {
        await _vault.TryWriteAsync([new($"1/scanned/{Someone}/{Someone}", "1")], []);

        var result = await ImportAsync(Entry($"1/scanned/{Someone}/{Someone}", "2"));

        (result.Added, result.AlreadyPresent, result.Conflicts.Count).ShouldBe((0, 1, 0));
    }

    [Test]
    public async Task ADamagedEntry_HidesNoOther_AndIsNamedWithoutItsValue()
    {
        await _vault.TryWriteAsync([new("f/a", Paper), new("f/b", "{hunter2"), new("f/c", Paper)], []);
        var (folder, damaged) = (new VaultFolder(_vault, "f"), new List<string>());

        var listed = await folder.ListReadableAsync<SealedMove>(NullLogger.Instance, damaged.Add, default);
        var error = await Should.ThrowAsync<VaultException>(folder.FindAsync<SealedMove>("b", default));

        listed.Select(each => each.Name).ShouldBe(["a", "c"]);
        (damaged.Single(), error.DamagedKey).ShouldBe(("b", "f/b"));
        error.ToString().ShouldNotContain("hunter2");
    }

    private static string Entry(string key, string value) => JsonSerializer.Serialize(new { key, value });

    private Task<VaultImport> ImportAsync(params string[] entries)
    {
        var path = _folder.PathOf("export.json");
        File.WriteAllText(path, $$"""{"formatVersion":1,"entries":[{{string.Join(',', entries)}}]}""");
        return _vault.ImportAsync(path);
    }
}
