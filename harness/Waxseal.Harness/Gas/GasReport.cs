using System.Globalization;
using System.Text;
using Waxseal.Harness.Decoding;

namespace Waxseal.Harness;

/// <summary>The gas that one function's successful transactions used.</summary>
/// <param name="Contract">The contract's name, or its address if it has none.</param>
/// <param name="Function">
/// The function's name, its selector if it is unknown, <c>receive</c> or <c>constructor</c>.
/// </param>
/// <param name="Calls">How many transactions there were.</param>
/// <param name="Min">The least gas that one used.</param>
/// <param name="Median">The middle one; the lower of the two for an even number.</param>
/// <param name="Max">The most gas that one used.</param>
public sealed record GasUsage(string Contract, string Function, int Calls, long Min, long Median, long Max);

/// <summary>
/// Gas per function, from the receipts that a node's actors have waited for. A restore does not clear it.
/// </summary>
public sealed class GasReport
{
    private static readonly string? ProcessFile = Environment.GetEnvironmentVariable("WAXSEAL_GAS_REPORT");
    private static readonly GasReport? OfProcess = string.IsNullOrEmpty(ProcessFile) ? null : new GasReport();

    /// <summary>
    /// By contract and selector, or for a deployment by null and creation code. Names are looked up late.
    /// </summary>
    private readonly Dictionary<(string? Contract, string Data), List<long>> samples = [];

    internal GasReport()
    {
    }

    /// <summary>The rows, sorted by contract and function.</summary>
    public IReadOnlyList<GasUsage> GetUsage()
    {
        lock (samples)
        {
            return
            [
                .. from entry in samples
                   group entry.Value by Describe(entry.Key.Contract, Hex.ToBytes(entry.Key.Data)) into row
                   let gas = row.SelectMany(each => each).Order().ToArray()
                   orderby row.Key.Contract, row.Key.Function
                   select new GasUsage(
                       row.Key.Contract, row.Key.Function, gas.Length, gas[0], gas[(gas.Length - 1) / 2], gas[^1]),
            ];
        }
    }

    /// <summary>The rows as a Markdown table.</summary>
    public string ToMarkdown()
    {
        var table = new StringBuilder("| Contract | Function | Calls | Min | Median | Max |\n");
        table.Append("|---|---|--:|--:|--:|--:|\n");
        foreach (var row in GetUsage())
        {
            table.Append(
                CultureInfo.InvariantCulture,
                $"| {Cell(row.Contract)} | {row.Function} | {row.Calls} " +
                $"| {row.Min:N0} | {row.Median:N0} | {row.Max:N0} |\n");
        }

        return table.ToString();
    }

    /// <summary>
    /// Called whenever a node is given up, as a test runner allows no time for it when the process ends.
    /// </summary>
    internal static void SaveForProcess()
    {
        if (OfProcess is null)
            return;
        lock (OfProcess.samples)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(ProcessFile!))!);
            File.WriteAllText(ProcessFile!, OfProcess.ToMarkdown());
        }
    }

    internal void Add(string? contract, string? data, long gas)
    {
        var hex = $"{data}".Replace("0x", "", StringComparison.Ordinal);
        var key = (contract, contract is null ? hex : hex[..Math.Min(8, hex.Length)]);
        lock (samples)
        {
            if (!samples.TryGetValue(key, out var list))
                samples[key] = list = [];
            list.Add(gas);
        }

        if (this != OfProcess)
            OfProcess?.Add(contract, data, gas);
    }

    private static (string Contract, string Function) Describe(string? contract, byte[] data) => contract is null
        ? (AbiCatalog.FindDeployment(data) ?? "unknown", "constructor")
        : (contract, data.Length == 0 ? "receive" : AbiCatalog.FindFunction(data)?.Name ?? Printer.Bytes(data));

    private static string Cell(string name) => string.Concat(name.Select(character =>
        char.IsControl(character) ? " " : "\\|*_`[]<>&~".Contains(character) ? $"\\{character}" : $"{character}"));
}
