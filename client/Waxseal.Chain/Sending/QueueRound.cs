using System.Collections.Concurrent;

namespace Waxseal.Chain;

/// <summary>What a key's waiting transactions ask and do at one head: once, however many they are.</summary>
internal sealed class QueueRound(NonceQueue queue, BlockHeader head)
{
    private readonly long _startedAt = queue.Chain.Clock.GetTimestamp();
    private readonly Dictionary<string, Task> _answers = [];
    private readonly ConcurrentDictionary<(string, long), bool> _done = new();

    public BlockHeader Head => head;

    public bool IsCurrentAt(BlockHeader other) =>
        other == head && queue.Chain.Clock.GetElapsedTime(_startedAt) < queue.Chain.PollInterval;

    /// <summary>The key's count of transactions as of a block's <see cref="Blocks.Tag"/>, or "pending".</summary>
    public Task<long> CountAsync(string block, CancellationToken cancellationToken) =>
        AskAsync(block, token => queue.Chain.Node.GetNonceAsync(queue.From, block, token), cancellationToken);

    public Task<Fees> GetMarketAsync(CancellationToken cancellationToken) =>
        AskAsync("fees", token => queue.Limits.SuggestFeesAsync(head, token), cancellationToken);

    /// <summary>True for only the first task that wants to do this to a nonce.</summary>
    public bool IsFirstTo(string action, long nonce) => _done.TryAdd((action, nonce), true);

    private Task<T> AskAsync<T>(string name, Func<CancellationToken, Task<T>> ask, CancellationToken cancellationToken)
    {
        // The most urgent transaction may come to wait for this answer.
        using var urgency = Urgency.Until(DateTimeOffset.MinValue);
        lock (_answers)
        {
            if (_answers.GetValueOrDefault(name) is null or { IsFaulted: true })
                _answers[name] = ask(queue.Chain.Node.Closing);
            return ((Task<T>)_answers[name]).WaitAsync(cancellationToken);
        }
    }
}
