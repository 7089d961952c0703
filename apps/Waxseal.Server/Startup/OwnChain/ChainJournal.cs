using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Waxseal.Client;
using Waxseal.Harness;

namespace Waxseal.Server.Startup;

/// <summary>What a block was made from, and what it came to.</summary>
/// <param name="Time">Its timestamp.</param>
/// <param name="Hash">Its hash, which a replay must reach again.</param>
/// <param name="Transaction">The signed transaction that the node was given before it, if any.</param>
internal sealed record JournalBlock(long Time, string Hash, string? Transaction = null);

/// <summary>How the chain's node is started, which decides its first block.</summary>
internal sealed record JournalHeader(int FormatVersion, NodeKind Node, string Hardfork, long GenesisTime);

/// <summary>A file of JSON lines: the header, and then each block. One process has it open at a time.</summary>
internal sealed class ChainJournal : IDisposable
{
    private const int Version = 1;

    private readonly FileStream _file;

    private ChainJournal(FileStream file) => _file = file;

    public string Path => _file.Name;

    /// <summary>Null until <see cref="Begin"/>.</summary>
    public JournalHeader? Header { get; private set; }

    public static ChainJournal Open(string path)
    {
        ChainJournal journal;
        try
        {
            journal = new(AtomicFile.OpenOwnerOnly(path, FileMode.OpenOrCreate, FileShare.None));
        }
        catch (IOException error) when (File.Exists(path))
        {
            throw new WaxsealException(
                $"Another server is running the chain in {path}. Stop it, or set another WAXSEAL_HOME.", error);
        }

        try
        {
            if (journal.ReadLines().FirstOrDefault() is { } first)
            {
                var version = journal.Parse<Versioned>(first, 1).FormatVersion;
                journal.Header = version <= Version
                    ? journal.Parse<JournalHeader>(first, 1)
                    : throw new NewerFormatException(path, version, Version);
            }

            return journal;
        }
        catch
        {
            journal.Dispose();
            throw;
        }
    }

    /// <summary>
    /// A vault files a local chain under the hash of its first block, which two nodes that start in the same second
    /// share. So this chain begins at a random second of the twenty years from 2001.
    /// </summary>
    public static DateTimeOffset NewGenesisTime() =>
        DateTimeOffset.FromUnixTimeSeconds(RandomNumberGenerator.GetInt32(1_000_000_000, 1_600_000_000));

    public void Begin(NodeKind node, NodeOptions options)
    {
        _file.SetLength(0);
        Header = new(Version, node, options.Hardfork, options.StartTime!.Value.ToUnixTimeSeconds());
        Write(Header);
    }

    /// <summary>Gives every block, and drops any half line that a crash left, of which nobody was told.</summary>
    public IEnumerable<JournalBlock> ReadBlocks()
    {
        var (end, number) = (0L, 0);
        foreach (var line in ReadLines())
        {
            end += line.Length + 1;
            if (++number > 1)
                yield return Parse<JournalBlock>(line, number);
        }

        _file.SetLength(end);
        _file.Position = end;
    }

    /// <summary>Returns once the block is on the disk.</summary>
    public void Append(JournalBlock block) => Write(block);

    public void Dispose() => _file.Dispose();

    private void Write<T>(T record)
    {
        _file.Write([.. JsonSerializer.SerializeToUtf8Bytes(record, WaxsealJson.Stored), (byte)'\n']);
        _file.Flush(flushToDisk: true);
    }

    private IEnumerable<byte[]> ReadLines()
    {
        _file.Position = 0;
        var (buffer, line) = (new byte[65536], new List<byte>());
        for (int count; (count = _file.Read(buffer)) > 0;)
        {
            for (var index = 0; index < count; index++)
            {
                if (buffer[index] != '\n')
                {
                    line.Add(buffer[index]);
                    continue;
                }

                yield return [.. line];
                line.Clear();
            }
        }
    }

    private T Parse<T>(byte[] line, int number)
        where T : class => WaxsealJson.TryRead<T>(Encoding.UTF8.GetString(line), out var record)
        ? record
        : throw new WaxsealException(
            $"Line {number} of {Path} is damaged. Restore the file, or move it away to start a new chain.");

    private sealed record Versioned(long FormatVersion);
}
