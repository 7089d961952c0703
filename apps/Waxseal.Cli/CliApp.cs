using System.CommandLine;
using System.CommandLine.Help;
using System.Text.RegularExpressions;
using Waxseal.Cli.Accounts;
using Waxseal.Cli.Common;
using Waxseal.Cli.Transactions;
using Waxseal.Client.Chain;

namespace Waxseal.Cli;

/// <summary>Parses a command line, runs its command, and reports how it ended.</summary>
internal static partial class CliApp
{
    // Otherwise a prompt that starts with @ would be read as the name of a file of arguments.
    private static readonly ParserConfiguration Parsing =
        new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false };

    private static readonly Lock ParserLock = new();

    public static async Task<int> RunAsync(IReadOnlyList<string> args, CliHost host, CancellationToken interrupt)
    {
        var output = new Output(host, json: args.Contains(CommonOptions.Json.Name), showSecrets: false);
        IReadOnlyList<UnfinishedTransaction> abandoned = [];
        var isDebugging = false;
        try
        {
            var (commands, parsed) = Parse(args.Count == 0 ? ["--help"] : args);
            var command = parsed.CommandResult.Command;
            if (parsed.Errors.Count > 0)
                throw new FormatException(Explain(parsed));
            if (commands.HandlerOf(command) is not { } handler || parsed.Action != command.Action)
                return ShowHelpOrVersion(parsed, output);

            output = new Output(host, parsed.GetValue(CommonOptions.Json), parsed.GetValue(CommonOptions.LogSensitive));
            if (parsed.GetValue(CommonOptions.EnvFile) is { } envFile)
                host = await EnvFile.ApplyAsync(host, envFile, interrupt);
            isDebugging = host.Environment("WAXSEAL_DEBUG") is "1";
            await using var run = new Invocation(parsed, host, output, AccountAccess.ApplyAsync, interrupt);
            try
            {
                await handler(run);
            }
            finally
            {
                abandoned = run.ListAbandonedTransactions();
            }

            if (TransactionText.Advice(abandoned, "") is { } advice)
                output.Warn(advice);
            return run.ExitCode;
        }
        catch (OperationCanceledException error) when (!interrupt.IsCancellationRequested)
        {
            output.Error(WithAdvice($"Timed out: {error.Message}", abandoned), ExitCodes.Refused);
            return ExitCodes.Refused;
        }
        catch (Exception error)
        {
            var exitCode = Failures.ExitCodeOf(error);
            var message = Failures.MessageOf(error);

            // A key may have been given in place of a file's name.
            if (error is FileNotFoundException)
                message = PossibleKey().Replace(message, Output.Redacted);
            output.Error(WithAdvice(message, abandoned), exitCode);
            if (isDebugging)
                output.Progress(error.ToString());
            return exitCode;
        }
    }

    private static string WithAdvice(string message, IReadOnlyList<UnfinishedTransaction> abandoned) =>
        TransactionText.Advice(abandoned, message) is { } advice ? $"{message} {advice}" : message;

    private static (CommandTree, ParseResult) Parse(IReadOnlyList<string> args)
    {
        // The parser fills caches in the shared command tree as it goes.
        lock (ParserLock)
        {
            var commands = Features.CommandsFor(args);
            return (commands, commands.Root.Parse(BooleanWords.Normalise(commands.Root, args), Parsing));
        }
    }

    private static int ShowHelpOrVersion(ParseResult parsed, Output output)
    {
        using var text = new StringWriter();
        var exitCode = parsed.Invoke(new InvocationConfiguration { Output = text, Error = text });
        output.Raw(parsed is { CommandResult.Command: RootCommand root, Action: HelpAction }
            ? HelpSection.Arrange(text.ToString(), root, Features.Sections)
            : text.ToString());
        return exitCode;
    }

    private static string Explain(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var words = new List<string>();
        for (var each = command; each is not (null or RootCommand); each = each.Parents.OfType<Command>().First())
            words.Insert(0, each.Name);

        var cause = parsed.UnmatchedTokens switch
        {
            [var token, ..] when token.StartsWith("--private-key", StringComparison.Ordinal) =>
                "A key is never taken from a flag, where others could read it. Set WAXSEAL_PRIVATE_KEY instead.",
            [var token, ..] => $"'{token}' is not a command, option or value that fits here.",
            _ when command.Action is null =>
                $"Choose a command: {string.Join(", ", command.Subcommands.Select(each => each.Name))}.",
            _ => string.Join(' ', parsed.Errors.Select(error => error.Message).Distinct().Take(3)),
        };
        var help = string.Join(' ', ["waxseal", .. words, "--help"]);
        return $"{PossibleKey().Replace(cause, Output.Redacted)} See `{help}`.";
    }

    [GeneratedRegex("(0x)?[0-9a-fA-F]{64,}")]
    private static partial Regex PossibleKey();
}
