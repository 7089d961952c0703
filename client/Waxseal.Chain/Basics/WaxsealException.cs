namespace Waxseal.Client;

/// <summary>The chain refused, or a check failed. The message is written for the person who has to act on it.</summary>
/// <param name="message">The cause, and what to do about it.</param>
/// <param name="innerException">The failure underneath, if there is one.</param>
public class WaxsealException(string message, Exception? innerException = null) : Exception(message, innerException);
