using System.Runtime.ExceptionServices;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>
/// Runs a stream through the same steps on every core. Each thread owns one block: it fills it, works on it alongside
/// the others, then waits its turn at each step that must see the blocks in order. Memory is therefore fixed, and of
/// several failures the earliest in the stream is the one thrown.
/// </summary>
/// <param name="fill">Loads the next part of the stream, on one thread at a time; false at the end.</param>
/// <param name="work">Runs on many blocks at once.</param>
/// <param name="inOrder">Each sees every block in order, while the other steps go on with other blocks.</param>
internal sealed class BlockPipeline(Func<RowBlock, bool> fill, Action<RowBlock> work, params Action<RowBlock>[] inOrder)
{
    // Past this the ordered steps are the limit, and more threads would only hold more memory.
    private static readonly int MaxThreads = Math.Min(Environment.ProcessorCount, 16);

    private readonly Lock _filling = new();
    private readonly object _turns = new();
    private readonly long[] _nextAtStep = new long[inOrder.Length];
    private readonly List<Thread> _helpers = [];
    private long _blocksFilled;
    private bool _exhausted;
    private long _failedBlock = long.MaxValue;
    private ExceptionDispatchInfo? _failure;

    /// <summary>Runs to the end of the stream, on the calling thread and as many more as there is work for.</summary>
    public void Run(CancellationToken cancellationToken)
    {
        Work(cancellationToken);
        foreach (var helper in _helpers)
            helper.Join();
        _failure?.Throw();
    }

    private void Work(CancellationToken cancellationToken)
    {
        var block = new RowBlock();
        var number = 0L;
        try
        {
            while (TryFill(block, ref number, cancellationToken))
            {
                work(block);
                for (var step = 0; step < inOrder.Length && AwaitTurn(step, number); step++)
                {
                    inOrder[step](block);
                    PassTurn(step);
                }
            }
        }
        catch (Exception failure)
        {
            Fail(number, failure);
        }
    }

    private bool TryFill(RowBlock block, ref long number, CancellationToken cancellationToken)
    {
        lock (_filling)
        {
            if (_exhausted)
                return false;

            // Stays set if anything below throws, so no helper starts after a thread has left.
            _exhausted = true;
            number = _blocksFilled++;
            cancellationToken.ThrowIfCancellationRequested();
            block.Clear();
            if (!fill(block))
                return false;

            if (number > 0 && _helpers.Count + 1 < MaxThreads)
            {
                var helper = new Thread(() => Work(cancellationToken)) { IsBackground = true, Name = "Waxseal batch" };
                helper.Start();
                _helpers.Add(helper);
            }

            _exhausted = false;
            return true;
        }
    }

    private bool AwaitTurn(int step, long number)
    {
        lock (_turns)
        {
            while (number < _failedBlock && _nextAtStep[step] != number)
                Monitor.Wait(_turns);
            return number < _failedBlock;
        }
    }

    private void PassTurn(int step)
    {
        lock (_turns)
        {
            _nextAtStep[step]++;
            Monitor.PulseAll(_turns);
        }
    }

    private void Fail(long number, Exception failure)
    {
        lock (_filling)
            _exhausted = true;

        lock (_turns)
        {
            if (number < _failedBlock)
                (_failedBlock, _failure) = (number, ExceptionDispatchInfo.Capture(failure));
            Monitor.PulseAll(_turns);
        }
    }
}
