using Microsoft.Extensions.Logging;

namespace Waxseal.Chain;

/// <summary>Lets a loop ride out a node that has stopped answering, for as long as the connection allows.</summary>
internal sealed class Outage(ChainSession chain)
{
    private long? _since;

    /// <summary>For an exception filter: true while the loop should pause and go round again.</summary>
    public bool Tolerates(NodeUnreachableException error)
    {
        if (_since is null && chain.OutageTimeout > TimeSpan.Zero)
            chain.Logger.LogWarning("{Cause} Still trying.", error.Message);
        return chain.Clock.GetElapsedTime(_since ??= chain.Clock.GetTimestamp()) < chain.OutageTimeout;
    }

    /// <summary>To be called after each round in which the node answered.</summary>
    public void End() => _since = null;
}
