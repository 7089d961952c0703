using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Waxseal.Client.Deployment;

/// <summary>The contracts of one deployment. It holds no secret, and is meant to be given to every player.</summary>
/// <param name="ChainId">The chain that they are on.</param>
/// <param name="Contracts">Each contract by its name in Solidity.</param>
public sealed record DeploymentRecord(long ChainId, IReadOnlyDictionary<string, DeployedContract> Contracts)
{
    private const int CurrentVersion = 1;

    /// <summary>The version of the file's format.</summary>
    [JsonPropertyOrder(-1)]
    public int FormatVersion { get; } = CurrentVersion;

    /// <summary>Reads a record.</summary>
    /// <exception cref="InvalidDataException">The file is not a deployment record.</exception>
    /// <exception cref="IOException">It cannot be read, or a newer Waxseal wrote it.</exception>
    public static DeploymentRecord Load(string path)
    {
        var record = WaxsealJson.ReadVersioned<DeploymentRecord>(path, "deployment record", CurrentVersion, 1 << 20);
        return record.Contracts.Values.All(contract => contract is { Block: >= 0 })
            ? record
            : throw new InvalidDataException(
                $"{path} is not a deployment record: a contract is null or has a negative block.");
    }

    /// <summary>Writes the record whole or not at all. A file that a newer Waxseal wrote is never replaced.</summary>
    public void Save(string path)
    {
        CheckReplaceable(path);
        AtomicFile.WriteAllText(path, JsonSerializer.Serialize(this, WaxsealJson.Indented) + "\n");
    }

    /// <summary>
    /// Writes what an explorer needs to verify each contract: <c>NAME.input.json</c>, the compiler's standard JSON
    /// input; <c>NAME.args.txt</c>, the constructor arguments; and <c>compiler.txt</c>, the compiler's version.
    /// The sources are those of each contract's <see cref="ContractCatalog.Current"/> version.
    /// </summary>
    public void WriteVerificationFiles(string folder) => ContractSource.WriteFiles(folder, GetSources());

    /// <summary>
    /// The same, for a <see cref="SourceVerifier"/>. It has Waxseal's contracts alone: the sources of yours are in your
    /// plan's <see cref="DeploymentResult.Sources"/>.
    /// </summary>
    public IReadOnlyList<ContractSource> GetSources() =>
    [
        .. ContractCatalog.Names.Where(Contracts.ContainsKey)
            .Select(name => VerificationFiles.SourceOf(name, Contracts[name])),
    ];

    /// <summary>Checks that <see cref="Save"/> would replace a file, before a deployment is paid for.</summary>
    /// <exception cref="IOException">The file cannot be read, or a newer Waxseal wrote it.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static void CheckReplaceable(string path)
    {
        try
        {
            Load(path);
        }
        catch (Exception error)
            when (error is InvalidDataException or FileNotFoundException or DirectoryNotFoundException)
        {
            // There is nothing there, or nothing of ours.
        }
    }
}
