namespace Waxseal.Client.Chain;

/// <summary>The node gave no usable answer, even after retries.</summary>
/// <param name="message">What failed. It names the node's host only, as the rest of a URL may hold an API key.</param>
/// <param name="innerException">The last failure.</param>
public sealed class NodeUnreachableException(string message, Exception? innerException = null)
    : WaxsealException(message, innerException);
