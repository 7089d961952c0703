namespace Waxseal.Cli.Common;

internal sealed partial class Invocation
{
    /// <summary>Reports any failure of one item among several. The command goes on, and fails at its end.</summary>
    public void ReportFailure(string item, Exception? error)
    {
        if (error is null)
            return;

        Output.Progress($"error: {item}: {Failures.MessageOf(error)}");
        ExitCode = Math.Max(ExitCode, Failures.ExitCodeOf(error));
    }
}
