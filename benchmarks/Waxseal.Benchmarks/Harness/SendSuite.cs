using System.Diagnostics;
using System.Globalization;
using System.Runtime.CompilerServices;
using Nethereum.Web3;
using Nethereum.Web3.Accounts;
using Waxseal.Contracts.WinningToken;
using Waxseal.Harness;

namespace Waxseal.Benchmarks.Harness;

/// <summary>
/// A token transfer with its receipt, on one Anvil: each client estimates the gas, signs, sends and waits. The clients
/// take turns, so that noise on the machine reaches them alike.
/// </summary>
internal sealed class SendSuite : IBenchmarkSuite
{
    private const int WarmUpRounds = 5;
    private const int SendsPerTurn = 10;
    private const int ViemAccount = 3;

    public string Name => "harness";

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        var rounds = arguments.Count > 0 ? int.Parse(arguments[0], CultureInfo.InvariantCulture) : 30;
        await using var node = await DevNode.StartAsync(new NodeOptions { Kind = NodeKind.Anvil });
        var token = await WinningTokenService.DeployContractAndGetServiceAsync(node.Web3, new());
        foreach (var account in node.Accounts.Take(5))
            await token.MintRequestAndWaitForReceiptAsync(account, 1_000_000);

        var recipient = node.Accounts[4].Address;
        var harness = token.As(node.Accounts[1]);
        var stock = new WinningTokenService(
            new Web3(new Account(node.Accounts[2].PrivateKey, node.ChainId), node.Url.ToString()),
            token.ContractAddress);
        using var viem = StartViem(node, token.ContractAddress, recipient);
        (string Name, Func<Task<double>> Send, List<double> Times)[] clients =
        [
            ("Waxseal.Harness", () => TimeAsync(harness, recipient), []),
            ("stock Nethereum", () => TimeAsync(stock, recipient), []),
            ("viem, polling without a pause", () => AskAsync(viem, "poll"), []),
            ("viem, writeContractSync", () => AskAsync(viem, "sync"), []),
        ];

        for (var round = -WarmUpRounds; round < rounds; round++)
        {
            foreach (var (_, send, times) in clients)
            {
                for (var sent = 0; sent < SendsPerTurn; sent++)
                    times.Add(await send());
                if (round < 0)
                    times.Clear();
            }
        }

        viem.StandardInput.Close();
        var expected = 1_000_000 + ((WarmUpRounds + rounds) * SendsPerTurn * clients.Length);
        if (await token.BalanceOfQueryAsync(recipient) != expected)
            throw new InvalidOperationException("Not every transfer arrived.");

        var ours = clients[0].Times;
        Console.WriteLine($"| {ours.Count} transfers each | Mean | Ratio | Median | Ratio |\n|---|--:|--:|--:|--:|");
        foreach (var (name, _, times) in clients)
        {
            Console.WriteLine(
                $"| {name} | {times.Average():F2} ms | {times.Average() / ours.Average():F1} " +
                $"| {Median(times):F2} ms | {Median(times) / Median(ours):F1} |");
        }
    }

    private static double Median(List<double> times) => times.Order().ElementAt(times.Count / 2);

    private static async Task<double> TimeAsync(WinningTokenService token, string recipient)
    {
        var start = Stopwatch.GetTimestamp();
        await token.TransferRequestAndWaitForReceiptAsync(recipient, 1);
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    private static Process StartViem(
        DevNode node, string token, string recipient, [CallerFilePath] string thisFile = "")
    {
        var script = Path.Combine(Path.GetDirectoryName(thisFile)!, "viem-sender.mjs");
        return Process.Start(new ProcessStartInfo("node", [script, $"{node.Url}", token, recipient, $"{ViemAccount}"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
    }

    private static async Task<double> AskAsync(Process viem, string mode)
    {
        await viem.StandardInput.WriteLineAsync(mode);
        var answer = await viem.StandardOutput.ReadLineAsync() ?? throw new InvalidOperationException("viem failed.");
        return double.Parse(answer, CultureInfo.InvariantCulture);
    }
}
