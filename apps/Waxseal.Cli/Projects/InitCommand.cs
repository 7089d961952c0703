using System.CommandLine;
using Waxseal.Cli.Common;

namespace Waxseal.Cli.Projects;

internal sealed class InitCommand : ICommandModule
{
    private static readonly Argument<string> Folder = new("dir") { Description = "A new or empty folder." };

    private static readonly Option<string?> Source =
        Options.Text("--source", "The folder or URL of a NuGet feed that has Waxseal's packages.", "feed");

    private static readonly Option<string?> Framework = Options.Parsed<string?>(
        "--framework",
        "The test framework. [default: nunit]",
        "nunit|xunit",
        text => text.ToLowerInvariant() is ("nunit" or "xunit") and var name
            ? name
            : throw new FormatException($"'{text}' is neither nunit nor xunit."));

    public void Register(CommandTree commands) =>
        commands.Add(
            "init",
            "Start a project: a contract, its tests, a deployment script and a CI workflow.",
            [Folder, Source, Framework],
            Run);

    private static void Run(Invocation run)
    {
        var folder = Path.TrimEndingDirectorySeparator(run.PathOf(run.Get(Folder)));
        if (File.Exists(folder))
            throw new IOException($"{folder} is a file; name a folder.");

        var (framework, feed) = (run.Get(Framework) ?? "nunit", FeedOf(run));
        var files = ProjectTemplate.Files(Path.GetFileName(folder), framework == "xunit", feed);
        // A fresh clone of an empty repository will do. A second solution would make `dotnet test` ask which.
        var present = Directory.Exists(folder) ? Directory.GetFileSystemEntries(folder) : [];
        if (present.Select(Path.GetFileName).FirstOrDefault(name => name is not (".git" or "LICENSE")) is { } found)
            throw new IOException($"{folder} is not empty: it has {found}. Name a new or empty folder.");

        Write(folder, files);
        if (feed is null)
        {
            run.Output.Warn(
                "Waxseal's packages are on no public feed. Unless your NuGet sources have them, add the folder that "
                + "`npm run pack` wrote, or run `init` with --source.");
        }

        run.Output.Result(
            new { folder, framework, source = feed, files = files.Keys },
            [$"Wrote to {folder}:", .. files.Keys.Select(name => $"  {name}"), "Run `dotnet test` there."]);
    }

    private static string? FeedOf(Invocation run)
    {
        if (run.Get(Source) is not { } given)
        {
            // Where `npm run pack` leaves them, beside a tool that was built from the checkout.
            var beside = Path.Combine(AppContext.BaseDirectory, "packages");
            return Directory.Exists(beside) ? beside : null;
        }

        if (Uri.TryCreate(given, UriKind.Absolute, out var url) && url.Scheme is "http" or "https")
        {
            return url.UserInfo == ""
                ? given
                : throw new ArgumentException("--source is written to nuget.config, so leave the password out of it.");
        }

        var folder = url is { IsFile: true } ? url.LocalPath : run.PathOf(given);
        return Directory.Exists(folder)
            ? folder
            : throw new DirectoryNotFoundException($"--source is a folder or a URL, and there is no folder {folder}.");
    }

    /// <summary>A failure takes back what was written, so that the command can be run again.</summary>
    private static void Write(string folder, IReadOnlyDictionary<string, string> files)
    {
        try
        {
            foreach (var (name, text) in files)
            {
                var file = Path.Combine(folder, name);
                Directory.CreateDirectory(Path.GetDirectoryName(file)!);
                File.WriteAllText(file, text);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            foreach (var entry in files.Keys.Select(name => Path.Combine(folder, name.Split('/')[0])))
            {
                if (Directory.Exists(entry))
                    Directory.Delete(entry, recursive: true);
                else if (File.Exists(entry))
                    File.Delete(entry);
            }

            throw;
        }
    }
}
