namespace Waxseal.Server.Startup;

/// <summary>Leaves signals to <see cref="ServerApp"/>, which must also hear them while the chain starts.</summary>
internal sealed class NoSignals : IHostLifetime
{
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
