using System.Runtime.InteropServices;
using CliWrap;
using CliWrap.Buffered;
using Waxseal.Benchmarks.Batches;

namespace Waxseal.Benchmarks;

/// <summary>Foundry's programs are large and only peers, so each is fetched from npm on first use.</summary>
internal static class Foundry
{
    public const string Version = "1.7.1";

    /// <param name="program">forge or cast.</param>
    /// <returns>Its native executable, without npm's launcher, and the folder that it was installed in.</returns>
    public static async Task<(string Executable, string Folder)> FetchAsync(string program)
    {
        var folder = Directory.CreateDirectory(BatchBuildSuite.InCheckout($".build/{program}-{Version}")).FullName;
        var system = OperatingSystem.IsWindows() ? "win32" : OperatingSystem.IsMacOS() ? "darwin" : "linux";
        var package = $"@foundry-rs/{program}-{system}-"
            + (RuntimeInformation.OSArchitecture == Architecture.Arm64 ? "arm64" : "amd64");
        var executable = Path.Combine(
            folder, "node_modules", package, "bin", OperatingSystem.IsWindows() ? $"{program}.exe" : program);
        if (!File.Exists(executable))
        {
            // Without a manifest here, npm would install into the checkout.
            await File.WriteAllTextAsync(Path.Combine(folder, "package.json"), "{}");
            await Cli.Wrap("npm")
                .WithArguments(["install", $"{package}@{Version}", "--ignore-scripts", "--no-audit", "--no-fund"])
                .WithWorkingDirectory(folder)
                .ExecuteBufferedAsync();
        }

        return (executable, folder);
    }
}
