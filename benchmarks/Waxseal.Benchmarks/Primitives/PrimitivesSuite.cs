using System.Runtime.Intrinsics.X86;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using Perfolizer.Horology;

namespace Waxseal.Benchmarks.Primitives;

/// <summary>
/// Hashing and signing, each beside its baseline. Arguments pick categories. Set <c>DOTNET_EnableAVX512=0</c> to
/// measure AVX2 on a processor that has more.
/// </summary>
internal sealed class PrimitivesSuite : IBenchmarkSuite
{
    public string Name => "primitives";

    public Task RunAsync(IReadOnlyList<string> arguments)
    {
        var job = Job.Default
            .WithToolchain(InProcessNoEmitToolchain.Instance)
            .WithIterationTime(TimeInterval.FromMilliseconds(100))
            // Long enough for the JIT to finish tiering the baselines.
            .WithWarmupCount(20)
            .WithIterationCount(15);
        var config = ManualConfig.CreateEmpty()
            .AddJob(job)
            .AddDiagnoser(MemoryDiagnoser.Default)
            .AddColumnProvider(DefaultColumnProviders.Instance)
            .AddLogger(NullLogger.Instance)
            .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "benchmark-artifacts"))
            .WithOptions(ConfigOptions.DisableLogFile);
        if (arguments.Count > 0)
            config = config.AddFilter(new AnyCategoriesFilter([.. arguments]));

        var summary = BenchmarkRunner.Run<PrimitiveBenchmarks>(config);
        if (summary.Reports.IsEmpty || summary.Reports.Any(report => !report.Success))
            throw new InvalidOperationException("The benchmarks did not run. Check the category names.");

        Console.WriteLine($"Vector unit: {(Avx512F.IsSupported ? "AVX-512" : Avx2.IsSupported ? "AVX2" : "other")}\n");
        Console.WriteLine("| Work | Method | Median | Allocated | Speed against baseline |\n|---|---|--:|--:|--:|");
        foreach (var category in summary.Reports.GroupBy(report => report.BenchmarkCase.Descriptor.Categories[0]))
        {
            var baseline = Median(category.Single(report => report.BenchmarkCase.Descriptor.Baseline));
            foreach (var report in category)
            {
                Console.WriteLine(
                    $"| {category.Key} | {report.BenchmarkCase.Descriptor.WorkloadMethod.Name} "
                    + $"| {Median(report):N0} ns "
                    + $"| {report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase):N0} B "
                    + $"| {baseline / Median(report):F2}× |");
            }
        }

        return Task.CompletedTask;
    }

    private static double Median(BenchmarkReport report) => report.ResultStatistics!.Median;
}
