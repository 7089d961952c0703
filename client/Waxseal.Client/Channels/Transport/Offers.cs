using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Channels;

/// <summary>A guest's first call to a host, before anything is staked.</summary>
internal static class Offers
{
    /// <summary>Keeps calling for a while, as the host may be starting.</summary>
    /// <returns>The id of the channel on offer, which is in the guest's own contract, or why there is none.</returns>
    public static async Task<(long Id, string? Failure)> AskAsync(
        IChannelTransport transport,
        ChainConnection chain,
        Address contract,
        TimeSpan patience,
        CancellationToken cancellationToken)
    {
        using var timer = new CancellationTokenSource(
            patience < PeerConnection.GreetingTime ? patience : PeerConnection.GreetingTime, chain.TimeProvider);
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, timer.Token);
        var (backoff, cause) = (PeerConnection.NewBackoff(chain.TimeProvider), "it did not answer");
        try
        {
            while (true)
            {
                try
                {
                    using var link = await transport.ConnectAsync(limit.Token).ConfigureAwait(false);
                    var offer = await ChannelMessage.ReceiveAsync<OfferMessage>(link, limit.Token)
                        .ConfigureAwait(false);
                    return (offer.ChannelId, Objection(offer, chain.Network, contract));
                }
                catch (IOException error)
                {
                    cause = error.Message.TrimEnd('.');
                }

                await backoff.WaitAsync(limit.Token).ConfigureAwait(false);
            }
        }
        catch (OperationCanceledException) when (!cancellationToken.IsCancellationRequested)
        {
            return (0, $"The host made no offer: {cause}.");
        }
    }

    private static string? Objection(OfferMessage offer, Network network, Address contract) => offer switch
    {
        { ProtocolVersion: not ChannelMessage.Version } =>
            $"The host speaks version {offer.ProtocolVersion} of the protocol, "
            + $"and this program {ChannelMessage.Version}.",
        _ when offer.ChainId != network.ChainId =>
            $"The host plays on chain {offer.ChainId}, and you are on {network}.",
        _ when offer.Contract != contract => $"The host plays in contract {offer.Contract}, and yours is {contract}.",
        { ChannelId: < 1 } => "The host's offer names no channel.",
        _ => null,
    };
}
