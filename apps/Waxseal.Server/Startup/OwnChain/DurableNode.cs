using System.Diagnostics;
using System.Text.Json.Nodes;
using Waxseal.Client;
using Waxseal.Harness;

namespace Waxseal.Server.Startup;

/// <summary>
/// A local node whose chain outlives it. Anvil saves its state only on a timer or a clean exit, so a kill would undo
/// blocks that had been reported. Here each block is journaled before anyone hears of it, and a start mines them all
/// again, which gives the same hashes, receipts and logs.
/// </summary>
internal sealed class DurableNode : IAsyncDisposable
{
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly SemaphoreSlim _mining = new(1);
    private readonly TaskCompletionSource<string> _failure = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ChainJournal _journal;
    private DevNode? _node;
    private volatile Task _recording = Task.CompletedTask;
    private long _lastTime;

    private DurableNode(ChainJournal journal) => _journal = journal;

    /// <summary>Says why, if the node and the journal can no longer be kept in step. Only a restart helps.</summary>
    public Task<string> Failure => _failure.Task;

    public static async Task<DurableNode> StartAsync(string path, ILogger logger, CancellationToken cancellationToken)
    {
        var durable = new DurableNode(ChainJournal.Open(path));
        try
        {
            await durable.ReplayAsync(logger, cancellationToken);
            return durable;
        }
        catch
        {
            await durable.DisposeAsync();
            throw;
        }
    }

    /// <summary>Passes on a request that changes nothing.</summary>
    public async Task<byte[]> ReadAsync(JsonNode request, CancellationToken cancellationToken)
    {
        var answer = await PostAsync(request, cancellationToken);

        // The answer may show a block that is still on its way to the disk.
        await _recording.WaitAsync(cancellationToken);
        return answer;
    }

    /// <summary>Makes a block, with a signed transaction or with none.</summary>
    /// <returns>The node's answer to the transaction, which makes no block if it is an error.</returns>
    public async Task<JsonObject> MineAsync(string? transaction)
    {
        await _mining.WaitAsync();
        try
        {
            await _recording;
            var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            _recording = done.Task;
            try
            {
                var answer = transaction is null
                    ? new JsonObject { ["result"] = "0x0" }
                    : await SendAsync("eth_sendRawTransaction", transaction);
                if (answer["error"] is null)
                {
                    // Hardhat takes no two blocks with one timestamp.
                    var earliest = _lastTime + (_node!.Kind == NodeKind.Hardhat ? 1 : 0);
                    var time = Math.Max(DateTimeOffset.UtcNow.ToUnixTimeSeconds(), earliest);
                    _journal.Append(new(time, await MineAtAsync(time), transaction));
                }

                done.SetResult();
                return answer;
            }
            catch (Exception error)
            {
                _failure.TrySetResult(error is IOException
                    ? $"The server's chain cannot be saved. {error.Message}"
                    : "The server's chain has stopped answering.");
                done.SetException(error);
                throw;
            }
        }
        finally
        {
            _mining.Release();
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (_node is not null)
            await _node.DisposeAsync();
        _http.Dispose();
        _journal.Dispose();
    }

    private async Task ReplayAsync(ILogger logger, CancellationToken cancellationToken)
    {
        var options = _journal.Header is { } header
            ? new NodeOptions
            {
                Kind = header.Node,
                Hardfork = header.Hardfork,
                StartTime = DateTimeOffset.FromUnixTimeSeconds(header.GenesisTime),
            }
            : new NodeOptions { StartTime = ChainJournal.NewGenesisTime() };
        _node = await DevNode.StartAsync(options, cancellationToken);
        _ = _node.WaitForExitAsync(CancellationToken.None).ContinueWith(
            _ => _failure.TrySetResult("The server's chain stopped by itself."), TaskScheduler.Default);
        await _node.SetAutomineAsync(false);
        if (_journal.Header is null)
            _journal.Begin(_node.Kind, options);

        var (number, told) = (0, Stopwatch.StartNew());
        foreach (var block in _journal.ReadBlocks())
        {
            cancellationToken.ThrowIfCancellationRequested();
            number++;
            if (block.Transaction is not null)
                await SendAsync("eth_sendRawTransaction", block.Transaction);
            if (await MineAtAsync(block.Time) != block.Hash)
            {
                throw new WaxsealException(
                    $"Block {number} of {_journal.Path} comes out differently on this {_node.Kind}. Use the version "
                    + "that wrote it, or move the file away to start a new chain.");
            }

            if (told.Elapsed.TotalSeconds >= 5)
            {
                logger.LogInformation("Restoring the chain: {Number} blocks so far.", number);
                told.Restart();
            }
        }

        // The node's clock runs on from its last block, so this one brings it to the present.
        await MineAsync(null);
    }

    private async Task<string> MineAtAsync(long time)
    {
        if ((await SendAsync("evm_mine", time))["error"] is { } error)
            throw new WaxsealException($"The server's chain could not make a block: {error["message"]}");
        _lastTime = time;
        return (string)(await SendAsync("eth_getBlockByNumber", "latest", false))["result"]!["hash"]!;
    }

    private async Task<JsonObject> SendAsync(string method, params JsonNode?[] arguments)
    {
        var request = new JsonObject
        {
            ["jsonrpc"] = "2.0",
            ["id"] = 1,
            ["method"] = method,
            ["params"] = new JsonArray(arguments),
        };
        return JsonNode.Parse(await PostAsync(request, CancellationToken.None))!.AsObject();
    }

    private async Task<byte[]> PostAsync(JsonNode request, CancellationToken cancellationToken)
    {
        using var body = new StringContent(request.ToJsonString(), null, "application/json");
        using var response = await _http.PostAsync(_node!.Url, body, cancellationToken);
        return await response.Content.ReadAsByteArrayAsync(cancellationToken);
    }
}
