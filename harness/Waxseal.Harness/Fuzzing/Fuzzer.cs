using CsCheck;

namespace Waxseal.Harness.Fuzzing;

/// <summary>Where a fuzz test begins. Every run starts from the chain as it is, and the chain is left so.</summary>
public static class Fuzzer
{
    /// <summary>A stateful test with no model.</summary>
    public static Fuzzer<object?> On(DevNode node) => new(node, () => null);

    /// <summary>A stateful test in which each run has a new model.</summary>
    public static Fuzzer<TModel> On<TModel>(DevNode node, Func<TModel> model) => new(node, model);

    /// <summary>Tests a property on many inputs, one to a run. The options' depth is not used.</summary>
    /// <exception cref="FuzzException">It does not hold, or every call reverted.</exception>
    public static Task<FuzzReport> ForAllAsync<T>(
        DevNode node, Gen<T> inputs, Action<FuzzRun, T> property, FuzzOptions? options = null) =>
        On(node).Action("property", inputs, (run, input) => property(run, input))
            .RunAsync((options ?? new FuzzOptions()) with { Depth = 1 });
}
