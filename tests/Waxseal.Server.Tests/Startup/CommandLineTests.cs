using Waxseal.Harness;
using Waxseal.Server.Startup;
using Waxseal.Tests.Support;

namespace Waxseal.Server.Tests.Startup;

internal sealed class CommandLineTests
{
    private const string Key = "0x59c6995e998f97a5a0044966f0945389dc9e86dae88c7a8412f4603b6b78690d";

    [Test]
    public async Task Help_ListsWhatTheManualExplains()
    {
        var (code, output) = await RunAsync("--help");
        var manual = await File.ReadAllTextAsync(Repository.PathOf("docs/reference/server.md"));

        code.ShouldBe(0);
        var options = new ServerOptions().Command.Options.Select(option => option.Name);
        foreach (var name in options.Concat(Variables.All.Select(variable => variable.Name)))
        {
            output.ShouldContain(name);
            manual.ShouldContain($"`{name}");
        }
    }

    [TestCase("--private-key hunter2", "There is no option --private-key.")]
    [TestCase("--token=hunter2", "There is no option --token.")]
    [TestCase("hunter2", "only options")]
    [TestCase("--urls", "--urls")]
    [TestCase("--urls https://127.0.0.1:1", "put a proxy in front")]
    [TestCase("--urls http://127.0.0.1:80a", "--urls takes")]
    [TestCase("--urls http://locahost:80", "--urls takes")]
    [TestCase("--rpc-url hunter2", "must start with http://")]
    [TestCase("--deployment record.json", "needs its chain")]
    [TestCase("--account 1 --keystore k.json", "not both")]
    [TestCase("WAXSEAL_POSTGRESS=hunter2", "Did you mean WAXSEAL_POSTGRES?")]
    [TestCase("WAXSEAL_VAULT_KEY=hunter2", "WAXSEAL_VAULT_KEY cannot be used")]
    [TestCase("WAXSEAL_PRIVATE_KEY=hunter2", "WAXSEAL_PRIVATE_KEY does not hold")]
    [TestCase("WAXSEAL_API_TOKEN=hunter2é", "WAXSEAL_API_TOKEN must be")]
    [TestCase("WAXSEAL_RATE_LIMIT=0", "WAXSEAL_RATE_LIMIT is a whole number from 1")]
    [TestCase("WAXSEAL_TRUSTED_PROXIES=hunter2", "WAXSEAL_TRUSTED_PROXIES lists")]
    [TestCase("WAXSEAL_ALLOWED_HOSTS=https://a.example", "WAXSEAL_ALLOWED_HOSTS lists")]
    [TestCase("WAXSEAL_CONFIRMATIONS=2", "mines only on demand")]
    [TestCase("OTEL_EXPORTER_OTLP_ENDPOINT=hunter2", "must start with http://")]
    public async Task BadSetting_IsNamedAndNotQuoted(string line, string expected)
    {
        var (code, output) = await RunAsync(line);

        code.ShouldBe(2, output);
        output.ShouldContain(expected);
        output.ShouldNotContain("hunter2");
    }

    [Test]
    public async Task Mainnet_NeedsTheFlagAKeyAndAVaultKey()
    {
        await using var node = await DevNode.StartAsync(new() { ChainId = 1 });
        var start = $"--urls http://127.0.0.1:0 --rpc-url {node.Url}";
        var allowed = $"{start} --allow-mainnet-writes";

        (await RunAsync($"{start} WAXSEAL_PRIVATE_KEY={Key}")).Output.ShouldContain("--allow-mainnet-writes");
        (await RunAsync(allowed)).Output.ShouldContain("test accounts are not used");
        (await RunAsync($"{allowed} WAXSEAL_PRIVATE_KEY={Key}")).Output.ShouldContain("needs WAXSEAL_VAULT_KEY");
        (await RunAsync($"{allowed} WAXSEAL_PRIVATE_KEY={Key} WAXSEAL_VAULT_KEY={Key}")).Output
            .ShouldContain("No contracts are recorded");
        (await RunAsync($"{start} --network sepolia")).Output.ShouldContain("not on sepolia");
        (await node.GetBlockNumberAsync()).ShouldBe(0UL);
    }

    // A word in capitals, with its value, is a variable.
    private static async Task<(int Code, string Output)> RunAsync(string line)
    {
        using var home = new TempFolder();
        var words = line.Split(' ').ToLookup(word => char.IsUpper(word[0]));
        var variables = words[true].Append($"WAXSEAL_HOME={home.Path}").Select(word => word.Split('=', 2))
            .ToDictionary(pair => pair[0], pair => pair[1]);
        using var output = new StringWriter();
        var code = await ServerApp.RunAsync(
            [.. words[false]], new(variables, output, output), Program.AddFeatures, Program.MapFeatures);
        return (code, output.ToString());
    }
}
