using System.Text;
using Waxseal.Cli.Common;
using Waxseal.Primitives.Tests;

namespace Waxseal.Cli.Tests.Common;

[Parallelizable]
internal sealed class EnvFileTests
{
    [TestCase("A=b", "b")]
    [TestCase("# note\r\n\r\n  export A = b c \t# why\r\n", "b c")]
    [TestCase("A=old\rA=new==", "new==")]
    [TestCase("A= # nothing", "")]
    [TestCase("A=' $b #c \\n\"' # why", " $b #c \\n\"")]
    [TestCase("A=\"C:\\Users\\it's #1\"", "C:\\Users\\it's #1")]
    [TestCase("PEM=\"one\nA=\\\"inside\"\nURL=${HOST}/#x", null)]
    public void AValue_IsReadAsItWasMeant(string text, string? expected) =>
        new EnvFile(text, "f").Find("A").ShouldBe(expected);

    [TestCase("\nA=hunter#2", "A, on line 2 of f, has a #")]
    [TestCase("A=${hunter}", "not expanded")]
    [TestCase("A=\"hunter\\n\"", "may be an escape")]
    [TestCase("A=\u201Chunter\u201D", "curly quote")]
    [TestCase("B='1\n2'\nA hunter", "Line 3 of f is not NAME=value")]
    [TestCase("A='hunter", "quotes do not match")]
    public void WhatIsUnclear_IsRefusedUnquoted(string text, string cause)
    {
        var message = Should.Throw<FormatException>(() => new EnvFile(text, "f").Find("A")).Message;

        message.ShouldContain(cause);
        message.ShouldNotContain("hunter");
    }

    [TestCase("WAXSEAL_MNEMONIC_PASSPHRASE", "my horse #1", "has a #")]
    [TestCase("WAXSEAL_HOME", "~/.waxseal", "starts with ~")]
    public void WhatWouldMislayAKey_IsRefused(string name, string value, string cause) =>
        Should.Throw<FormatException>(() => new EnvFile($"{name}={value}", "f").Find(name)).Message
            .ShouldContain(cause);

    [Test]
    public async Task TheHome_IsFoundFromTheFile_AndAnEmptyVariableWins()
    {
        using var user = new CliUser();
        File.WriteAllText(user.PathOf(".env"), "WAXSEAL_HOME=vault\nA=b");
        var host = CliHost.OfThisProcess() with { Environment = name => name == "A" ? "" : null };

        host = await EnvFile.ApplyAsync(host, user.PathOf(".env"), default);

        (host.Environment("WAXSEAL_HOME"), host.Environment("A")).ShouldBe((user.PathOf("vault"), ""));
    }

    [Test]
    public void ADamagedFile_IsRefusedCleanly() => Seeded.ShouldOnlyBeRefusedWith<FormatException, string>(
        Seeded.Mutations(["# c\nexport A='x y' # c\nB=\"a\\\"\nb\"\nC=d e\n"], 3000),
        text => new EnvFile(text, "f").Find("A"));

    [Test]
    public async Task TheOption_FillsInWhatTheEnvironmentLacks()
    {
        using var user = new CliUser();
        File.WriteAllText(user.PathOf(".env"), "WAXSEAL_PRIVATE_KEY=0x12\r\n", Encoding.Unicode);
        string[] import = ["keystore", "import", "--out", "key.json", "--env-file", ".env"];

        (await user.RunAsync(import)).ShouldFail(2, "but has 2");
        user.Environment["WAXSEAL_PRIVATE_KEY"] = "0x1234";
        (await user.RunAsync(import)).ShouldFail(2, "but has 4");
        (await user.RunAsync("hash", "sha256", "--text", "", "--env-file", "absent")).ShouldFail(2, "absent");
    }
}
