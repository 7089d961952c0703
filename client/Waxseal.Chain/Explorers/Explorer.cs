using System.Net;
using System.Text.Json;
using Microsoft.Extensions.Logging;

namespace Waxseal.Chain;

/// <summary>What the explorers share: submit a job, poll it, and wait out a lagging index or a rate limit.</summary>
internal abstract class Explorer(ChainConnection chain, ExplorerOptions options)
{
    private const int MaxFaults = 5;
    private const int MaxMessageLength = 500;

    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(3);

    protected enum State
    {
        Verified,
        Refused,

        /// <summary>Ask the same again.</summary>
        Wait,

        /// <summary>Submit it again.</summary>
        Resubmit,
    }

    protected abstract string Name { get; }

    protected long ChainId => chain.Network.ChainId;

    protected ExplorerOptions Options => options;

    public async Task<List<SourceVerification>> VerifyAsync(
        HttpClient http, IReadOnlyList<ContractSource> sources, CancellationToken cancellationToken)
    {
        List<SourceVerification> results = [];
        Answer? outage = null;
        foreach (var source in sources)
        {
            chain.Logger.LogInformation("Verifying {Name} on {Explorer}.", source.Name, Name);
            var answer = outage ?? await SeeThroughAsync(http, source, cancellationToken).ConfigureAwait(false);
            if (answer.IsFault)
                outage = answer;
            results.Add(new(source.Name, Name, answer.State == State.Verified, Printable(answer.Message)));
        }

        return results;
    }

    protected static JsonElement Field(JsonElement json, string name) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(name, out var field) ? field : default;

    protected static string? Text(JsonElement json, string name) =>
        Field(json, name) is { ValueKind: JsonValueKind.String } field ? field.GetString() : null;

    /// <summary>The submission or, once there is a job, the question of how it stands.</summary>
    protected abstract HttpRequestMessage Request(ContractSource source, string? job);

    /// <returns>Null if it is not an answer of this API.</returns>
    protected abstract Answer? Read(JsonElement body, bool hasJob);

    private async Task<Answer> SeeThroughAsync(HttpClient http, ContractSource source, CancellationToken cancellation)
    {
        var (clock, faults) = (chain.TimeProvider, 0);
        var started = clock.GetTimestamp();
        var pause = chain.PollInterval < LongestPause ? chain.PollInterval : LongestPause;
        string? job = null;
        while (true)
        {
            var answer = await AskAsync(http, source, job, cancellation).ConfigureAwait(false);
            faults = answer.IsFault ? faults + 1 : 0;
            if (answer.State is State.Verified or State.Refused || faults == MaxFaults)
                return answer;
            if (clock.GetElapsedTime(started) > options.Timeout)
                return answer with { Message = $"It gave no result in time. Its last answer: {answer.Message}" };

            job = answer.State == State.Resubmit ? null : answer.Job ?? job;
            await Task.Delay(pause, clock, cancellation).ConfigureAwait(false);
        }
    }

    private async Task<Answer> AskAsync(
        HttpClient http, ContractSource source, string? job, CancellationToken cancellationToken)
    {
        using var request = Request(source, job);
        var host = request.RequestUri!.Authority;
        try
        {
            using var response = await http.SendAsync(request, cancellationToken).ConfigureAwait(false);
            var status = $"{host} answered with HTTP {(int)response.StatusCode}";
            if (response.StatusCode == HttpStatusCode.TooManyRequests)
                return new(State.Wait, $"{status}.");
            if (response.StatusCode >= HttpStatusCode.InternalServerError)
                return new(State.Wait, $"{status}.") { IsFault = true };

            var body = await response.Content.ReadAsByteArrayAsync(cancellationToken).ConfigureAwait(false);
            return Read(Parse(body), job is not null)
                ?? new(State.Wait, $"{status}, and not as {Name} does.") { IsFault = true };
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException
            && !cancellationToken.IsCancellationRequested)
        {
            return new(State.Wait, $"{host} cannot be reached: {error.Message}") { IsFault = true };
        }

        static JsonElement Parse(byte[] body)
        {
            try
            {
                return JsonSerializer.Deserialize<JsonElement>(body);
            }
            catch (JsonException)
            {
                return default;
            }
        }
    }

    // A server may quote the key, and its text goes to terminals.
    private string Printable(string message)
    {
        if (options.EtherscanApiKey is { Length: > 0 } key)
            message = message.Replace(key, "(key)", StringComparison.Ordinal);
        return string.Concat(message.Take(MaxMessageLength).Select(each => each is >= ' ' and <= '~' ? each : ' '));
    }

    protected sealed record Answer(State State, string Message, string? Job = null)
    {
        /// <summary>The server failed, and said nothing of the contract.</summary>
        public bool IsFault { get; init; }
    }
}
