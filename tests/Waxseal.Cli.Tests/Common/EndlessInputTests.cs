namespace Waxseal.Cli.Tests.Common;

[Parallelizable]
[Platform(Exclude = "Win")]
internal sealed class EndlessInputTests
{
    [TestCase("status --keystore /dev/zero", "1 MiB")]
    [TestCase("status --env-file /dev/zero", "4 MiB")]
    [TestCase("keystore import --out key.json --in /dev/zero", "32 MiB")]
    [TestCase("mcp setup cursor --write --config /dev/zero", "32 MiB")]
    [TestCase("mcp", "A message is over 32 MiB")]
    public async Task AReader_StopsAtItsLimit(string command, string limit)
    {
        using var user = new CliUser { AdjustHost = host => host with { Stdin = File.OpenRead("/dev/zero") } };

        (await user.RunAsync(command.Split(' '))).ShouldFail(2, limit);
    }
}
