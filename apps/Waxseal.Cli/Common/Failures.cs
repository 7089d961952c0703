using System.Text.Json;
using Waxseal.Client;
using Waxseal.Client.Chain;

namespace Waxseal.Cli.Common;

/// <summary>Turns an exception into an exit code and a line for the user.</summary>
internal static class Failures
{
    public static int ExitCodeOf(Exception error) => error switch
    {
        OperationCanceledException => ExitCodes.Interrupted,
        NodeUnreachableException => ExitCodes.NodeUnreachable,
        MainnetGuardException => ExitCodes.BadInput,
        WaxsealException => ExitCodes.Refused,
        FormatException or ArgumentException or JsonException or InvalidDataException => ExitCodes.BadInput,
        IOException or UnauthorizedAccessException => ExitCodes.BadInput,
        _ => ExitCodes.Refused,
    };

    public static string MessageOf(Exception error) =>
        Hints.For(error) is { } hint ? $"{CauseOf(error)} {hint}" : CauseOf(error);

    private static string CauseOf(Exception error) => error switch
    {
        OperationCanceledException => "Interrupted.",
        // The name of a C# parameter means nothing at a command line.
        ArgumentException { ParamName: { } name } => error.Message.Split($" (Parameter '{name}')")[0],
        _ => error.Message,
    };
}
