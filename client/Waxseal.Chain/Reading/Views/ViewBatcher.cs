using Microsoft.Extensions.Logging;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>Answers views of one block in as few requests as the node allows, down to one for each.</summary>
internal sealed class ViewBatcher(ChainSession chain)
{
    // One odd reply says nothing about the node, and what it refuses now it may take later.
    private const int FailuresToLearn = 3;
    private static readonly TimeSpan LimitLifetime = TimeSpan.FromMinutes(5);

    private Limit? _limit;
    private int _failures;

    /// <summary>Completes every request, in order, and never throws.</summary>
    public async Task AnswerAsync(List<ViewRequest> requests)
    {
        var most = _limit is { } limit && chain.Clock.GetElapsedTime(limit.At) < LimitLifetime
            ? limit.Views
            : int.MaxValue;
        try
        {
            while (true)
            {
                requests.RemoveAll(each => each.Answer.Task.IsCompleted || each.Cancellation.IsCancellationRequested);
                if (requests.Count <= 1 || most <= 1)
                    break;

                using var urgency = Urgency.Until(requests[0].Deadline);
                var room = Multicall.MaxBytes;
                var batch = requests.Take(most).TakeWhile(each => (room -= Multicall.SizeOf(each.Data)) >= 0).ToList();
                var answered = batch.Count > 1 ? await TryTogetherAsync(batch).ConfigureAwait(false) : 0;
                if (answered > 0)
                    continue;

                // Ask for the first view alone: it may be too large, need all the gas or write. If it is none of these,
                // its answer shows whether the node refused the batch or is down.
                if (await AnswerAloneAsync(requests[0]).ConfigureAwait(false) is NodeUnreachableException outage)
                    throw outage;
                if (answered is null)
                    most = Shrink(batch.Count);
            }

            await Task.WhenAll(requests.Select(AnswerAloneAsync)).ConfigureAwait(false);
        }
        catch (Exception error)
        {
            requests.ForEach(request => request.Fail(error));
        }
    }

    /// <returns>How many of the first were answered; null if the node would not run them together.</returns>
    private async Task<int?> TryTogetherAsync(List<ViewRequest> batch)
    {
        var call = new { data = Hex.Encode(Multicall.Encode(batch.Select(each => (each.To, each.Data)))) };
        try
        {
            await chain.Node.CallLargeAsync<object>("eth_call", [call, Blocks.Tag(batch[0].Block)], chain.Node.Closing)
                .ConfigureAwait(false);
            return null;
        }
        catch (ContractRefusedException revert)
        {
            if (Multicall.Decode(revert.RevertData.Span) is not { } answers || answers.Count > batch.Count)
                return null;

            _failures = 0;
            foreach (var (request, (success, data)) in batch.Zip(answers))
            {
                if (success)
                    request.Answer.TrySetResult(data);
                else
                    request.Fail(chain.Options.Reverts.Decode(data));
            }

            return answers.Count;
        }
        catch (NodeRefusedException refusal) when (refusal.Kind != RpcErrorKind.Pruned)
        {
            chain.Logger.LogDebug("{Count} views in one request failed: {Cause}", batch.Count, refusal.Reason);
            return null;
        }
    }

    private async Task<Exception?> AnswerAloneAsync(ViewRequest request)
    {
        using var urgency = Urgency.Until(request.Deadline);
        try
        {
            var call = new CallInput(Hex.Encode(request.Data), request.To);
            request.Answer.TrySetResult(await chain.Node
                .GetBytesAsync("eth_call", [call, Blocks.Tag(request.Block)], request.Cancellation)
                .ConfigureAwait(false));
            return null;
        }
        catch (Exception error)
        {
            request.Fail(error);
            return error;
        }
    }

    private int Shrink(int refused)
    {
        if (Interlocked.Increment(ref _failures) >= FailuresToLearn)
            _limit = new Limit(refused / 2, chain.Clock.GetTimestamp());
        return refused / 2;
    }

    private sealed record Limit(int Views, long At);
}
