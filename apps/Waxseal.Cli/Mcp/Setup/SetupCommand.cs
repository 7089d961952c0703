using System.CommandLine;
using System.Text;
using Waxseal.Cli.Common;

namespace Waxseal.Cli.Mcp.Setup;

/// <summary><c>mcp setup</c>: prints a client's configuration for the server, or merges it into its file.</summary>
/// <param name="serverOptions">The options of <c>mcp</c> itself.</param>
internal sealed class SetupCommand(params Option[] serverOptions) : ICommandModule
{
    private const int MaxMebibytes = 32;

    private static readonly string[] Variables =
    [
        "WAXSEAL_HOME", "WAXSEAL_RPC_URL", "WAXSEAL_PRIVATE_KEY", "WAXSEAL_KEYSTORE_PASSWORD", "WAXSEAL_SPONSOR_KEY",
        "WAXSEAL_VAULT_KEY", "WAXSEAL_POSTGRES", "WAXSEAL_MAX_FEE", "WAXSEAL_CONFIRMATIONS",
    ];

    private static readonly Argument<string> Client = new Argument<string>("client") { Description = "Which program." }
        .AcceptOnlyFromAmong([.. McpClient.All.Select(client => client.Name)]);

    private static readonly Option<bool> Write =
        Options.Flag("--write", "Merge it into the client's file, and keep a copy of that file beside it.");

    private static readonly Option<string?> Config =
        Options.Text("--config", "The client's file, if it is not the usual one.", "file");

    private static readonly Option<string?> Name = Options.Parsed<string?>(
        "--name",
        "The server's name in that file. [default: waxseal]",
        "name",
        text => text.Length > 0 && text.All(each => char.IsAsciiLetterOrDigit(each) || each is '-' or '_')
            ? text
            : throw new FormatException("A server's name has only letters, digits, - and _."));

    private static readonly Option<bool> Force =
        Options.Flag("--force", "Replace the command and arguments of a server that has this name.");

    public void Register(CommandTree commands) => commands.Add(
        "mcp setup",
        "Print a client's configuration for the server, with the options given here, or merge it into its file.",
        [Client, Write, Config, Name, Force, .. serverOptions],
        RunAsync);

    // A desktop program does not get the shell's PATH.
    private static string CommandFor(McpClient client) =>
        !client.IsShared && Environment.ProcessPath is { } path && Path.GetFileNameWithoutExtension(path) == "waxseal"
            ? path
            : "waxseal";

    private static async Task<byte[]> ReadAsync(Invocation run, string path)
    {
        await using var file = run.OpenInput(path);
        var bytes = new byte[(file.CanSeek ? Math.Min(file.Length, MaxMebibytes << 20) : 0) + 1];
        var length = await file.ReadAtLeastAsync(bytes, bytes.Length, throwOnEndOfStream: false, run.Cancellation);
        return length < bytes.Length
            ? bytes[..length]
            : throw new InvalidDataException($"{path} is not a file of at most {MaxMebibytes} MiB.");
    }

    /// <returns>The copy of what was there, if anything was.</returns>
    private static string? Replace(string path, byte[]? old, string text)
    {
        string? backup = null;
        if (old is not null)
        {
            if (new FileInfo(path).IsReadOnly)
                throw new IOException($"{path} is read-only, and was not changed.");

            backup = Enumerable.Range(1, int.MaxValue)
                .Select(number => number == 1 ? $"{path}.bak" : $"{path}.{number}.bak")
                .First(name => !Path.Exists(name));
            AtomicFile.WriteAllBytes(backup, old, overwrite: false);
        }

        using var file = new AtomicFile(path);
        file.Stream.Write(Encoding.UTF8.GetBytes(text));
        if (old is not null && !OperatingSystem.IsWindows())
            File.SetUnixFileMode(file.TemporaryPath, File.GetUnixFileMode(path));
        file.Commit(overwrite: old is not null);
        return backup;
    }

    private async Task RunAsync(Invocation run)
    {
        var client = McpClient.All.Single(each => each.Name == run.Get(Client));
        var entry = new ServerEntry(client, run.Get(Name) ?? "waxseal", CommandFor(client), [.. ArgumentsOf(run)]);
        var path = run.Get(Config) is { } named ? run.PathOf(named) : client.Locate(run);
        var alone = entry.MergeInto("", replace: false);
        if (run.Get(CommonOptions.EnvFile) is null)
        {
            run.Output.Progress("No key or variable is written. To give the server those, add --env-file FILE.");
            if (Variables.Where(name => run.Variable(name) is not null).ToList() is [_, ..] names)
                run.Output.Progress($"Set here, but perhaps not where the client runs: {string.Join(", ", names)}.");
        }

        if (entry.Command == "waxseal")
            run.Output.Progress($"{client.Name} must find waxseal on its own PATH.");
        if (!run.Get(Write))
        {
            run.Output.Progress($"This belongs in {path}. To merge it there, add --write.");
            run.Output.Result(new SetupResult(path, alone, Changed: false, Backup: null), alone.TrimEnd().Split('\n'));
            return;
        }

        var old = Path.Exists(path) ? await ReadAsync(run, path) : null;
        var text = Encoding.UTF8.GetString(old ?? []);
        string merged;
        try
        {
            if (!System.Text.Unicode.Utf8.IsValid(old) || text.Contains('\0'))
                throw new FormatException("It is not UTF-8.");
            var mark = text.StartsWith('\uFEFF') ? "\uFEFF" : "";
            merged = mark + entry.MergeInto(text[mark.Length..], run.Get(Force));
        }
        catch (FormatException error)
        {
            throw new FormatException($"{path} was not changed. {error.Message}");
        }

        var backup = merged == text ? null : Replace(path, old, merged);
        run.Output.Result(
            new SetupResult(path, alone, merged != text, backup),
            merged == text ? $"{path} has this server already." : $"Wrote {path}. Restart {client.Name} to use it.",
            backup is null ? null : $"The earlier file is {backup}.");
    }

    private IEnumerable<string> ArgumentsOf(Invocation run)
    {
        _ = run.ContractAddress;
        var target = ChainTarget.Of(run);
        if (run.Get(CommonOptions.RpcUrl) is not null && !target.Fallbacks.Prepend(target.Url)
            .All(url => url is { IsLoopback: true, UserInfo: "", PathAndQuery: "/", Fragment: "" }))
        {
            throw new ArgumentException(
                "A node's URL may hold an API key, so it is not written into a configuration. "
                + "Put it in a file as WAXSEAL_RPC_URL, and give --env-file.");
        }

        // The client starts the server in a folder of its own choice.
        Option[] files = [CommonOptions.EnvFile, CommonOptions.Keystore, CommonOptions.Deployment];
        yield return "mcp";
        foreach (var option in CommonOptions.All.Concat(serverOptions).Where(each => each != CommonOptions.Json))
        {
            if (option is Option<bool> flag)
            {
                if (run.Get(flag))
                    yield return flag.Name;
                continue;
            }

            foreach (var token in run.Parsed.GetResult(option)?.Tokens ?? [])
            {
                yield return option.Name;
                yield return files.Contains(option) ? run.PathOf(token.Value) : token.Value;
            }
        }
    }

    private sealed record SetupResult(string File, string Configuration, bool Changed, string? Backup);
}
