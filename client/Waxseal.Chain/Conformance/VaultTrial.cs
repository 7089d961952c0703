using System.Collections.Concurrent;

namespace Waxseal.Chain;

/// <summary>One run of one check: two handles on the store, and a prefix that nothing else uses.</summary>
internal sealed class VaultTrial(Func<Task<IVault>> open, Func<IVault, Task>? breakLocks, CancellationToken token)
{
    private readonly ConcurrentStack<object> _owned = [];

    public string Prefix { get; } = $"conformance/{Guid.NewGuid():N}/";

    public IVault One { get; private set; } = null!;

    public IVault Other { get; private set; } = null!;

    public Func<IVault, Task>? BreakLocks => breakLocks;

    public CancellationToken Token => token;

    public static void Require(bool condition, string fault)
    {
        if (!condition)
            throw new VaultConformanceException(fault);
    }

    public async Task RunAsync(Func<VaultTrial, Task> check)
    {
        try
        {
            (One, Other) = (Own(await OpenAsync().ConfigureAwait(false)), Own(await OpenAsync().ConfigureAwait(false)));
            try
            {
                await check(this).ConfigureAwait(false);
            }
            finally
            {
                await ClearAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
        finally
        {
            foreach (var resource in _owned)
                await ConformanceRunner.CloseAsync(resource).ConfigureAwait(false);
        }
    }

    public Task<IVault> OpenAsync() => open();

    public T Own<T>(T resource)
    {
        if (resource is not null)
            _owned.Push(resource);
        return resource;
    }

    public Task<bool> WriteAsync(IVault vault, (string Name, string Value)[] additions, params string[] removals) =>
        vault.TryWriteAsync(
            [.. additions.Select(each => new VaultEntry(Prefix + each.Name, each.Value))],
            [.. removals.Select(name => Prefix + name)],
            token);

    public async Task AddAsync(params (string Name, string Value)[] additions) =>
        Require(await WriteAsync(One, additions).ConfigureAwait(false), "New keys were refused.");

    /// <summary>Requires the other handle to list exactly these entries, in this order.</summary>
    public async Task ExpectAsync(VaultRange range, string fault, params (string Name, string Value)[] expected)
    {
        range = range with { Prefix = Prefix + range.Prefix, After = range.After is { } name ? Prefix + name : null };
        var listed = await Other.ListAsync(range, token).ConfigureAwait(false);
        Require(listed.SequenceEqual(expected.Select(each => new VaultEntry(Prefix + each.Name, each.Value))), fault);
    }

    // The keys are filtered again, as a faulty vault may list what is not ours to remove.
    private async Task ClearAsync()
    {
        var listed = await Other.ListAsync(new VaultRange(Prefix), token).ConfigureAwait(false);
        var keys = listed.Select(entry => entry.Key).Where(key => key.StartsWith(Prefix, StringComparison.Ordinal));
        await Other.TryWriteAsync([], [.. keys], token).ConfigureAwait(false);
    }
}
