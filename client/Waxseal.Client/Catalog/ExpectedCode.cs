using Waxseal.Primitives;

namespace Waxseal.Client.Deployment;

/// <summary>Reads code that should be there. A node that lags or is at fault also answers that there is none.</summary>
internal static class ExpectedCode
{
    private const int Attempts = 3;

    /// <returns>Empty only if the node says so several times.</returns>
    public static async Task<byte[]> ReadAsync(
        ChainConnection chain, Address address, CancellationToken cancellationToken)
    {
        var backoff = chain.NewBackoff();
        for (var attempt = 1; ; attempt++)
        {
            var code = await chain.Node.GetCodeAsync(address, cancellationToken).ConfigureAwait(false);
            if (code.Length > 0 || attempt == Attempts)
                return code;
            await backoff.WaitAsync(cancellationToken).ConfigureAwait(false);
        }
    }
}
