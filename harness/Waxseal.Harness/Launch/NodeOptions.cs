using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text;

namespace Waxseal.Harness;

/// <summary>The programs that can serve as the local node.</summary>
public enum NodeKind
{
    /// <summary>Foundry's Anvil.</summary>
    Anvil,

    /// <summary>Hardhat Network.</summary>
    Hardhat,
}

/// <summary>How a node is started.</summary>
public sealed record NodeOptions
{
    private const string KindVariable = "WAXSEAL_NODE";

    /// <summary>
    /// Options for tests: a stepped clock from a fixed start, so that every run has the same timestamps.
    /// </summary>
    public static NodeOptions ForTests { get; } = new()
    {
        SteppedClock = true,
        StartTime = DateTimeOffset.FromUnixTimeSeconds(1_800_000_000),
    };

    /// <summary>The program to run. If null, <c>WAXSEAL_NODE</c> names it, and Anvil is the default.</summary>
    public NodeKind? Kind { get; init; }

    /// <summary>The chain id; 31337 by default.</summary>
    public long ChainId { get; init; } = 31337;

    /// <summary>The loopback port. With 0, the default, the system picks a free one.</summary>
    public int Port { get; init; }

    /// <summary>The hard fork, <c>london</c> or later; <c>osaka</c> by default.</summary>
    public string Hardfork { get; init; } = "osaka";

    /// <summary>Mines a block this often, in whole seconds. If null, each transaction is mined at once.</summary>
    public TimeSpan? BlockTime { get; init; }

    /// <summary>
    /// Stamps each block exactly one second after the last, whatever the wall clock does, so that a slow machine
    /// cannot expire a deadline. It has no effect together with <see cref="BlockTime"/>.
    /// </summary>
    public bool SteppedClock { get; init; }

    /// <summary>The time of the first block; the present if null.</summary>
    public DateTimeOffset? StartTime { get; init; }

    /// <summary>Lifts the limit on the size of a contract's code.</summary>
    public bool AllowLargeContracts { get; init; }

    /// <summary>
    /// Anvil's executable, or the folder of the <c>hardhat</c> package. If null, <c>WAXSEAL_ANVIL</c> or
    /// <c>WAXSEAL_HARDHAT</c> gives it, or it is searched for.
    /// </summary>
    public string? ProgramPath { get; init; }

    /// <summary>How long the node may take to answer after it is started.</summary>
    public TimeSpan StartTimeout { get; init; } = TimeSpan.FromMinutes(2);

    /// <summary>
    /// Which Hardhat to run, 2 or 3. If null, it is the project's own, or else 2; <c>WAXSEAL_NODE=hardhat3</c> asks for
    /// 3.
    /// </summary>
    public int? HardhatVersion { get; init; }

    /// <summary>
    /// The HTTP endpoint of a chain to fork. The clock goes on from the forked block, whatever
    /// <see cref="StartTime"/> says. No message shows any part of the URL.
    /// </summary>
    public Uri? ForkUrl { get; init; }

    /// <summary>The block to fork; the latest if null.</summary>
    public ulong? ForkBlock { get; init; }

    /// <summary>
    /// The folder with the compiler's build info, for stack traces and coverage. By default <c>WAXSEAL_BUILD_INFO</c>
    /// gives it, or it is searched for.
    /// </summary>
    public string? BuildInfoFolder { get; init; } = Setting("WAXSEAL_BUILD_INFO");

    /// <summary>Whether <c>WAXSEAL_COVERAGE</c> is on, under which contracts use more gas and have more code.</summary>
    public bool MeasuresCoverage => CoverageFolder is not null;

    /// <summary>Where the coverage report goes; nowhere if null.</summary>
    internal string? CoverageFolder { get; init; } = Setting("WAXSEAL_COVERAGE") switch
    {
        "0" or "false" => null,
        "1" or "true" => "coverage",
        var folder => folder,
    };

    internal string? CoverageFilter { get; init; } = Setting("WAXSEAL_COVERAGE_FILTER");

    /// <summary>Checks the values, and fills in what the environment decides.</summary>
    internal NodeOptions Resolve()
    {
        if (ChainId is < 1 or > (1L << 53) - 1)
            throw new ArgumentException($"The chain id must be between 1 and 2^53 - 1, not {ChainId}.");
        if (Port is < 0 or > ushort.MaxValue)
            throw new ArgumentException($"The port must be between 0 and 65535, not {Port}.");
        if (BlockTime is { } time && (time <= TimeSpan.Zero || time.Ticks % TimeSpan.TicksPerSecond != 0))
            throw new ArgumentException($"The block time must be a whole number of seconds, at least 1, not {time}.");
        if (string.IsNullOrEmpty(Hardfork) || !Hardfork.All(char.IsAsciiLetterOrDigit))
            throw new ArgumentException("The hard fork must be a name such as cancun, prague or osaka.");
        if (StartTime < DateTimeOffset.UnixEpoch)
            throw new ArgumentException("The start time cannot be before 1970.");
        if (HardhatVersion is not (null or 2 or 3))
            throw new ArgumentException($"The version of Hardhat must be 2 or 3, not {HardhatVersion}.");
        if (ForkUrl is not (null or { IsAbsoluteUri: true, Scheme: "http" or "https" }))
            throw new ArgumentException("ForkUrl must be an absolute http or https URL.");
        if (ForkBlock is not null && ForkUrl is null)
            throw new ArgumentException("ForkBlock needs a ForkUrl.");

        var named = Setting(KindVariable)?.Trim().ToLowerInvariant();
        var kind = Kind ?? ParseKind(named);
        if (CoverageFolder is not null && kind != NodeKind.Anvil)
            throw new NodeException("Coverage needs Anvil's tracers. Unset WAXSEAL_COVERAGE, or run on Anvil.");
        return this with
        {
            Kind = kind,
            HardhatVersion = HardhatVersion ?? (named == "hardhat3" ? 3 : null),
            // Coverage is measured on unoptimised code, which is larger.
            AllowLargeContracts = AllowLargeContracts || CoverageFolder is not null,
            SteppedClock = SteppedClock && BlockTime is null,
        };
    }

    internal static NodeKind ParseKind(string? name) => name?.Trim().ToLowerInvariant() switch
    {
        null or "" or "anvil" => NodeKind.Anvil,
        "hardhat" or "hardhat3" => NodeKind.Hardhat,
        _ => throw new NodeException($"{KindVariable} must be anvil or hardhat (or hardhat3), not \"{name}\"."),
    };

    private static string? Setting(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    /// <summary>The compiler's own would print the fork's URL.</summary>
    [SuppressMessage("Style", "IDE0051", Justification = "The record's ToString calls it.")]
    private bool PrintMembers(StringBuilder builder)
    {
        builder.AppendJoin(", ", typeof(NodeOptions).GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Select(each => $"{each.Name} = {(each.GetValue(this) is Uri ? "(hidden)" : each.GetValue(this))}"));
        return true;
    }
}
