using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>
/// Calls views. One that is asked alone goes at once; those asked at about the same time share a request. An answer
/// always comes from a request that started after it was asked for.
/// </summary>
internal sealed class ViewReader(ChainSession chain)
{
    private const int MaxPauses = 10;

    private readonly Lock _lock = new();
    private readonly ViewBatcher _batcher = new(chain);
    private List<ViewRequest> _gathered = [];
    private int _unanswered;
    private int _expected;

    /// <param name="to">The contract.</param>
    /// <param name="data">The call. It must not depend on who makes it.</param>
    /// <param name="block">Null for the latest.</param>
    /// <param name="cancellationToken">Stops the wait.</param>
    public async Task<byte[]> CallAsync(Address to, byte[] data, long? block, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var request = new ViewRequest(to, data, block, cancellationToken);
        bool isFirst;
        lock (_lock)
        {
            _unanswered++;
            _gathered.Add(request);
            isFirst = _gathered.Count == 1;
        }

        try
        {
            if (isFirst)
                _ = GatherAsync();
            return await request.Answer.Task.WaitAsync(cancellationToken).ConfigureAwait(false);
        }
        finally
        {
            lock (_lock)
                _unanswered--;
        }
    }

    /// <summary>Says that about this many views are on their way, so that the first waits for the rest.</summary>
    public void Expect(int count)
    {
        lock (_lock)
            _expected = Math.Max(_expected, count);
    }

    private async Task GatherAsync()
    {
        List<ViewRequest> requests;
        for (var (pauses, seen) = (0, 0); ; pauses++)
        {
            int crowd;
            lock (_lock)
            {
                crowd = Math.Max(_unanswered, _expected);
                if (crowd <= 1 || _gathered.Count == seen || pauses == MaxPauses)
                {
                    // Callers that are answered together tend to ask again together, so expect as many next time.
                    (requests, _gathered) = (_gathered, []);
                    _expected = Math.Max(requests.Count, _expected / 2);
                    break;
                }

                seen = _gathered.Count;
            }

            // Keep gathering until a pause brings no more requests. The more there are, the longer the pause.
            await Task.Delay(TimeSpan.FromMilliseconds(Math.Clamp(crowd / 10, 1, 50)), chain.Clock)
                .ConfigureAwait(false);
        }

        foreach (var ofBlock in requests.OrderBy(request => request.Deadline).GroupBy(request => request.Block))
            _ = _batcher.AnswerAsync([.. ofBlock]);
    }
}
