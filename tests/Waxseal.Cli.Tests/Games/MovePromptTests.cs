using System.Collections.Concurrent;
using System.Text;
using Waxseal.Cli.Common;
using Waxseal.Cli.Games;
using Waxseal.Cli.Tests.Common;
using Waxseal.Primitives;

namespace Waxseal.Cli.Tests.Games;

[Parallelizable]
internal sealed class MovePromptTests
{
    [Test]
    public async Task AtATerminal_ALineTypedBeforeTheQuestion_IsNotItsAnswer()
    {
        using BlockingCollection<string> typed = ["rock\n"];
        var host = new CliHost
        {
            Environment = _ => null,
            WorkingDirectory = "",
            Stdin = new Keyboard(typed),
            Stdout = Stream.Null,
            Stderr = new CapturedStream(),
            IsTerminal = true,
            DiscardTypeAhead = () => typed.TryTake(out _),
        };
        await using var run = new Invocation(null!, host, new Output(host, false, false), null!, default);
        using var prompt = new MovePrompt(run);

        var answer = prompt.AskAsync("Turn 2:", default);
        typed.Add("paper\n");

        (await answer).ShouldBe(Move.Paper);
    }

    /// <summary>Gives one line to each read, as a terminal does.</summary>
    private sealed class Keyboard(BlockingCollection<string> lines) : MemoryStream
    {
        public override int Read(byte[] buffer, int offset, int count) =>
            Encoding.UTF8.GetBytes(lines.Take(), buffer.AsSpan(offset, count));
    }
}
