using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.AI;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Client.Decisions.Gemini;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Chat;

/// <summary>Chat messages as the text that is sealed: one plain message as itself, and anything more as JSON.</summary>
internal static class Transcript
{
    private const string Format = "waxseal-chat-v1";
    private const string Opening = $$"""{"format":"{{Format}}""";

    public static string OfQuestion(IList<ChatMessage> messages, ChatOptions? options) =>
        options?.Instructions is null && options?.ConversationId is null && Plain(messages, ChatRole.User) is { } text
            ? text
            : Write(messages, options);

    public static string OfAnswer(ChatResponse answer) =>
        Plain(answer.Messages, ChatRole.Assistant) ?? Write(answer.Messages, options: null);

    // Text that opens as a transcript or an envelope does is put inside a transcript, so that it passes for neither.
    private static string? Plain(IList<ChatMessage> messages, ChatRole role) =>
        messages is [{ AuthorName: null } only]
        && only.Role == role
        && Said(only).All(content => content is TextContent)
        && !only.Text.StartsWith(Opening, StringComparison.Ordinal)
        && !GeminiEnvelope.IsClaimedBy(only.Text)
            ? only.Text
            : null;

    private static string Write(IList<ChatMessage> messages, ChatOptions? options)
    {
        var transcript = new JsonObject { ["format"] = Format };
        if (options?.Instructions is { } instructions)
            transcript["instructions"] = instructions;
        if (options?.ConversationId is { } conversationId)
            transcript["conversationId"] = conversationId;
        transcript["messages"] = new JsonArray([.. messages.Select(NodeOf)]);
        return ClawJson.Compact(transcript);
    }

    // Token counts and a model's private reasoning are no part of what it said.
    private static IEnumerable<AIContent> Said(ChatMessage message) => message.Contents
        .Where(content => content is not (UsageContent or TextReasoningContent or TextContent { Text: "" }));

    private static JsonObject NodeOf(ChatMessage message)
    {
        var node = new JsonObject { ["role"] = message.Role.Value };
        if (message.AuthorName is { } name)
            node["name"] = name;
        node["content"] = new JsonArray([.. Said(message).Select(NodeOf)]);
        return node;
    }

    private static JsonObject NodeOf(AIContent content) => content switch
    {
        TextContent text => new() { ["text"] = text.Text },
        FunctionCallContent call =>
            new() { ["call"] = call.CallId, ["function"] = call.Name, ["arguments"] = Serialize(call.Arguments) },
        FunctionResultContent result => new() { ["resultOf"] = result.CallId, ["result"] = Serialize(result.Result) },
        // One picture is more than a reveal can hold.
        DataContent data => new() { ["mediaType"] = data.MediaType, ["sha256"] = $"{Sha256.Hash(data.Data.Span)}" },
        UriContent link => new() { ["mediaType"] = link.MediaType, ["uri"] = link.Uri.OriginalString },
        _ => new() { ["type"] = content.GetType().Name, ["value"] = Serialize(content) },
    };

    private static JsonNode? Serialize(object? value) =>
        JsonSerializer.SerializeToNode(value, value?.GetType() ?? typeof(object), AIJsonUtilities.DefaultOptions);
}
