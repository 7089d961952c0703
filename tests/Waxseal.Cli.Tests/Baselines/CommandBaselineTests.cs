using System.CommandLine;
using Waxseal.Cli.Tests.Common;

namespace Waxseal.Cli.Tests.Baselines;

internal sealed class CommandBaselineTests
{
    [Test]
    public void EveryPromisedCommandAndFlag_IsStillThere() => Baseline.ShouldHold(
        "commands",
        from each in Commands()
        from line in Offers(each.Command)
        select $"{string.Join(' ', ["waxseal", .. each.Path])} {line}".TrimEnd());

    [Test]
    public async Task EveryCommandAndFlag_HasHelp()
    {
        using var user = new CliUser();
        foreach (var (path, command) in Commands())
        {
            var help = await user.RunAsync([.. path, "--help"]);

            help.ShouldSucceed();
            IEnumerable<Symbol> symbols = [command, .. command.Options, .. command.Arguments];
            symbols.Where(symbol => !symbol.Hidden && string.IsNullOrWhiteSpace(symbol.Description))
                .Select(symbol => symbol.Name).ShouldBeEmpty(string.Join(' ', path));
        }
    }

    private static IEnumerable<(string[] Path, Command Command)> Commands() => Below([], Features.Commands.Root);

    private static IEnumerable<(string[] Path, Command Command)> Below(string[] path, Command command) =>
        command.Subcommands.SelectMany(child => Below([.. path, child.Name], child)).Prepend((path, command));

    // Being optional is a promise of its own, since making a flag required breaks whoever leaves it out.
    private static IEnumerable<string> Offers(Command command) =>
    [
        "",
        .. command.Arguments.Select((argument, position) => $"<argument {position + 1}: {argument.Name}>"),
        .. command.Options.SelectMany(option => option.Aliases.Prepend(option.Name)),
        .. command.Options.Where(option => !option.Required).Select(option => $"{option.Name} (optional)"),
    ];
}
