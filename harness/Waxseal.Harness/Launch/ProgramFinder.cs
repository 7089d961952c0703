using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using CliWrap;
using CliWrap.Buffered;

namespace Waxseal.Harness.Launch;

/// <summary>Finds a node's program in a setting, node_modules or PATH, and otherwise installs it with npm.</summary>
/// <param name="environment">Reads an environment variable.</param>
/// <param name="startFolders">Where the search for node_modules begins; it goes up from each.</param>
internal sealed class ProgramFinder(Func<string, string?> environment, IReadOnlyList<string> startFolders)
{
    public const string AnvilVersion = "1.7.1";
    public const string HardhatVersion = "2.29.1";
    public const string Hardhat3Version = "3.18.0";

    private static readonly TimeSpan InstallTimeout = TimeSpan.FromMinutes(10);

    /// <summary>--force lets Windows on ARM take the x64 package.</summary>
    private static readonly string[] NpmFlags =
        ["--ignore-scripts", "--no-audit", "--no-fund", "--force", "--loglevel=error"];

    /// <summary>Parallel fixtures all ask at once; one download serves them all.</summary>
    private static readonly SemaphoreSlim OneInstall = new(1);

    /// <summary>The npm package that holds Anvil for this machine. Windows on ARM runs the x64 build.</summary>
    public static string AnvilPackage { get; } = "@foundry-rs/anvil-" + (OperatingSystem.IsWindows()
        ? "win32-amd64"
        : $"{(OperatingSystem.IsMacOS() ? "darwin" : "linux")}-" +
          (RuntimeInformation.OSArchitecture == Architecture.Arm64 ? "arm64" : "amd64"));

    public string CacheFolder => Setting("WAXSEAL_CACHE") is { } folder
        ? Path.GetFullPath(folder)
        : Path.Combine(
            Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
            "waxseal-harness");

    public static ProgramFinder ForThisProcess() =>
        new(Environment.GetEnvironmentVariable, [Environment.CurrentDirectory, AppContext.BaseDirectory]);

    public async Task<string> FindAnvilAsync(string? setting, CancellationToken cancellationToken)
    {
        var executable = Executable("anvil");
        if ((setting ?? Setting("WAXSEAL_ANVIL")) is { } chosen)
        {
            return File.Exists(chosen)
                ? Path.GetFullPath(chosen)
                : throw new NodeException(
                    $"Anvil is not at {chosen}. Point WAXSEAL_ANVIL or ProgramPath at its executable, or unset it.");
        }

        var inPackage = Path.Combine(AnvilPackage, "bin", executable);
        if ((InNodeModules(inPackage) ?? OnPath(executable)) is { } found)
            return found;

        var missing = $"Anvil was not found. Run \"npm install --save-dev @foundry-rs/anvil@{AnvilVersion}\", " +
            "put Foundry's anvil on PATH, or set WAXSEAL_ANVIL to it.";
        return await InstallAsync(AnvilPackage, AnvilVersion, inPackage, missing, cancellationToken)
            .ConfigureAwait(false);
    }

    /// <param name="setting">The package's folder, if the user chose one.</param>
    /// <param name="major">2 or 3; null for whichever is there.</param>
    /// <param name="cancellationToken">Cancels an installation.</param>
    /// <returns>The folder of the hardhat package.</returns>
    public async Task<string> FindHardhatAsync(string? setting, int? major, CancellationToken cancellationToken)
    {
        var chosen = setting ?? Setting("WAXSEAL_HARDHAT");
        if (chosen is not null && !Fits(chosen))
        {
            throw new NodeException(
                $"Hardhat {(object?)major ?? "2 or 3"} is not at {chosen}. Point WAXSEAL_HARDHAT or ProgramPath at " +
                "the package's folder, or unset it.");
        }

        // A project on Hardhat 3 can still be tested under an older Node.js, with Hardhat 2.
        var found = chosen is null ? Packages("hardhat").FirstOrDefault(Fits) : Path.GetFullPath(chosen);
        if ((found is null ? major : MajorVersionOf(found)) == 3
            && await NodeVersionAsync(cancellationToken).ConfigureAwait(false) is var node and not { Major: >= 22 })
        {
            return major is null && chosen is null
                ? await FindHardhatAsync(null, 2, cancellationToken).ConfigureAwait(false)
                : throw new NodeException($"Hardhat 3 needs Node.js 22 or later, but the node on PATH is {node}.");
        }

        var version = major == 3 ? Hardhat3Version : HardhatVersion;
        var missing = $"Hardhat {version[0]} was not found. Run \"npm install --save-dev hardhat@{version}\", " +
            "or set WAXSEAL_HARDHAT to the package's folder.";
        return found ?? await InstallPackageAsync("hardhat", version, missing, cancellationToken).ConfigureAwait(false);

        bool Fits(string folder) => MajorVersionOf(folder) is (2 or 3) and var its && (major ?? its) == its;
    }

    /// <returns>The folder of npm's solc package, of exactly this version.</returns>
    public async Task<string> FindSolcAsync(string longVersion)
    {
        if (!Version.TryParse(longVersion.TrimStart('v').Split('+')[0], out var version))
            throw new NodeException($"The build info names no released version of solc, but \"{longVersion}\".");
        var missing = $"solc {version} was not found. Run \"npm install --save-dev solc@{version}\".";
        return Packages("solc").FirstOrDefault(folder => VersionOf(folder) == version)
            ?? await InstallPackageAsync("solc", $"{version}", missing, default).ConfigureAwait(false);
    }

    public string FindNodeJs() => OnPath(Executable("node"))
        ?? throw new NodeException("Hardhat and solc need Node.js, which is not on PATH. Install Node.js 20 or later.");

    public static int? MajorVersionOf(string package) => VersionOf(package)?.Major;

    private static Version? VersionOf(string package)
    {
        try
        {
            var text = $"{JsonNode.Parse(File.ReadAllText(Path.Combine(package, "package.json")))?["version"]}";
            return Version.TryParse(text.Split('-')[0], out var version) ? version : null;
        }
        catch (Exception error) when (error is IOException or JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    private static string Executable(string name) => OperatingSystem.IsWindows() ? $"{name}.exe" : name;

    private static IEnumerable<string> SelfAndParents(string folder)
    {
        for (var current = new DirectoryInfo(folder); current is not null; current = current.Parent)
            yield return current.FullName;
    }

    private string? Setting(string name) => environment(name) is { Length: > 0 } value ? value : null;

    private string? InNodeModules(string file) => startFolders
        .SelectMany(SelfAndParents)
        .Select(folder => Path.GetFullPath(Path.Combine(folder, "node_modules", file)))
        .FirstOrDefault(File.Exists);

    private string? OnPath(string file) => (Setting("PATH") ?? "")
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .Select(folder => Path.GetFullPath(Path.Combine(folder.Trim('"'), file)))
        .FirstOrDefault(File.Exists);

    private IEnumerable<string> Packages(string name) =>
        startFolders.SelectMany(SelfAndParents).Select(folder => Path.Combine(folder, "node_modules", name))
            .Where(Directory.Exists);

    private async Task<Version?> NodeVersionAsync(CancellationToken cancellationToken)
    {
        var result = await Cli.Wrap(FindNodeJs()).WithArguments("--version")
            .WithValidation(CommandResultValidation.None)
            .ExecuteBufferedAsync(cancellationToken).ConfigureAwait(false);
        var number = result.StandardOutput.Trim().TrimStart('v').Split('-')[0];
        return Version.TryParse(number, out var found) ? found : null;
    }

    private async Task<string> InstallPackageAsync(
        string package, string version, string missing, CancellationToken cancellationToken) =>
        Path.GetDirectoryName(
            await InstallAsync(package, version, Path.Combine(package, "package.json"), missing, cancellationToken)
                .ConfigureAwait(false))!;

    /// <summary>Goes through npm so that the user's registry, proxy and credentials apply.</summary>
    private async Task<string> InstallAsync(
        string package, string version, string file, string missing, CancellationToken cancellationToken)
    {
        var folder = Path.Combine(CacheFolder, $"{Path.GetFileName(package)}-{version}");
        await OneInstall.WaitAsync(cancellationToken).ConfigureAwait(false);
        try
        {
            await CacheEntry.CreateAsync(folder, RunNpmAsync).ConfigureAwait(false);
        }
        finally
        {
            OneInstall.Release();
        }

        var installed = Path.GetFullPath(Path.Combine(folder, "node_modules", file));
        return File.Exists(installed)
            ? installed
            : throw new NodeException($"{missing} The copy in {folder} is incomplete; delete it to get a new one.");

        async Task RunNpmAsync(string scratch)
        {
            var npm = OnPath(OperatingSystem.IsWindows() ? "npm.cmd" : "npm")
                ?? throw new NodeException($"{missing} With npm on PATH it would be installed for you.");
            // Without a manifest here, npm would install into a project further up.
            await File.WriteAllTextAsync(Path.Combine(scratch, "package.json"), "{}", cancellationToken)
                .ConfigureAwait(false);
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
            deadline.CancelAfter(InstallTimeout);
            try
            {
                var result = await Cli.Wrap(npm)
                    .WithArguments(["install", $"{package}@{version}", .. NpmFlags])
                    .WithWorkingDirectory(scratch)
                    .WithValidation(CommandResultValidation.None)
                    .ExecuteBufferedAsync(deadline.Token).ConfigureAwait(false);
                if (!result.IsSuccess)
                    throw new NodeException($"{missing} Installing it with npm failed:\n{result.StandardError.Trim()}");
            }
            catch (OperationCanceledException error) when (!cancellationToken.IsCancellationRequested)
            {
                throw new NodeException($"{missing} Installing it with npm took more than ten minutes.", error);
            }
        }
    }
}
