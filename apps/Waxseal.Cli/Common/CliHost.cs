namespace Waxseal.Cli.Common;

/// <summary>All that a command takes from its process, so that many can run side by side in one.</summary>
internal sealed record CliHost
{
    public required Func<string, string?> Environment { get; init; }

    public required string WorkingDirectory { get; init; }

    public required Stream Stdin { get; init; }

    public required Stream Stdout { get; init; }

    public required Stream Stderr { get; init; }

    /// <summary>Whether a person can be asked questions.</summary>
    public bool IsTerminal { get; init; }

    /// <summary>Whether stderr can show a line that redraws itself, even if stdin is a pipe.</summary>
    public bool CanRedraw { get; init; }

    /// <summary>Reads one key without showing it, where that is possible.</summary>
    public Func<char>? ReadHiddenKey { get; init; }

    /// <summary>Whether another key follows at once, as it does in pasted text.</summary>
    public Func<bool>? IsPasting { get; init; }

    /// <summary>Throws away what was typed and has not been read. No read may be waiting.</summary>
    public Action? DiscardTypeAhead { get; init; }

    public static CliHost OfThisProcess()
    {
        if (OperatingSystem.IsWindows() && !Console.IsErrorRedirected)
            Console.OutputEncoding = new System.Text.UTF8Encoding(false);

        return new CliHost
        {
            Environment = System.Environment.GetEnvironmentVariable,
            WorkingDirectory = Directory.GetCurrentDirectory(),
            Stdin = Console.OpenStandardInput(),
            Stdout = Console.OpenStandardOutput(),
            Stderr = Console.OpenStandardError(),
            IsTerminal = !Console.IsInputRedirected && !Console.IsErrorRedirected,
            CanRedraw = !Console.IsErrorRedirected && System.Environment.GetEnvironmentVariable("TERM") != "dumb",
            ReadHiddenKey = Console.IsInputRedirected ? null : () => Console.ReadKey(intercept: true).KeyChar,
            IsPasting = Console.IsInputRedirected ? null : () => SpinWait.SpinUntil(() => Console.KeyAvailable, 200),
            DiscardTypeAhead = Console.IsInputRedirected ? null : DiscardKeys,
        };
    }

    private static void DiscardKeys()
    {
        while (Console.KeyAvailable)
            Console.ReadKey(intercept: true);
    }
}
