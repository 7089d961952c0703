using Waxseal.Cli.Common;
using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Cli.Games;

/// <summary>Reads moves from stdin, one a line: typed in answer to a question, or piped.</summary>
internal sealed class MovePrompt(Invocation run) : IDisposable
{
    private const int LongestLine = 256;

    private readonly SemaphoreSlim _oneAtATime = new(1);
    private readonly StreamReader _input = new(run.Host.Stdin, leaveOpen: true);
    private Task<string?>? _reading;

    /// <summary>While true, nothing may redraw the line that the player is typing on.</summary>
    public bool IsAsking => _oneAtATime.CurrentCount == 0;

    public async Task<Move> AskAsync(string question, CancellationToken cancellationToken)
    {
        await _oneAtATime.WaitAsync(cancellationToken);
        try
        {
            if (run.Host.IsTerminal)
                DiscardTypeAhead();
            while (true)
            {
                if (run.Host.IsTerminal)
                    run.Output.Prompt($"{question} [r]ock, [p]aper or [s]cissors? ");
                var line = await ReadLineAsync(cancellationToken)
                    ?? throw new ArgumentException(
                        "There is no move to read from stdin. Give --move, or --moves for many turns.");
                try
                {
                    return Strategy.ParseMove(line);
                }
                catch (FormatException error) when (run.Host.IsTerminal)
                {
                    run.Output.Progress(error.Message);
                }
            }
        }
        catch (OperationCanceledException) when (run.Host.IsTerminal)
        {
            run.Output.Progress("");
            throw;
        }
        finally
        {
            _oneAtATime.Release();
        }
    }

    public void Dispose() => _input.Dispose();

    // A move typed twice, or too late for its turn, would be sealed before the player had seen this question.
    private void DiscardTypeAhead()
    {
        if (_reading is { IsCompleted: false })
            return;

        _reading = null;
        run.Host.DiscardTypeAhead?.Invoke();
    }

    // A read of the console cannot be cancelled, so one that is still waiting answers the next question.
    private async Task<string?> ReadLineAsync(CancellationToken cancellationToken)
    {
        var line = await (_reading ??= Task.Run(ReadLine, CancellationToken.None)).WaitAsync(cancellationToken);
        _reading = null;
        return line;
    }

    private string? ReadLine()
    {
        var line = new System.Text.StringBuilder();
        while (line.Length < LongestLine && _input.Read() is var next and not '\n')
        {
            if (next < 0)
                return line.Length == 0 ? null : line.ToString();
            line.Append((char)next);
        }

        return line.ToString();
    }
}
