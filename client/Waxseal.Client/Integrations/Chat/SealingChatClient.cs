using System.Runtime.CompilerServices;
using Microsoft.Extensions.AI;
using Waxseal.Client.Decisions.Gemini;

namespace Waxseal.Client.Decisions.Chat;

internal delegate Task<ChatSeal> SealAnswer(
    string prompt, string output, string modelVersion, ChatOptions? asked, CancellationToken cancellationToken);

/// <summary>Passes each call on, and seals what comes back.</summary>
/// <param name="inner">The client that answers.</param>
/// <param name="sealing">The caller's choices.</param>
/// <param name="fallback">The model of an answer for which neither it nor its request names one.</param>
/// <param name="seal">Commits an answer, or adds it to a batch or a trail.</param>
internal sealed class SealingChatClient(IChatClient inner, ChatSealOptions sealing, string? fallback, SealAnswer seal)
    : DelegatingChatClient(inner)
{
    public override async Task<ChatResponse> GetResponseAsync(
        IEnumerable<ChatMessage> messages, ChatOptions? options = null, CancellationToken cancellationToken = default)
    {
        var question = Prepare(messages, options);
        var response = await base.GetResponseAsync(question.Messages, question.Options, cancellationToken)
            .ConfigureAwait(false);
        var made = await SealAsync(question, response, cancellationToken).ConfigureAwait(false);
        (response.AdditionalProperties ??= [])[ChatSealing.SealKey] = made;
        return response;
    }

    public override async IAsyncEnumerable<ChatResponseUpdate> GetStreamingResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        var question = Prepare(messages, options);
        var stream = base.GetStreamingResponseAsync(question.Messages, question.Options, cancellationToken);
        var updates = new List<ChatResponseUpdate>();
        var isWithCaller = false;
        try
        {
            await foreach (var update in stream.ConfigureAwait(false))
            {
                updates.Add(update.Clone());
                if (sealing.HoldStream)
                    continue;
                isWithCaller = true;
                yield return update;
                isWithCaller = false;
            }
        }
        finally
        {
            // A caller that stops reading, perhaps at the finish reason, still acts on what it has read.
            if (isWithCaller && !cancellationToken.IsCancellationRequested)
                await SealAsync(question, updates.ToChatResponse(), cancellationToken).ConfigureAwait(false);
        }

        var made = await SealAsync(question, updates.ToChatResponse(), cancellationToken).ConfigureAwait(false);
        foreach (var update in sealing.HoldStream ? updates : [])
            yield return update;
        yield return new ChatResponseUpdate { AdditionalProperties = new() { [ChatSealing.SealKey] = made } };
    }

    // Done before the model is asked, so that a request which cannot be written down costs no tokens.
    private Question Prepare(IEnumerable<ChatMessage> messages, ChatOptions? options)
    {
        ArgumentNullException.ThrowIfNull(messages);
        List<ChatMessage> asked = [.. messages];
        var model = options?.ModelId ?? this.GetService<ChatClientMetadata>()?.DefaultModelId ?? fallback;
        var prompt = Transcript.OfQuestion(asked, options);
        if (!(sealing.GeminiEnvelope ?? GeminiEnvelope.IsGemini(model)))
            return new Question(asked, options, model, prompt, Settings: null);

        var (sent, settings) = GeminiOptions.Apply(options, model ?? "");
        return new Question(asked, sent, model, prompt, settings);
    }

    private Task<ChatSeal> SealAsync(Question question, ChatResponse answer, CancellationToken cancellationToken)
    {
        var model = (answer.ModelId is { Length: > 0 } named ? named : question.Model) ?? "unknown";
        var prompt = question.Settings is { } settings
            ? new GeminiEnvelope(question.Prompt, model, settings).Text
            : question.Prompt;
        return seal(prompt, Transcript.OfAnswer(answer), model, question.Options, cancellationToken);
    }

    private sealed record Question(
        List<ChatMessage> Messages, ChatOptions? Options, string? Model, string Prompt, GeminiSettings? Settings);
}
