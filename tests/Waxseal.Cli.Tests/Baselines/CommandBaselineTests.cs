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

    [Test]
    public void ACommandThatIsBuiltAlone_IsTheSameAsAmongAll()
    {
        foreach (var whole in Features.Commands.Root.Subcommands)
        {
            var alone = Features.CommandsFor([whole.Name]);

            alone.ShouldNotBeSameAs(Features.Commands, whole.Name);
            Describe(alone.Root.Subcommands.Single(each => each.Name == whole.Name)).ShouldBe(Describe(whole));
        }

        static IEnumerable<string> Describe(Command top) =>
            Below([], top).Select(each => string.Join(' ', [.. each.Path, .. Offers(each.Command)]));
    }

    [TestCase("")]
    [TestCase("--help")]
    [TestCase("--json -h")]
    [TestCase("--help trail")]
    public async Task Help_ListsTheCommandsByJob_AndThenTheOptions(string line)
    {
        using var user = new CliUser();

        var help = (await user.RunAsync(line.Split(' ', StringSplitOptions.RemoveEmptyEntries))).ShouldSucceed().Stdout;

        help.ShouldMatch(line.EndsWith("trail", StringComparison.Ordinal)
            ? "(?s)Commands:.*  anchor "
            : "(?s)own contracts from C#:.*  init .*Play for stakes:.*  wager .*AI decisions:.*  trail "
                + ".*Shared by all three:.*  vault .*Options:.*--rpc-url.*--version[^:]*$");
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
