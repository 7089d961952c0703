namespace Waxseal.Harness;

/// <summary>
/// Lends out nodes, so that tests can run in parallel without starting one each. It starts a node only when none
/// with the same options is idle.
/// </summary>
public sealed class NodePool : IAsyncDisposable
{
    private readonly List<(DevNode Node, Snapshot Genesis)> idle = [];
    private bool disposed;

    /// <summary>The pool of this process. Its nodes end with the process.</summary>
    public static NodePool Shared { get; } = new();

    /// <summary>Borrows a node whose chain is empty. Dispose the lease to give it back.</summary>
    /// <param name="options"><see cref="NodeOptions.ForTests"/> by default.</param>
    /// <param name="cancellationToken">Cancels the start of a new node.</param>
    public async Task<NodeLease> RentAsync(NodeOptions? options = null, CancellationToken cancellationToken = default)
    {
        options = (options ?? NodeOptions.ForTests).Resolve();
        lock (idle)
        {
            ObjectDisposedException.ThrowIf(disposed, this);
            var index = idle.FindLastIndex(entry => entry.Node.Options == options);
            if (index >= 0)
            {
                var (reused, genesis) = idle[index];
                idle.RemoveAt(index);
                return new NodeLease(reused, () => ReturnAsync(reused, genesis));
            }
        }

        var node = await DevNode.StartAsync(options, cancellationToken).ConfigureAwait(false);
        var start = await node.SnapshotAsync().ConfigureAwait(false);
        return new NodeLease(node, () => ReturnAsync(node, start));
    }

    /// <summary>Stops the idle nodes. Those on loan stop when they are given back.</summary>
    public async ValueTask DisposeAsync()
    {
        List<DevNode> nodes;
        lock (idle)
        {
            disposed = true;
            nodes = [.. idle.Select(entry => entry.Node)];
            idle.Clear();
        }

        foreach (var node in nodes)
            await node.DisposeAsync().ConfigureAwait(false);
    }

    private async Task ReturnAsync(DevNode node, Snapshot genesis)
    {
        node.EndLoan();
        // A node that mines by the clock would not stay empty, and one on a chosen port would keep it taken.
        var reusable = node.Options is { BlockTime: null, Port: 0 }
            && await TryRestoreAsync(genesis).ConfigureAwait(false);
        lock (idle)
        {
            if (reusable && !disposed)
            {
                idle.Add((node, genesis));
                return;
            }
        }

        await node.DisposeAsync().ConfigureAwait(false);
    }

    private static async Task<bool> TryRestoreAsync(Snapshot genesis)
    {
        try
        {
            await genesis.RestoreAsync().ConfigureAwait(false);
            return true;
        }
        catch (Exception error) when (error is NodeException or InvalidOperationException)
        {
            return false;
        }
    }
}

/// <summary>A node on loan from a <see cref="NodePool"/>.</summary>
public sealed class NodeLease : IAsyncDisposable
{
    private Func<Task>? giveBack;

    internal NodeLease(DevNode node, Func<Task> giveBack)
    {
        Node = node;
        this.giveBack = giveBack;
    }

    /// <summary>The node, for the holder's use alone.</summary>
    public DevNode Node { get; }

    /// <summary>Empties the chain and gives the node back.</summary>
    public ValueTask DisposeAsync() => new(Interlocked.Exchange(ref giveBack, null)?.Invoke() ?? Task.CompletedTask);
}
