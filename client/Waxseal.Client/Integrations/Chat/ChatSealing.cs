using Microsoft.Extensions.AI;
using Waxseal.Client.Decisions.Batches;

namespace Waxseal.Client.Decisions.Chat;

/// <summary>Seals the answers of any <see cref="IChatClient"/>. If sealing fails, so does the call.</summary>
public static class ChatSealing
{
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
        return builder.Use(inner => new SealingChatClient(inner, options ?? new(), fixedModel: null, SealAsync));

        async Task<ChatSeal> SealAsync(string prompt, string output, string model, CancellationToken cancellation) =>
            new() { Receipt = await decisions.CommitAsync(prompt, output, model, cancellation).ConfigureAwait(false) };
    }

    /// <summary>Adds each answer, with what was asked, to a batch. It is durable before the call completes.</summary>
    /// <param name="builder">The pipeline.</param>
    /// <param name="batcher">The caller disposes it. Every answer is sealed under its model version.</param>
    /// <param name="options">Null for the defaults.</param>
    public static ChatClientBuilder UseWaxseal(
        this ChatClientBuilder builder, DecisionBatcher batcher, ChatSealOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentNullException.ThrowIfNull(batcher);
        return builder.Use(inner => new SealingChatClient(inner, options ?? new(), batcher.ModelVersion, SealAsync));

        async Task<ChatSeal> SealAsync(string prompt, string output, string model, CancellationToken cancellation)
        {
            var id = await batcher.AddAsync(prompt, output, cancellation).ConfigureAwait(false);
            if (options is { WaitForBatch: true })
                await batcher.GetProofAsync(id, cancellation).ConfigureAwait(false);
            return new ChatSeal { DecisionId = id };
        }
    }

    /// <summary>Where the answer was sealed, or null if it was not.</summary>
    public static ChatSeal? GetSeal(this ChatResponse response) => SealIn(response?.AdditionalProperties);

    /// <summary>Where the answer was sealed, on a stream's last update; null on the others.</summary>
    public static ChatSeal? GetSeal(this ChatResponseUpdate update) => SealIn(update?.AdditionalProperties);

    private static ChatSeal? SealIn(AdditionalPropertiesDictionary? properties) =>
        properties?.GetValueOrDefault(SealKey) as ChatSeal;
}
