using System.CommandLine;
using System.CommandLine.Help;

namespace Waxseal.Server.Startup;

/// <summary>What the server prints for people: its help, and where it is once it listens.</summary>
internal static class Banner
{
    /// <summary>Prints the help or the version, whichever was asked for.</summary>
    public static int PrintHelp(ParseResult parsed, TextWriter output)
    {
        var code = parsed.Invoke(new() { Output = output });
        if (parsed.Action is HelpAction)
        {
            var width = Variables.All.Max(variable => variable.Name.Length);
            output.WriteLine("Variables:");
            foreach (var (name, meaning) in Variables.All)
                output.WriteLine($"  {name.PadRight(width)}  {meaning}");
        }

        return code;
    }

    public static void Print(RunningServer server, ServerSettings settings, TextWriter output)
    {
        var (url, backend) = (server.Urls[0], server.Backend);
        List<string> lines =
        [
            .. server.Urls.Select(each => $"Waxseal is at {each}"),
            $"  API     {url}/openapi/v1.json",
            $"  Trails  {(settings.ApiToken is null ? "closed until WAXSEAL_API_TOKEN is set" : "need the token")}",
            $"  Data    {(settings.Postgres is null ? $"SQLite, in {settings.Home}" : "PostgreSQL")}",
            $"  Signer  {backend.Signer}",
        ];
        if (settings.HasOwnChain)
        {
            var rpcUrl = backend.RpcUrl.GetLeftPart(UriPartial.Authority);
            var record = backend.RecordPath.Any(char.IsWhiteSpace) ? $"\"{backend.RecordPath}\"" : backend.RecordPath;
            lines.AddRange(
            [
                $"  Chain   {rpcUrl}, the server's own, kept in {settings.Folder}",
                "",
                "From another terminal, check a receipt, or stake a game (and again with --account 2):",
                $"  waxseal trail verify --receipt FILE --rpc-url {rpcUrl}",
                $"  waxseal game play --stake 0.01 --account 1 --rpc-url {rpcUrl} --deployment {record}",
            ]);
        }
        else
        {
            lines.Add($"  Chain   {backend.Network}");
        }

        if (!settings.Listening.IsLoopback)
            lines.AddRange(["", "Other machines can reach it, over plain HTTP. Put a TLS proxy in front."]);
        output.WriteLine(string.Join(output.NewLine, lines));
    }
}
