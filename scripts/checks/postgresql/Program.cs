// One machine seals a decision and adds to a trail. Another, which shares only the database, finishes both.
using Waxseal.Client;
using Waxseal.Client.Decisions;
using Waxseal.Client.Deployment;
using Waxseal.Client.Trails;
using Waxseal.Harness;
using Waxseal.PostgreSql;
using Waxseal.Primitives;
using Waxseal.Tests.Support;

await using var cluster = await PostgresCluster.StartAsync();
await using var node = await DevNode.StartAsync(new NodeOptions());
var connectionString = await cluster.CreateDatabaseAsync();
using var key = PrivateKey.Parse(node.Accounts[0].PrivateKey);
var options = new ConnectionOptions { Home = Path.GetFullPath("home") };

await using (var database = new PostgreSqlDatabase(connectionString))
await using (var first = await WaxsealConnection.OpenAsync(node.Url, key, options with { Vault = database.Vault }))
await using (var trails = new TrailClient(first, database.Trails))
{
    await new Deployer(first).DeployAsync();
    await new DecisionClient(first).CommitAsync("Ship release 4.2?", "HOLD", "model-v1");
    var trail = await trails.CreateAsync("loans");
    await trail.AddAsync(new TrailEntry("order-1", new Dictionary<string, string> { ["output"] = "APPROVE" }));
}

await using (var database = new PostgreSqlDatabase(connectionString))
await using (var second = await WaxsealConnection.OpenAsync(node.Url, key, options with { Vault = database.Vault }))
await using (var trails = new TrailClient(second, database.Trails))
{
    var reveal = await new DecisionClient(second).RevealAsync(0);
    Console.WriteLine($"decision: {(await new DecisionReplayer(second).ReplayAsync(reveal.TxHash)).Verified}");
    var trail = await trails.CreateAsync("loans");
    await trail.AnchorAsync();
    var verdict = await ReceiptVerifier.VerifyAsync(await trail.GetReceiptAsync("order-1"), second);
    Console.WriteLine($"trail: {verdict.Entry?.Fields["output"]} {verdict.Anchored}");
}

Console.WriteLine($"files: {Directory.GetFiles(options.Home, "*.db").Length}");
