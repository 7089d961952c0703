using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using CliWrap;
using CliWrap.Buffered;

namespace Waxseal.Benchmarks.Fuzzing;

/// <summary>Foundry's forge, with a project of one property.</summary>
internal sealed partial class Forge(string executable, string project)
{
    public static async Task<Forge> PrepareAsync([CallerFilePath] string thisFile = "")
    {
        if (OperatingSystem.IsWindows())
            throw new PlatformNotSupportedException("forge takes a script as its compiler only on Linux and macOS.");

        var here = Path.GetDirectoryName(thisFile)!;
        var (executable, project) = await Foundry.FetchAsync("forge");
        Directory.CreateDirectory(Path.Combine(project, "test"));
        var solc = Path.Combine(project, "solc.mjs");
        File.Copy(Path.Combine(here, "solc.mjs"), solc, overwrite: true);
        File.SetUnixFileMode(solc, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        File.Copy(Path.Combine(here, "GameProperty.t.sol"), Path.Combine(project, "test", "Game.t.sol"), true);
        await File.WriteAllTextAsync(
            Path.Combine(project, "foundry.toml"),
            "[profile.default]\nsolc = './solc.mjs'\noffline = true\noptimizer = true\nevm_version = 'osaka'\n");
        return new Forge(executable, project);
    }

    /// <returns>The seconds that forge itself gives for the test, without its start and the compiler.</returns>
    public async Task<double> RunAsync(string bytecode, int runs)
    {
        var result = await Cli.Wrap(executable)
            .WithArguments(["test", "--root", project, "--fuzz-runs", $"{runs}", "--color", "never"])
            .WithWorkingDirectory(project)
            .WithEnvironmentVariables(variables => variables.Set("GAME_BYTECODE", bytecode))
            .WithValidation(CommandResultValidation.None)
            .ExecuteBufferedAsync();
        if (!result.IsSuccess || Duration().Match(result.StandardOutput) is not { Success: true } found)
            throw new InvalidOperationException($"forge failed:\n{result.StandardOutput}{result.StandardError}");
        return double.Parse(found.Groups[1].Value, CultureInfo.InvariantCulture)
            / (found.Groups[2].Value == "ms" ? 1_000 : 1);
    }

    [GeneratedRegex(@"1 passed; 0 failed; 0 skipped; finished in ([\d.]+)(ms|s)")]
    private static partial Regex Duration();
}
