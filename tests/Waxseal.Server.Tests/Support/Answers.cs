using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;

namespace Waxseal.Server.Tests.Support;

/// <summary>Short ways to call the API and to check what it answers.</summary>
internal static class Answers
{
    public static Task<HttpResponseMessage> PostJsonAsync(this HttpClient client, string path, string json) =>
        client.PostAsync(path, new StringContent(json, Encoding.UTF8, "application/json"));

    public static Task<HttpResponseMessage> AddEntryAsync(
        this HttpClient client, string trail, string id, object fields) =>
        client.PostAsJsonAsync($"{trail}/entries", new { id, fields });

    /// <returns>The trail's path.</returns>
    public static async Task<string> NewTrailAsync(this HttpClient client, string? name = null)
    {
        var path = $"/v1/trails/{Uri.EscapeDataString(name ?? Guid.NewGuid().ToString())}";
        await client.PutAsync(path, null).ShouldBeOkAsync();
        return path;
    }

    public static async Task<JsonNode> ShouldBeOkAsync(this Task<HttpResponseMessage> sending)
    {
        using var response = await sending;
        var body = await response.Content.ReadAsStringAsync();
        ((int)response.StatusCode).ShouldBe(200, body);
        return JsonNode.Parse(body)!;
    }

    /// <returns>The problem's detail.</returns>
    public static async Task<string> ShouldBeProblemAsync(
        this Task<HttpResponseMessage> sending, int status, string code)
    {
        using var response = await sending;
        var body = await response.Content.ReadAsStringAsync();
        ((int)response.StatusCode).ShouldBe(status, body);
        response.Content.Headers.ContentType!.MediaType.ShouldBe("application/problem+json");
        var problem = JsonNode.Parse(body)!;
        ((int)problem["status"]!, (string)problem["code"]!).ShouldBe((status, code), body);
        return (string)problem["detail"]!;
    }

    /// <summary>Waits for background work, for longer than a busy machine could need.</summary>
    public static async Task EventuallyAsync(Func<Task<bool>> condition)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (!await condition())
            await Task.Delay(50, limit.Token);
    }
}
