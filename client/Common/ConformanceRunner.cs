namespace Waxseal;

/// <summary>What the conformance suites of all kinds of store share.</summary>
internal static class ConformanceRunner
{
    /// <summary>Runs one check under a time limit.</summary>
    /// <param name="checks">The suite's checks, by name.</param>
    /// <param name="check">The name of the one to run.</param>
    /// <param name="timeout">How long it may take.</param>
    /// <param name="run">Runs a check, with a token that the time limit cancels.</param>
    /// <param name="fail">Makes the suite's exception from a message and a cause.</param>
    /// <param name="cancellationToken">Stops the check.</param>
    public static async Task RunAsync<TCheck>(
        IReadOnlyDictionary<string, TCheck> checks,
        string check,
        TimeSpan timeout,
        Func<TCheck, CancellationToken, Task> run,
        Func<string, Exception, Exception> fail,
        CancellationToken cancellationToken)
    {
        if (!checks.TryGetValue(check, out var found))
            throw new ArgumentException($"There is no check named {check}.", nameof(check));

        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        limit.CancelAfter(timeout);
        var token = limit.Token;
        try
        {
            await Task.Run(() => run(found, token), token).WaitAsync(token).ConfigureAwait(false);
        }
        catch (Exception error) when (!cancellationToken.IsCancellationRequested)
        {
            var cause = limit.IsCancellationRequested ? $"It did not finish in {timeout}." : error.Message;
            throw fail($"{check}: {cause}", error);
        }
    }

    /// <summary>Disposes a handle on a store, in whichever way it allows.</summary>
    public static async Task CloseAsync(object resource)
    {
        if (resource is IAsyncDisposable asynchronous)
            await asynchronous.DisposeAsync().ConfigureAwait(false);
        else
            (resource as IDisposable)?.Dispose();
    }
}
