using System.Text.Json.Nodes;
using Waxseal.Cli.Common;

namespace Waxseal.Cli.Mcp.Setup;

/// <summary>A program that starts MCP servers, and where it lists them.</summary>
/// <param name="Name">As it is typed.</param>
/// <param name="Section">The key of its servers.</param>
/// <param name="Locate">Finds its file.</param>
internal sealed record McpClient(string Name, string Section, Func<Invocation, string> Locate)
{
    public static IReadOnlyList<McpClient> All { get; } =
    [
        new("claude-code", "mcpServers", run => run.PathOf(".mcp.json")) { IsShared = true, NamesTransport = true },
        new("claude-desktop", "mcpServers", run => Path.Combine(AppData(run), "Claude", "claude_desktop_config.json")),
        new("codex", "mcp_servers", run => Path.Combine(Folder(run, ".codex", "CODEX_HOME"), "config.toml"))
        {
            IsToml = true,
        },
        new("copilot", "mcpServers", run => Path.Combine(Folder(run, ".copilot", "COPILOT_HOME"), "mcp-config.json"))
        {
            NamesTransport = true,
            ListsTools = true,
        },
        new("cursor", "mcpServers", run => Path.Combine(Folder(run, ".cursor"), "mcp.json")),
        new("gemini", "mcpServers", run => Path.Combine(Folder(run, ".gemini"), "settings.json")),
        new("vscode", "servers", run => run.PathOf(".vscode/mcp.json")) { IsShared = true, NamesTransport = true },
    ];

    /// <summary>Whether the file belongs to a project, and so is used on other machines too.</summary>
    public bool IsShared { get; init; }

    public bool IsToml { get; init; }

    private bool NamesTransport { get; init; }

    private bool ListsTools { get; init; }

    public JsonObject Entry(string command, IEnumerable<string> arguments)
    {
        var entry = NamesTransport ? new JsonObject { ["type"] = "stdio" } : [];
        entry["command"] = command;
        entry["args"] = new JsonArray([.. arguments.Select(argument => (JsonNode)argument)]);
        if (ListsTools)
            entry["tools"] = new JsonArray("*");
        return entry;
    }

    private static string Folder(Invocation run, string inHome, params string[] variables) =>
        run.Variable(variables) is { } chosen
            ? run.PathOf(chosen)
            : Path.Combine(Required(run, OperatingSystem.IsWindows() ? "USERPROFILE" : "HOME"), inHome);

    private static string AppData(Invocation run) =>
        OperatingSystem.IsWindows() ? Required(run, "APPDATA")
        : OperatingSystem.IsMacOS() ? Folder(run, "Library/Application Support")
        : Folder(run, ".config", "XDG_CONFIG_HOME");

    private static string Required(Invocation run, string variable) => run.PathOf(run.Variable(variable)
        ?? throw new ArgumentException($"{variable} is not set. Name the client's file with --config."));
}
