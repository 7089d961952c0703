using Nethereum.RPC.Eth.DTOs;
using Waxseal.Harness.Decoding;
using Waxseal.Harness.Tracing;

namespace Waxseal.Harness;

public sealed partial class DevNode
{
    private ConsoleReader console;

    /// <summary>
    /// Gets each line that a contract prints with <c>console.log</c> when an actor calls it. By default the lines go to
    /// the console. With null, no call is traced for them.
    /// </summary>
    public Action<string>? ConsoleLog { get; set; } = Console.WriteLine;

    /// <summary>Writes calls, errors and events with the names that this node's addresses have at present.</summary>
    public Printer Printer => new(Names.Entries);

    /// <summary>
    /// The last revert that an actor met, so that a test framework can explain one that nobody caught.
    /// </summary>
    public RevertedException? LastRevert { get; internal set; }

    internal CoverageRecorder? Coverage { get; }

    internal bool HasCallTracer { get; private init; }

    /// <summary>
    /// A mined transaction's calls as an indented tree, with decoded arguments, results and errors. If it failed and
    /// the sources are known, the Solidity stack comes first.
    /// </summary>
    public async Task<string> TraceAsync(TransactionReceipt receipt) =>
        (await Tracer.OfTransactionAsync(this, receipt.TransactionHash).ConfigureAwait(false)).ToString();

    /// <summary>Looks into a call or transaction before the chain moves on.</summary>
    /// <param name="call">What an actor runs.</param>
    /// <param name="worstOutcome">How it failed or may fail, which says how long its trace can be.</param>
    internal async Task InspectAsync(CallRequest call, Revert? worstOutcome)
    {
        var replay = Replay.Of(this, call, worstOutcome);
        if (Coverage is not null)
            await Coverage.RecordAsync(replay).ConfigureAwait(false);
        await console.ReadAsync(replay).ConfigureAwait(false);
    }

    /// <summary>Writes the reports, and forgets what belonged to the one who borrowed the node.</summary>
    internal void EndLoan()
    {
        GasMeter.Close();
        Coverage?.Run.Save();
        console = new ConsoleReader(this);
        ConsoleLog = Console.WriteLine;
        LastRevert = null;
    }
}
