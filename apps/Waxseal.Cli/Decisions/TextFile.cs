using Waxseal.Cli.Common;

namespace Waxseal.Cli.Decisions;

/// <summary>Reads a small text file that an option names, or stdin for "-".</summary>
internal static class TextFile
{
    public static string NameOf(string path) => path == "-" ? "Standard input" : $"'{path}'";

    public static async Task<string> ReadAsync(Invocation run, string path)
    {
        await using var input = run.OpenInput(path);
        return await StrictText.ReadAsync(input, NameOf(path), run.Cancellation);
    }
}
