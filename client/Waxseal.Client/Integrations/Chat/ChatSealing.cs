using Microsoft.Extensions.AI;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Client.Trails;

namespace Waxseal.Client.Decisions.Chat;

/// <summary>Seals the answers of any <see cref="IChatClient"/>. If sealing fails, so does the call.</summary>
public static class ChatSealing
{
    /// <summary>
    /// The key in <see cref="ChatOptions.AdditionalProperties"/> for the id of a call's entry in a trail, such as an
    /// order number. Without it, the id is a new UUID.
    /// </summary>
    public const string EntryIdKey = "waxseal.entryId";

    internal const string SealKey = "waxseal.seal";

    /// <summary>Commits each answer, with what was asked, before the call completes.</summary>
    /// <param name="builder">The pipeline.</param>
    /// <param name="decisions">The client to commit with. Its vault keeps what a reveal needs.</param>
    /// <param name="options">Null for the defaults.</param>
    public static ChatClientBuilder UseWaxseal(
        this ChatClientBuilder builder, DecisionClient decisions, ChatSealOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentNullException.ThrowIfNull(decisions);
        return builder.Use(inner => new SealingChatClient(inner, options ?? new(), fallback: null, SealAsync));

        async Task<ChatSeal> SealAsync(
            string prompt, string output, string model, ChatOptions? asked, CancellationToken cancellation) =>
            new() { Receipt = await decisions.CommitAsync(prompt, output, model, cancellation).ConfigureAwait(false) };
    }

    /// <summary>Adds each answer, with what was asked, to a batch. It is durable before the call completes.</summary>
    /// <param name="builder">The pipeline.</param>
    /// <param name="batcher">The caller disposes it. Its model is used only for an answer that names none.</param>
    /// <param name="options">Null for the defaults.</param>
    public static ChatClientBuilder UseWaxseal(
        this ChatClientBuilder builder, DecisionBatcher batcher, ChatSealOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentNullException.ThrowIfNull(batcher);
        return builder.Use(inner => new SealingChatClient(inner, options ?? new(), batcher.ModelVersion, SealAsync));

        async Task<ChatSeal> SealAsync(
            string prompt, string output, string model, ChatOptions? asked, CancellationToken cancellation)
        {
            var id = await batcher.AddFromModelAsync(prompt, output, model, cancellation).ConfigureAwait(false);
            if (options is { WaitForBatch: true })
                await batcher.GetProofAsync(id, cancellation).ConfigureAwait(false);
            return new ChatSeal { DecisionId = id };
        }
    }

    /// <summary>
    /// Adds each answer to a trail, as the fields <c>prompt</c>, <c>output</c> and <c>model</c>. It is durable before
    /// the call completes.
    /// </summary>
    /// <param name="builder">The pipeline.</param>
    /// <param name="trail">The caller anchors it.</param>
    /// <param name="options">Null for the defaults.</param>
    public static ChatClientBuilder UseWaxseal(
        this ChatClientBuilder builder, Trail trail, ChatSealOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentNullException.ThrowIfNull(trail);
        if (options is { WaitForBatch: true })
            throw new ArgumentException("WaitForBatch needs a batcher. A trail is anchored by its caller.");
        return builder.Use(inner => new SealingChatClient(inner, options ?? new(), fallback: null, SealAsync));

        async Task<ChatSeal> SealAsync(
            string prompt, string output, string model, ChatOptions? asked, CancellationToken cancellation)
        {
            var id = (asked?.AdditionalProperties?.GetValueOrDefault(EntryIdKey) ?? Guid.CreateVersion7()).ToString()!;
            var fields = new Dictionary<string, string> { ["prompt"] = prompt, ["output"] = output, ["model"] = model };
            await trail.AddAsync(new(id, fields), cancellation).ConfigureAwait(false);
            return new ChatSeal { EntryId = id };
        }
    }

    /// <summary>Where the answer was sealed, or null if it was not.</summary>
    public static ChatSeal? GetSeal(this ChatResponse response) => SealIn(response?.AdditionalProperties);

    /// <summary>Where the answer was sealed, on a stream's last update; null on the others.</summary>
    public static ChatSeal? GetSeal(this ChatResponseUpdate update) => SealIn(update?.AdditionalProperties);

    private static ChatSeal? SealIn(AdditionalPropertiesDictionary? properties) =>
        properties?.GetValueOrDefault(SealKey) as ChatSeal;
}
