using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;
using Waxseal.Client.Deployment;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Deployment;

internal sealed class CatalogTests
{
    private const string Instructions =
        "Its bytecode is not the newest in the catalogue. Run `npm run catalog -- VERSION`, naming the coming release, "
        + "and commit client/Waxseal.Client/Catalog/Versions. Never edit a released version: people have stakes in it.";

    private static IEnumerable<string> Compiled =>
        typeof(Contracts.Game.GameService).Assembly.GetManifestResourceNames()
            .Where(resource => resource.StartsWith("artifacts/", StringComparison.Ordinal))
            .Select(resource => Path.GetFileNameWithoutExtension(resource));

    [TestCaseSource(nameof(Compiled))]
    public void WhatTheCompilerProduces_IsTheNewestEntry(string name)
    {
        var artifact = VerificationFiles.ArtifactOf(name);
        var entry = ContractCatalog.Entries.FirstOrDefault(each => each.Name == name).ShouldNotBeNull(Instructions);

        entry.CreationCode.SequenceEqual(BytesOf("bytecode")).ShouldBeTrue(Instructions);
        ContractCatalog.Identify(BytesOf("deployedBytecode")).ShouldBe(ContractCatalog.Current(name), Instructions);
        JsonNode.DeepEquals(JsonNode.Parse(entry.Contract.Abi), JsonArray.Create(artifact.GetProperty("abi")))
            .ShouldBeTrue(Instructions);
        entry.Wiring.Immutables.SelectMany(each => each.Offsets).Order().ShouldBe(
            artifact.GetProperty("immutables").EnumerateArray().Select(each => each.GetProperty("start").GetInt32()));

        byte[] BytesOf(string field) => Hex.Decode(artifact.GetProperty(field).GetString());
    }

    // SHA-256 of the creation code of the release's artifacts, joined in order of name.
    [TestCase("1.0.0", "937df24c2541e3561ed88d0773893a7336935cdabfe8144bee84daa4f0f2020b")]
    [TestCase("1.1.0", "21de645a06d9134e34cbc759da69df9d4679389fec5e8124a0eaa16e0920e516")]
    public void AReleasesEntries_NeverChange(string release, string digest)
    {
        var entries = ContractCatalog.Entries.Where(entry => entry.Version == new Version(release)).ToList();

        Convert.ToHexStringLower(SHA256.HashData([.. entries.SelectMany(entry => entry.CreationCode)]))
            .ShouldBe(digest);
        foreach (var entry in entries)
            Should.NotThrow(() => entry.Wiring, entry.Name);
    }

    [Test]
    public void AnImmutableWithoutARule_IsNotTrusted() =>
        Should.Throw<InvalidOperationException>(() => Wiring.Of("Game", new Dictionary<string, int[]> { ["x"] = [1] }))
            .Message.ShouldContain("Game.x");

    [Test]
    public void EveryContract_IsDeployedByOneFeature() =>
        Deployer.ContractNames.ShouldBe([.. Compiled], ignoreOrder: true);

    [Test]
    public void AVersion_SurvivesJson_AndWordsItsOwnErrors()
    {
        var json = JsonSerializer.Serialize(ContractCatalog.Current("Game"));

        var game = JsonSerializer.Deserialize<ContractVersion>(json)!;

        game.ShouldBe(ContractCatalog.Current("Game"));
        game.DecodeRevert(SelectorOf("NotInGame()")).Message.ShouldBe("You are not in a game.");
        game.DecodeRevert(SelectorOf("HashMismatch()")).ErrorName.ShouldBeNull();

        static byte[] SelectorOf(string error) => Keccak256.HashText(error).AsSpan()[..4].ToArray();
    }

    [Test]
    public void OtherCode_AndOtherNames_AreUnknown()
    {
        var code = Hex.Decode(VerificationFiles.ArtifactOf("Game").GetProperty("deployedBytecode").GetString());
        code[100] ^= 1;

        ContractCatalog.Identify(code).ShouldBeNull();
        ContractCatalog.Identify([]).ShouldBeNull();
        Should.Throw<ArgumentException>(() => ContractCatalog.Current("game")).Message.ShouldContain("Choose from");
    }
}
