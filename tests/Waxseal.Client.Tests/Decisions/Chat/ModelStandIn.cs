using System.ClientModel;
using System.ClientModel.Primitives;
using System.Text.Json;
using Microsoft.Extensions.AI;
using OpenAI.Chat;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Decisions.Chat;

/// <summary>Has a loopback server answer in the chat-completions protocol, which Gemini also speaks.</summary>
internal static class ModelStandIn
{
    /// <summary>OpenAI's own client, whose every request gets these deltas: as one message, or as a stream.</summary>
    public static IChatClient Answering(FaultProxy server, string model, params object[] deltas)
    {
        _ = server.On(_ => true, call => Task.FromResult<ProxyReply?>(new(Reply(call.Body))), int.MaxValue);
        return ClientOf(server, model);

        string Reply(string request) => request.Contains("\"stream\":true")
            ? string.Concat(deltas.Select(delta => $"data: {Chunk(new { delta })}\n\n")) + "data: [DONE]\n\n"
            : Chunk(new { message = deltas.Single(), finish_reason = "stop" });

        string Chunk(object choice) =>
            JsonSerializer.Serialize(new { id = "1", created = 1, model = $"{model}-001", choices = new[] { choice } });
    }

    public static object Says(string content) => new { role = "assistant", content };

    public static IChatClient ClientOf(FaultProxy server, string model)
    {
        var options = new OpenAI.OpenAIClientOptions { Endpoint = server.Url, RetryPolicy = new ClientRetryPolicy(0) };
        return new ChatClient(model, new ApiKeyCredential("none"), options).AsIChatClient();
    }
}
