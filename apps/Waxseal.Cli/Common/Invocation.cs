using System.CommandLine;
using Waxseal.Client;

namespace Waxseal.Cli.Common;

/// <summary>One run of one command: what was typed, where output goes, and what must be closed afterwards.</summary>
/// <remarks><c>actAs</c> turns the signer's connection into that of the account that --as names, if any.</remarks>
internal sealed partial class Invocation(
    ParseResult parsed,
    CliHost host,
    Output output,
    Func<Invocation, WaxsealConnection, Task<WaxsealConnection>> actAs,
    CancellationToken interrupt) : IAsyncDisposable
{
    private readonly Stack<IAsyncDisposable> _owned = [];

    public ParseResult Parsed => parsed;

    public CliHost Host => host;

    public Output Output => output;

    /// <summary>Cancelled by Ctrl-C.</summary>
    public CancellationToken Cancellation => interrupt;

    /// <summary>For a command that prints its result and still fails, such as a check that found a mismatch.</summary>
    public int ExitCode { get; set; } = ExitCodes.Done;

    /// <summary>The folder of the vault and the deployment records. It may not exist yet.</summary>
    public string Home => Variable("WAXSEAL_HOME") is { } home ? PathOf(home) : WaxsealHome.InUserData;

    /// <summary>A run inside this one, such as one call to a server, with the same options.</summary>
    public Invocation Nested(CliHost inner, CancellationToken cancellation) =>
        new(parsed, inner, output, actAs, cancellation);

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => parsed.GetRequiredValue(argument);

    /// <summary>The value of an option that must be given.</summary>
    public T Require<T>(Option<T?> option)
        where T : struct => parsed.GetValue(option) ?? throw Missing(option);

    /// <summary>The value of an option that must be given.</summary>
    public string Require(Option<string?> option) => parsed.GetValue(option) ?? throw Missing(option);

    /// <summary>The first of these environment variables that is set and not blank, trimmed.</summary>
    public string? Variable(params string[] names) =>
        names.Select(host.Environment).FirstOrDefault(value => !string.IsNullOrWhiteSpace(value))?.Trim();

    /// <summary>The full path of a file that the user named.</summary>
    public string PathOf(string path) => path.Length > 0
        ? Path.GetFullPath(path, host.WorkingDirectory)
        : throw new ArgumentException("A file name is empty.");

    /// <summary>Opens a file that the user named, or stdin for "-".</summary>
    public Stream OpenInput(string path)
    {
        if (path == "-")
            return host.Stdin;

        var fullPath = PathOf(path);
        return Directory.Exists(fullPath)
            ? throw new IOException($"'{path}' is a folder; name a file.")
            : File.OpenRead(fullPath);
    }

    /// <summary>Has something disposed when the command ends.</summary>
    public T Own<T>(T resource)
        where T : IAsyncDisposable
    {
        lock (_owned)
            _owned.Push(resource);
        return resource;
    }

    public async ValueTask DisposeAsync()
    {
        output.ClearStatus();
        while (_owned.TryPop(out var resource))
            await resource.DisposeAsync();
    }

    private static ArgumentException Missing(Option option) => new($"Option '{option.Name}' is required.");
}
