using System.Text;
using Waxseal.Client.Deployment;
using Waxseal.Client.Trails;
using Waxseal.Harness;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Trails;

internal abstract class TrailTest : DeployedChainTest
{
    protected override DeployOptions Deployment => new() { Only = ["DecisionTrail"] };

    protected static TrailEntry Entry(object id, string output = "APPROVE") =>
        new($"order-{id}", new Dictionary<string, string> { ["prompt"] = $"secret<{id}>", ["output"] = output });

    protected static IAsyncEnumerable<TrailEntry> Entries(int first, int count) =>
        Enumerable.Range(first, count).Select(id => Entry(id)).ToAsyncEnumerable();

    protected static async Task<TrailException> ShouldRefuseAsync(TrailProblem problem, Task work)
    {
        var error = await work.ShouldThrowAsync<TrailException>();
        error.Problem.ShouldBe(problem, error.Message);
        return error;
    }

    /// <summary>
    /// Every byte of the trails' files, logs included. Reading them drops this process's locks on them.
    /// </summary>
    protected string Disk() => string.Concat(Directory.GetFiles(Path.Combine(Home, "trails")).Select(path =>
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return new StreamReader(file, Encoding.Latin1, detectEncodingFromByteOrderMarks: false).ReadToEnd();
    }));

    protected async Task<TrailClient> ClientAsync(
        TestAccount? account, Func<ConnectionOptions, ConnectionOptions>? adjust = null, FaultProxy? via = null) =>
        Own(new TrailClient(await ConnectAsync(account, adjust, via)));

    protected async Task<Trail> CreateAsync() => await (await ClientAsync(Alice)).CreateAsync("loans");

    protected static async Task<string> ExportAsync(Trail trail)
    {
        using var file = new MemoryStream();
        await trail.ExportAsync(file);
        return Encoding.UTF8.GetString(file.ToArray());
    }

    protected async Task<TrailAudit> AuditAsync(string export, TrailAuditOptions? options = null) =>
        await TrailAuditor.AuditAsync(
            new MemoryStream(Encoding.UTF8.GetBytes(export)), await ConnectAsync(null), options);

    /// <summary>Checks a receipt as an outsider would: from its text, with no key.</summary>
    protected async Task<ReceiptVerdict> VerifyAsync(TrailReceipt receipt) =>
        await ReceiptVerifier.VerifyAsync(TrailReceipt.Parse(receipt.ToJson()), await ConnectAsync(null));
}
