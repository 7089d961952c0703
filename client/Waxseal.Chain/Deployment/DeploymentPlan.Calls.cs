using Nethereum.Contracts;
using Waxseal.Primitives;

namespace Waxseal.Chain;

public sealed partial class DeploymentPlan
{
    private const int SelectorSize = 4;

    private readonly HashSet<string> _callsReached = [];
    private readonly HashSet<string> _settingsReached = [];

    /// <summary>
    /// Calls a function once for this deployment: a call with the same contract, arguments and value as any that is
    /// recorded is skipped. A plan that lists the same call twice makes it twice.
    /// </summary>
    /// <param name="contract">What is called.</param>
    /// <param name="function">The call.</param>
    /// <param name="setting">
    /// For a call that sets a value, a name for that value. Only the last call under the name is remembered, so a plan
    /// that goes back to an earlier value sends it again.
    /// </param>
    /// <exception cref="ArgumentException">The setting's name is not valid, or the plan has set it already.</exception>
    public Task CallAsync<TFunction>(Address contract, TFunction function, string? setting = null)
        where TFunction : FunctionMessage
    {
        var call = TransactionRequest.Of(contract, function);
        if (setting is not null && !ValidName().IsMatch(setting))
            throw new ArgumentException("A setting's name is up to 100 letters, digits, dots and hyphens.");
        var name = NameOf(call, ABITypedRegistry.GetFunctionABI<TFunction>().Name);
        return StepAsync(() => CallOnceAsync(name, call, setting));
    }

    /// <summary>
    /// Sends a call on every run that reaches it, and does not record it. It is for wiring that the plan has just
    /// seen, with <see cref="QueryAsync"/>, to be missing.
    /// </summary>
    /// <param name="call">The call.</param>
    /// <param name="function">Its name in the list of steps; by default, its selector.</param>
    public Task SendAsync(TransactionRequest call, string? function = null)
    {
        ArgumentNullException.ThrowIfNull(call);
        if (call.To is null)
            throw new ArgumentException("A plan deploys with DeployAsync.", nameof(call));
        var keyed = call with { Key = $"wire/{call.To}/{Keccak256.Hash(call.Data)}", ForgetWhenDone = true };
        return StepAsync(() => TransactAsync(PlanAction.Call, NameOf(call, function), keyed, call.To));
    }

    /// <summary>Calls a view. In a dry run it sees what the steps so far would have done.</summary>
    /// <exception cref="WaxsealException">The contract is only planned, and the node cannot simulate it.</exception>
    public async Task<TResult> QueryAsync<TFunction, TResult>(Address contract, TFunction function)
        where TFunction : FunctionMessage
    {
        if (!IsDryRun)
            return await Connection.QueryAsync<TFunction, TResult>(contract, function, Cancellation)
                .ConfigureAwait(false);

        var call = TransactionRequest.Of(contract, function);
        var name = NameOf(call, ABITypedRegistry.GetFunctionABI<TFunction>().Name);
        var from = function.FromAddress is { } given ? Address.Parse(given) : Address.Zero;
        var output = await _simulation.CallAsync(call, from, []).ConfigureAwait(false)
            ?? throw new WaxsealException(
                $"The plan reads {name}, which needs a contract that is not deployed yet, and this node cannot "
                + "simulate that (eth_simulateV1). Make the dry run on another node, or on a fork in Anvil.");
        return ViewQuery<TFunction, TResult>.TryDecode(output, out var result)
            ? result
            : throw new WaxsealException($"{name} gave no answer, so {contract} is not the expected contract.");
    }

    private static string SelectorOf(TransactionRequest call) =>
        Hex.Encode(call.Data.AsSpan(0, Math.Min(SelectorSize, call.Data.Length)));

    private string NameOf(TransactionRequest call, string? function) =>
        $"{Contracts.FirstOrDefault(each => each.Value.Address == call.To).Key ?? $"{call.To}"}"
        + $".{function ?? SelectorOf(call)}";

    /// <returns>Whether it was still to do.</returns>
    private async Task<bool> CallOnceAsync(string name, TransactionRequest call, string? setting)
    {
        var (to, occurrence) = (call.To!.Value, 1);
        var group = $"{to.ToLowerHex()}/{(setting is null ? SelectorOf(call) : $"set/{setting}")}/";
        if (setting is not null && !_settingsReached.Add(group))
            throw new ArgumentException($"The plan sets {setting} on {to} already. Give this call a name of its own.");
        var hash = Keccak256.Hash([.. Hash32.FromNumber(call.Value).AsSpan(), .. call.Data]);
        while (!_callsReached.Add($"{group}{hash}/{occurrence}"))
            occurrence++;
        var id = $"{group}{hash}/{occurrence}";
        call = call with { Key = $"call/{id}" };

        var isDone = _record.Calls.TryGetValue(id, out var made) && await StandsAsync(made).ConfigureAwait(false);
        if (isDone)
        {
            _steps.Add(new(PlanAction.Keep, name, to, 0, 0));
        }
        else
        {
            // A call to an address without code succeeds, and would be recorded as done. A contract of this run is
            // not looked for, as a node may lag, or it may be a planned one's child.
            if (!IsDryRun && !_steps.Any(step => step.Address == to)
                && !await _simulation.HasCodeAsync(to).ConfigureAwait(false))
                throw new WaxsealException($"{name} was not called: there is no contract at {to} on this chain.");

            if (await TransactAsync(PlanAction.Call, name, call, to).ConfigureAwait(false) is { } receipt)
            {
                if (setting is not null)
                    _record.ForgetCalls(group);
                _record.Calls[id] = receipt.Hash();
                Save();
            }
        }

        if (!IsDryRun)
            await Connection.ForgetSentAsync(call.Key, CancellationToken.None).ConfigureAwait(false);
        return !isDone;
    }
}
