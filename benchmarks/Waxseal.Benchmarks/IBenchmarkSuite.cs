namespace Waxseal.Benchmarks;

/// <summary>
/// One group of measurements, run by <c>npm run bench -- NAME</c>. It prints each figure beside its baseline.
/// </summary>
internal interface IBenchmarkSuite
{
    string Name { get; }

    Task RunAsync(IReadOnlyList<string> arguments);
}
