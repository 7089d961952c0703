namespace Waxseal.Cli.Common;

/// <summary>All that a command takes from its process, so that many can run side by side in one.</summary>
internal sealed record CliHost
{
    public required Func<string, string?> Environment { get; init; }

    public required string WorkingDirectory { get; init; }

    public required Stream Stdin { get; init; }

    public required Stream Stdout { get; init; }

    public required Stream Stderr { get; init; }

    /// <summary>Whether a person can be asked questions and shown a line that redraws itself.</summary>
    public bool IsTerminal { get; init; }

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
        };
    }
}
