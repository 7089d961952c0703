namespace Waxseal.Harness.Fuzzing.Engine;

/// <summary>Words a failure for the person who has to fix it.</summary>
internal static class FailureText
{
    /// <returns>Null if the mined run did not fail.</returns>
    public static async Task<FuzzException?> OfAsync(Script script, int run, int originalSteps, ulong seed)
    {
        if (script.Failure is not { } failure)
            return null;

        var operations = script.Operations[1..failure.Operations]
            .FindAll(each => each.Kind is OperationKind.Transaction or OperationKind.EmptyBlock);
        var calls = operations.ConvertAll(each => each.Describe(script.Printer));
        var trace = operations.FindLast(each => each.Kind == OperationKind.Transaction)?.Receipt is { } receipt
            ? $"The last transaction:\n{await script.Node.TraceAsync(receipt).ConfigureAwait(false)}\n\n"
            : "";
        var list = calls.Count == 0
            ? "  (before any call)\n"
            : string.Concat(calls.Select((call, index) => $"{index + 1,3}. {call}\n"));
        return new FuzzException(
            $"{failure.Source} failed in run {run}, at step {originalSteps}. Shrunk, and confirmed by mining:\n\n" +
            $"{list}\n{failure.Error.Message.Trim()}\n\n{trace}{Replay(seed)}",
            failure.Error)
        {
            Seed = seed,
            Calls = calls,
        };
    }

    public static FuzzException NotRepeatable(Failure failure, ulong seed) => new(
        $"{failure.Source} failed with mined transactions, and passed when they were mined again. Does the test " +
        $"keep state outside its model, or does the contract draw on the block's hash or randomness?\n\n" +
        $"{failure.Error.Message.Trim()}\n\n{Replay(seed)}",
        failure.Error)
    {
        Seed = seed,
    };

    private static string Replay(ulong seed) => $"Replay it with {FuzzOptions.SeedVariable}={seed}.";
}
