using System.Text.Json;
using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Client.Channels;

/// <summary>What the players say to each other, as JSON.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(OfferMessage), "offer")]
[JsonDerivedType(typeof(HelloMessage), "hello")]
[JsonDerivedType(typeof(CommitMessage), "commit")]
[JsonDerivedType(typeof(SignMessage), "sign")]
[JsonDerivedType(typeof(RevealMessage), "reveal")]
internal abstract record ChannelMessage
{
    public const int Version = 1;
    public const int MaxBytes = 1024;

    private static readonly JsonSerializerOptions Json =
        new(WaxsealJson.Strict) { AllowOutOfOrderMetadataProperties = true };

    /// <exception cref="IOException">
    /// The link broke, or the message is oversized, malformed or not of this kind.
    /// </exception>
    public static async Task<TMessage> ReceiveAsync<TMessage>(IChannelLink link, CancellationToken cancellationToken)
        where TMessage : ChannelMessage
    {
        var buffer = new byte[MaxBytes];
        var length = await link.ReceiveAsync(buffer, cancellationToken).ConfigureAwait(false);
        try
        {
            return JsonSerializer.Deserialize<ChannelMessage>(buffer.AsSpan(0, length), Json) as TMessage
                ?? throw new IOException("A message came out of order.");
        }
        catch (Exception error) when (error is not IOException)
        {
            // Each field's own parser may object, and none of their messages should quote a stranger's text.
            throw new IOException("A message is malformed.", error);
        }
    }

    public Task SendAsync(IChannelLink link, CancellationToken cancellationToken) =>
        link.SendAsync(JsonSerializer.SerializeToUtf8Bytes(this, Json), cancellationToken);
}

/// <summary>The host's first words on every link. They only point at the chain, where the terms are.</summary>
internal sealed record OfferMessage(
    int ProtocolVersion, long ChainId, Address Contract, long ChannelId, Hash32 Challenge) : ChannelMessage
{
    /// <summary>An offer in this version of the protocol, which has yet to be given a challenge.</summary>
    public static OfferMessage Of(long chainId, Address contract, long id) =>
        new(Version, chainId, contract, id, default);
}

/// <summary>A signed <c>Greeting</c> for the other side's challenge, and the sender's own challenge.</summary>
internal sealed record HelloMessage(Signature Signature, Hash32 Challenge) : ChannelMessage;

internal abstract record TurnMessage(ushort Turn) : ChannelMessage;

internal sealed record CommitMessage(ushort Turn, Hash32 Commitment, Signature Signature) : TurnMessage(Turn);

internal sealed record SignMessage(ushort Turn, Signature Signature) : TurnMessage(Turn);

/// <summary>It needs no signature, as only its sender could know what opens their commitment.</summary>
internal sealed record RevealMessage(ushort Turn, Move Move, Salt Salt) : TurnMessage(Turn);
