using System.Numerics;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Waxseal.Hosting;

namespace Waxseal.Client.Tests.Hosting;

[Parallelizable(ParallelScope.All)]
internal sealed class ConfigurationTests
{
    private static readonly string[] EverySetting =
    [
        "Home=/data", "ChainId=10", "FallbackRpcUrls:0=http://127.0.0.1:2/", "AllowMainnetWrites=true",
        "confirmations=3", "MaxFeePerGas=100000000000000000000", "PollInterval=00:00:01", "RequestTimeout=00:00:02",
        "TransactionTimeout=00:00:03", "OutageTimeout=00:00:04", $"VaultKey={new string('0', 64)}",
    ];

    [TestCase("Get")]
    [TestCase("Bind")]
    [TestCase("AddWaxseal")]
    public void EveryOptionThatTextCanExpress_IsBound(string way)
    {
        var section = Section(EverySetting);
        var options = new ConnectionOptions();
        if (way == "Bind")
            section.Bind(options);
        else
            options = way == "Get" ? section.Get<ConnectionOptions>()! : Added(EverySetting);

        options.MaxFeePerGas.ShouldBe(BigInteger.Pow(10, 20));
        (options.Home, options.ChainId, options.AllowMainnetWrites, options.Confirmations)
            .ShouldBe(("/data", 10, true, 3));
        options.FallbackRpcUrls.Single().Port.ShouldBe(2);
        new[] { options.PollInterval, options.RequestTimeout, options.TransactionTimeout, options.OutageTimeout }
            .Select(time => time!.Value.TotalSeconds).ShouldBe([1, 2, 3, 4]);
        options.VaultKey!.TryDecrypt(new VaultKey(new byte[32]).Encrypt("", ""), "", out _).ShouldBeTrue();
    }

    [Test]
    public void PlainBinding_RefusesAFeeThatIsNoNumber() => Should.Throw<InvalidOperationException>(
        () => Section("MaxFeePerGas=30 gwei").Get<ConnectionOptions>());

    [TestCase("RpcUrl=", "RpcUrl is not set")]
    [TestCase("RpcUrl=wss://127.0.0.1/hunter2", "RpcUrl must be an http")]
    [TestCase("MaxFeePerGass=1", "MaxFeePerGass is not a setting")]
    [TestCase("MaxFeePerGas=1.5", "MaxFeePerGas must be a whole number")]
    [TestCase("MaxFeePerGas:Value=1", "MaxFeePerGas must be a whole number")]
    [TestCase("MaxFeePerGas=-1", "MaxFeePerGas is out of range")]
    [TestCase("Confirmations=many", "Confirmations must be a whole number")]
    [TestCase("RequestTimeout=30", "RequestTimeout must be a time")]
    [TestCase("ResumeInterval=00:00:00", "ResumeInterval must be above zero")]
    [TestCase("FallbackRpcUrls=http://127.0.0.1/hunter2", "FallbackRpcUrls must be a list")]
    [TestCase("FallbackRpcUrls:0=hunter2", "FallbackRpcUrls:0 must be an http")]
    [TestCase("PrivateKey=hunter2", "PrivateKey must be a private key")]
    [TestCase("VaultKey=hunter2", "VaultKey must be 32 random bytes")]
    [TestCase("Vault=postgres", "Vault cannot be set from configuration")]
    public void UnusableSetting_IsRefusedByName_AndNotQuoted(string setting, string cause)
    {
        var error = Should.Throw<InvalidOperationException>(() => Added(setting));

        error.Message.ShouldStartWith($"Waxseal:{cause}");
        error.ToString().ShouldNotContain("hunter2");
    }

    private static ConnectionOptions Added(params string[] settings)
    {
        using var services = new ServiceCollection()
            .AddWaxseal(Section(["RpcUrl=http://127.0.0.1:1", .. settings]))
            .BuildServiceProvider();
        return services.GetRequiredService<WaxsealConnector>().Options;
    }

    private static IConfigurationSection Section(params string[] settings) =>
        new ConfigurationBuilder().AddCommandLine([.. settings.Select(each => $"Waxseal:{each}")])
            .Build()
            .GetSection("Waxseal");
}
