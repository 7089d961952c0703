namespace Waxseal.Client.Channels;

/// <summary>
/// How a channel's players reach each other. It need not be trusted: the client authenticates every link and every
/// message, and sends again whatever a broken link may have lost.
/// </summary>
public interface IChannelTransport : IDisposable
{
    /// <summary>
    /// The host's transport waits for the next caller, and is asked again at once. The guest's calls the host, and is
    /// asked again when that link breaks.
    /// </summary>
    /// <exception cref="IOException">No link could be made this time.</exception>
    Task<IChannelLink> ConnectAsync(CancellationToken cancellationToken);
}

/// <summary>One connection, which carries whole messages in order. One send and one receive may run at once.</summary>
public interface IChannelLink : IDisposable
{
    /// <summary>Sends one message, which is UTF-8 JSON.</summary>
    /// <exception cref="IOException">The link is broken.</exception>
    Task SendAsync(ReadOnlyMemory<byte> message, CancellationToken cancellationToken);

    /// <summary>Waits for one message, and returns its length.</summary>
    /// <exception cref="IOException">The link is broken, or the message does not fit the buffer.</exception>
    Task<int> ReceiveAsync(Memory<byte> buffer, CancellationToken cancellationToken);
}
