using Waxseal.Harness;

// Run as a program, this assembly is a host that starts a node and then waits to be killed.
var node = await DevNode.StartAsync();
Console.WriteLine(node.Url);
await Console.In.ReadToEndAsync();
