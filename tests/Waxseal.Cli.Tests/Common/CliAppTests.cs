using Waxseal.Cli.Common;

namespace Waxseal.Cli.Tests.Common;

[Parallelizable(ParallelScope.All)]
internal sealed class CliAppTests
{
    [Test]
    public async Task NoArguments_ShowsHelp()
    {
        using var user = new CliUser();
        (await user.RunAsync()).ShouldSucceed().Stdout.ShouldContain("--rpc-url");
    }

    [Test]
    public async Task UnknownCommand_IsBadInput_AlsoAsAProcess()
    {
        using var user = new CliUser();
        var result = await user.StartProcess("frobnicate", "--json").Completion;
        result.ShouldFail(2, "'frobnicate'").Json["exitCode"]!.GetValue<int>().ShouldBe(2);
    }

    [TestCase("--private-key")]
    [TestCase("--account")]
    public async Task KeyTypedByMistake_IsNotEchoed(string option)
    {
        using var user = new CliUser();
        var key = string.Concat(Enumerable.Repeat("5e", 32));
        (await user.RunAsync(option, $"0x{key}")).ShouldFail(2, "--help").Stderr.ShouldNotContain(key);
    }

    [TestCase("--json", true)]
    [TestCase("--json YES", true)]
    [TestCase("--json=on", true)]
    [TestCase("--json 0", false)]
    [TestCase("--json Off", false)]
    [TestCase("--network --json", false)]
    [TestCase("--network= --json", true)]
    public void Flag_IsBareOrFollowedByAWord(string line, bool expected)
    {
        var root = new System.CommandLine.RootCommand();
        var json = Options.Flag("--json", "");
        root.Options.Add(json);
        root.Options.Add(Options.Text("--network", ""));

        var parsed = root.Parse(BooleanWords.Normalise(root, line.Split(' ')));

        parsed.Errors.ShouldBeEmpty();
        parsed.GetValue(json).ShouldBe(expected);
    }

    [Test]
    public void TerminalText_SpellsOutControlCharacters()
    {
        TerminalText.Line("a\e[2J\u009b\r\n\u202eé🙂").ShouldBe(@"a\u001b[2J\u009b\r\n\u202eé🙂");
        TerminalText.Block("a\r\nb\a").ShouldBe("a\nb\\u0007");
    }
}
