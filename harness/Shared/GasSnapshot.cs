using System.Numerics;
using System.Runtime.CompilerServices;
using Nethereum.Hex.HexConvertors.Extensions;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Web3;
using Shouldly;
using Waxseal.Harness.Decoding;

#if XUNIT
namespace Waxseal.Harness.Xunit;
#else
namespace Waxseal.Harness.NUnit;
#endif

/// <summary>
/// A committed file of gas figures and code sizes. A test fails when its figure differs from the file, up or down;
/// with <c>WAXSEAL_UPDATE_GAS=1</c> it writes the figure instead, so that the change shows in a diff.
/// </summary>
public sealed class GasSnapshot
{
    private const string UpdateVariable = "WAXSEAL_UPDATE_GAS";

    /// <summary>Parallel fixtures may share a file.</summary>
    private static readonly Lock Files = new();

    private readonly string path;

    /// <summary>Uses the given JSON file.</summary>
    /// <param name="path">An absolute path, or one relative to the calling source file.</param>
    /// <param name="callerFile">Filled in by the compiler.</param>
    public GasSnapshot(string path, [CallerFilePath] string callerFile = "") =>
        this.path = Path.GetFullPath(Path.Combine(Path.GetDirectoryName(callerFile) ?? "", path));

    internal bool Updating { get; init; } = Environment.GetEnvironmentVariable(UpdateVariable) is "1" or "true";

    /// <summary>The recorded gas of <paramref name="name"/> is exactly this.</summary>
    public void ShouldMatch(string name, BigInteger gas) => Compare(name, (long)gas, "gas", file => file.Gas);

    /// <summary>The recorded gas of <paramref name="name"/> is exactly the sum of these transactions'.</summary>
    public void ShouldMatch(string name, params IEnumerable<TransactionReceipt> receipts) =>
        ShouldMatch(name, receipts.Sum(receipt => (long)receipt.GasUsed.Value));

    /// <summary>The recorded size of a contract's deployed code is exactly what is on the chain.</summary>
    /// <param name="contract">Its generated service.</param>
    /// <param name="name">Its name in the file; the contract's by default.</param>
    public async Task ShouldMatchCodeSize(ContractWeb3ServiceBase contract, string? name = null)
    {
        var type = contract.GetType().Name;
        name ??= type.EndsWith("Service", StringComparison.Ordinal) ? type[..^"Service".Length] : type;
        var code = await contract.Web3.Eth.GetCode.SendRequestAsync(contract.ContractAddress).ConfigureAwait(false);
        Compare(name, code.HexToByteArray().Length, "bytes of code", file => file.CodeSize);
    }

    private void Compare(
        string name, long actual, string unit, Func<GasSnapshotFile, IDictionary<string, long>> section)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        // The figures of an unoptimised build say nothing, and must not be written.
        if (NodeOptions.ForTests.MeasuresCoverage)
            return;
        lock (Files)
        {
            var file = GasSnapshotFile.Read(path);
            var isRecorded = section(file).TryGetValue(name, out var recorded);
            if (isRecorded && recorded == actual)
                return;

            if (!Updating)
            {
                var expected = isRecorded ? $"has {recorded} ({actual - recorded:+0;-0})" : "has no figure for it";
                throw new ShouldAssertException(
                    $"{Printer.Text(name)} takes {actual} {unit}, but {path} {expected}. " +
                    $"If that is intended, run the test with {UpdateVariable}=1 and commit the file.");
            }

            section(file)[name] = actual;
            file.Write(path);
        }
    }
}
