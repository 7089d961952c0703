using Waxseal.Client;

namespace Waxseal;

/// <summary>What may be logged of an error. A message that Waxseal did not write may quote a secret.</summary>
internal static class SafeMessage
{
    public static string Of(Exception error) =>
        error is WaxsealException ? error.Message : $"A step failed with {error.GetType().Name}.";
}
