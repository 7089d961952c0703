using System.Collections.Concurrent;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json;

namespace Waxseal.Server.Tests.Instances;

/// <summary>
/// Writers that add entries as a careful client would: each is offered to any instance until one acknowledges it.
/// </summary>
internal sealed class EntryLoad(HttpClient[] instances, string[] trails, CancellationToken limit)
{
    private readonly ConcurrentDictionary<(string Trail, string Id), long> _acknowledged = [];
    private volatile bool _isStopping;
    private int _retries;

    public int Count => _acknowledged.Count;

    public int Retries => _retries;

    public static string OutputOf(string id) => $"The answer to {id}";

    /// <summary>A trail's ids, by the index that each was given.</summary>
    public IEnumerable<(long Index, string Id)> Of(string trail) =>
        _acknowledged.Where(each => each.Key.Trail == trail).Select(each => (each.Value, each.Key.Id)).Order();

    public Task RunAsync(int writers, Random seeds) =>
        Task.WhenAll(Enumerable.Range(0, writers).Select(writer => WriteAsync(writer, new Random(seeds.Next()))));

    /// <summary>Each writer sees its last entry through.</summary>
    public void Stop() => _isStopping = true;

    private async Task WriteAsync(int writer, Random random)
    {
        for (var n = 0; !_isStopping; n++)
        {
            var (trail, id) = (trails[random.Next(trails.Length)], $"{writer}-{n}");

            // Some are sent twice at once, as after a client's timeout.
            var indexes = await Task.WhenAll(
                Enumerable.Range(random.Next(2), n % 5 == 0 ? 2 : 1).Select(first => AddAsync(trail, id, first)));
            _acknowledged[(trail, id)] = indexes.Distinct().ShouldHaveSingleItem();
            await Task.Delay(random.Next(100), limit);
        }
    }

    private async Task<long> AddAsync(string trail, string id, int first)
    {
        for (var attempt = first; ; attempt++)
        {
            using var patience = CancellationTokenSource.CreateLinkedTokenSource(limit);
            patience.CancelAfter(TimeSpan.FromSeconds(5));
            try
            {
                using var answer = await instances[attempt % instances.Length].PostAsJsonAsync(
                    $"/v1/trails/{trail}/entries", new { id, fields = new { output = OutputOf(id) } }, patience.Token);
                var body = await answer.Content.ReadFromJsonAsync<JsonElement>(limit);
                if (answer.IsSuccessStatusCode)
                    return body.GetProperty("index").GetInt64();
                answer.StatusCode.ShouldBe(HttpStatusCode.ServiceUnavailable, $"{body}");
            }
            catch (Exception error) when (error is HttpRequestException or OperationCanceledException)
            {
                // The instance is dead or frozen.
            }

            Interlocked.Increment(ref _retries);
            await Task.Delay(50, limit);
        }
    }
}
