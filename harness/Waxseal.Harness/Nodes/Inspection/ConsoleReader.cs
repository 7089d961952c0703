using System.Collections.Concurrent;
using Nethereum.JsonRpc.Client;
using Waxseal.Harness.Decoding;

namespace Waxseal.Harness.Tracing;

/// <summary>
/// Finds the <c>console.log</c> calls of whatever an actor runs. That takes a trace, so it starts only once code that
/// holds the console's address has been deployed or called.
/// </summary>
internal sealed class ConsoleReader(DevNode node)
{
    private readonly ConcurrentDictionary<string, bool> inspected = new(StringComparer.OrdinalIgnoreCase);
    private bool inUse;

    public void Notice(string? code) =>
        inUse = inUse || code?.Contains(ConsoleCall.Mark, StringComparison.OrdinalIgnoreCase) == true;

    public async Task ReadAsync(Replay replay)
    {
        if (node.ConsoleLog is not { } write)
            return;
        try
        {
            Notice((string?)replay.Call.Input["data"]);
            if (!inUse && replay.Call.To is { } to && !inspected.ContainsKey(to)
                && (string?)await node.Rpc.CallAsync("eth_getCode", to, "latest").ConfigureAwait(false)
                    is { Length: > 2 } code)
            {
                Notice(code);
                inspected[to] = true;
            }

            if (!inUse)
                return;
            if (await replay.TreeAsync().ConfigureAwait(false) is not { } root)
            {
                write("No console.log output: the call is too long for Hardhat 2's tracer. Run the test on Anvil.");
                return;
            }

            foreach (var frame in root.SelfAndDescendants().Where(frame => ConsoleCall.IsTo(frame.To)))
                write(ConsoleCall.Read(frame.Input));
        }
        catch (RpcResponseException)
        {
            // The node will refuse the real request too, without running any code.
        }
    }
}
