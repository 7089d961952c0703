using System.Reflection;
using System.Security;
using System.Text.RegularExpressions;

namespace Waxseal.Cli.Projects;

/// <summary>The files in Template/, with each {{word}} filled in.</summary>
internal static partial class ProjectTemplate
{
    private const string Prefix = "template/";

    private static readonly Assembly Tool = typeof(ProjectTemplate).Assembly;

    /// <summary>As a namespace, each of these would hide something that the template's code uses.</summary>
    private static readonly string[] Taken =
        ["System", "Microsoft", "Nethereum", "Waxseal", "Xunit", "NUnit", "Shouldly", "Task", "Program"];

    /// <returns>The text of each file, by its path with forward slashes.</returns>
    public static SortedDictionary<string, string> Files(string folderName, bool xunit, string? feed)
    {
        var words = new Dictionary<string, string>
        {
            ["Name"] = NameOf(folderName),
            ["Version"] = Tool.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion,
            ["Feed"] = SecurityElement.Escape(feed ?? ""),
            ["Framework"] = xunit ? "Xunit" : "NUnit",
            ["FrameworkNamespace"] = xunit ? "Xunit" : "NUnit.Framework",
            ["Test"] = xunit ? "Fact" : "Test",
            ["Runner"] = xunit
                ? """
                  <PackageReference Include="xunit" Version="2.9.3" />
                      <PackageReference Include="xunit.runner.visualstudio" Version="3.1.5" />
                  """
                : """<PackageReference Include="NUnit3TestAdapter" Version="6.3.1" />""",
        };

        var files = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var resource in Tool.GetManifestResourceNames())
        {
            if (!resource.StartsWith(Prefix, StringComparison.Ordinal))
                continue;
            // A build on Windows puts backslashes in the names.
            var name = resource[Prefix.Length..].Replace('\\', '/').Replace("Solution.", $"{words["Name"]}.");
            using var reader = new StreamReader(Tool.GetManifestResourceStream(resource)!);
            files[name] = Word().Replace(reader.ReadToEnd(), match => words[match.Groups[1].Value]);
        }

        if (feed is null)
            files.Remove("nuget.config");
        return files;
    }

    /// <summary>"my-shop" gives MyShop.</summary>
    private static string NameOf(string folderName)
    {
        var parts = NotInAName().Split(folderName).Where(part => part != "");
        var name = string.Concat(parts.Select(part => char.ToUpperInvariant(part[0]) + part[1..]));
        return name == "" || char.IsDigit(name[0]) || Taken.Contains(name, StringComparer.OrdinalIgnoreCase)
            ? $"My{(name == "" ? "Project" : name)}"
            : name;
    }

    [GeneratedRegex(@"\{\{(\w+)\}\}")]
    private static partial Regex Word();

    [GeneratedRegex("[^A-Za-z0-9]+")]
    private static partial Regex NotInAName();
}
