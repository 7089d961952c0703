using System.Numerics;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Waxseal.Chain;
using Waxseal.Client;
using Waxseal.Client.Chain;
using Waxseal.Client.Deployment;
using Waxseal.Client.Trails;
using Waxseal.Client.Wagers;
using Waxseal.Contracts.Game.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Hosting;
using Waxseal.Primitives;

var stake = Ether.Parse("0.01");
await using var node = await DevNode.StartAsync(new NodeOptions());
using var bobsKey = PrivateKey.Parse(node.Accounts[2].PrivateKey);

var builder = Host.CreateEmptyApplicationBuilder(null);
builder.Configuration.AddInMemoryCollection(new Dictionary<string, string?>
{
    ["Waxseal:RpcUrl"] = node.Url.ToString(),
    ["Waxseal:PrivateKey"] = node.Accounts[1].PrivateKey,
    ["Waxseal:VaultKey"] = new string('7', 64),
    ["Waxseal:Home"] = Path.Combine(args[0], "alice"),
    ["Waxseal:PollInterval"] = "00:00:00.05",
    ["Waxseal:Resume"] = "false",
});
builder.Services.AddWaxseal(builder.Configuration);
using var host = builder.Build();
await host.StartAsync();
var alice = await host.Services.GetRequiredService<WaxsealConnector>().GetConnectionAsync();
var deployment = await new Deployer(alice).DeployAsync();
var health = await host.Services.GetRequiredService<HealthCheckService>().CheckHealthAsync();
Console.WriteLine($"hosting: {health.Entries["waxseal-node"].Status} {health.Entries["waxseal-vault"].Status}");

var home = Path.Combine(args[0], "bob");
await using (var chain = await ChainConnection.OpenAsync(node.Url, bobsKey, new ChainOptions { Home = home }))
{
    var game = await chain.DeployAsync(new GameDeployment());
    var register = TransactionRequest.Of(game.Address, new RegisterFunction { AmountToSend = stake });
    var once = await chain.SendAsync(register with { Key = "seat/1" });
    var again = await chain.SendAsync(register with { Key = "seat/1" });
    var least = await chain.QueryAsync<BetMinFunction, BigInteger>(game.Address, new());
    Console.WriteLine($"chain: {once.TransactionHash == again.TransactionHash} {Ether.Format(least)}");
    try
    {
        await chain.SendAsync(register);
    }
    catch (ContractRefusedException revert)
    {
        Console.WriteLine($"revert: {revert.As<AlreadyInGameError>() is not null}");
    }
}

var options = new ConnectionOptions { Home = home, Deployment = deployment };
await using var bob = await WaxsealConnection.OpenAsync(node.Url, bobsKey, options);
var wagers = new WagerClient(alice);
var rules = await wagers.GetRulesAsync();
var terms = await wagers.OpenAsync(new NewWager(stake) { Opponent = bob.Player }, rules.ParseMove("paper"));
await new WagerClient(bob).JoinAsync(WagerTerms.ParseOffer(terms.ToOffer()), new(stake), rules.ParseMove("rock"));
Console.WriteLine($"wager: {(await wagers.PlayToEndAsync(terms.Id)).Outcome}");

await using (var trails = new TrailClient(alice))
{
    var trail = await trails.CreateAsync("loans");
    var fields = new Dictionary<string, string> { ["prompt"] = "Lend 12,000?", ["output"] = "APPROVE" };
    await trail.AddAsync(new TrailEntry("order-1182", fields));
    await trail.AnchorAsync();
    var receipt = TrailReceipt.Parse((await trail.GetReceiptAsync("order-1182", only: ["output"])).ToJson());
    var verdict = await ReceiptVerifier.VerifyAsync(receipt, bob, new() { Owner = alice.Player });
    Console.WriteLine($"trail: {verdict.Anchored} {verdict.Entry!.Fields["output"]} {verdict.Entry.Withheld.Count}");
}

await host.StopAsync();
