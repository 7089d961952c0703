namespace Waxseal.Cli.Common;

internal static class ExitCodes
{
    public const int Done = 0;

    /// <summary>The chain refused, or a check failed.</summary>
    public const int Refused = 1;

    public const int BadInput = 2;

    public const int NodeUnreachable = 3;

    /// <summary>What shells report for a process ended by Ctrl-C.</summary>
    public const int Interrupted = 130;
}
