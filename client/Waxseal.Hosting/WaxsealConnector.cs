using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Waxseal.Client.Vault;
using Waxseal.Primitives;

namespace Waxseal.Hosting;

/// <summary>
/// Gives a host's one connection. It is opened on first use, so that the host starts while the node is down.
/// </summary>
public sealed class WaxsealConnector : IAsyncDisposable, IDisposable
{
    private readonly Lock _gate = new();
    private readonly CancellationTokenSource _closing = new();
    private readonly HostSettings _settings;
    private readonly IGameKind[] _gameKinds;
    private readonly ISigner? _signer;
    private Task<WaxsealConnection>? _opening;
    private bool _disposed;

    internal WaxsealConnector(
        HostSettings settings,
        IServiceProvider services,
        Func<IServiceProvider, ConnectionOptions, ConnectionOptions>? configure)
    {
        var signer = services.GetService<ISigner>();
        if (signer is not null && settings.PrivateKey is not null)
            throw new InvalidOperationException("Waxseal has both a PrivateKey setting and an ISigner. Remove one.");

        var options = settings.Options with
        {
            Logger = services.GetService<ILoggerFactory>()?.CreateLogger("Waxseal") ?? settings.Options.Logger,
            Vault = services.GetService<IVault>(),
            TimeProvider = services.GetService<TimeProvider>() ?? TimeProvider.System,
        };
        (_settings, _signer) = (settings, signer ?? settings.PrivateKey);
        _gameKinds = [.. services.GetServices<IGameKind>()];
        Options = configure?.Invoke(services, options) ?? options;
        Options.Validate();
    }

    /// <summary>The options that the connection has, or will have.</summary>
    public ConnectionOptions Options { get; }

    internal bool CanWrite => _signer is not null;

    /// <summary>The connection, which the host disposes. If it cannot be opened, the next call tries again.</summary>
    /// <param name="cancellationToken">Stops this caller's wait, and not the attempt that others share.</param>
    /// <exception cref="Client.Chain.NodeUnreachableException">The node has not answered yet.</exception>
    public Task<WaxsealConnection> GetConnectionAsync(CancellationToken cancellationToken = default)
    {
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            if (_opening is null or { IsCompleted: true, IsCompletedSuccessfully: false })
            {
                var closing = _closing.Token;
                _opening = Task.Run(() => OpenAsync(closing), closing);
            }

            return _opening.WaitAsync(cancellationToken);
        }
    }

    /// <summary>Closes the connection.</summary>
    public async ValueTask DisposeAsync()
    {
        lock (_gate)
        {
            if (_disposed)
                return;
            _disposed = true;
        }

        await _closing.CancelAsync().ConfigureAwait(false);
        if (_opening is not null)
        {
            await ((Task)_opening).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (_opening.IsCompletedSuccessfully)
                await (await _opening.ConfigureAwait(false)).DisposeAsync().ConfigureAwait(false);
        }

        _closing.Dispose();
    }

    /// <inheritdoc cref="DisposeAsync"/>
    public void Dispose() => DisposeAsync().AsTask().GetAwaiter().GetResult();

    private async Task<WaxsealConnection> OpenAsync(CancellationToken cancellationToken)
    {
        var connection = await WaxsealConnection.OpenAsync(_settings.RpcUrl, _signer, Options, cancellationToken)
            .ConfigureAwait(false);
        try
        {
            foreach (var kind in _gameKinds)
                connection.AddGameKind(kind);
            return connection;
        }
        catch (ArgumentException)
        {
            await connection.DisposeAsync().ConfigureAwait(false);
            throw;
        }
    }
}
