using Waxseal.Cli.Tests.Common;

namespace Waxseal.Cli.Tests.Primitives;

[Parallelizable]
internal sealed class StacksCommandTests
{
    // The vector of SIP-018.
    private const string Signature = "0x8b94e45701d857c9f1d1d70e8b2ca076045dae4920fb0160be0642a68cd78de0"
        + "72ab527b5c5277a593baeb2a8b657c216b99f7abb5d14af35b4bf12ba6460ba401";

    private const string PublicKey = "0x0390a5cac7c33fda49f70bc1b0866fa0ba7a9440d9de647fecb8132ceb76a94dfa";

    private static readonly string[] Data =
        ["--domain", "{ name: \"Test App\", version: \"1.0.0\", chain-id: u1 }", "--message", "\"Hello World\""];

    [Test]
    public async Task Sip018_GivesThePublishedSignature_AndChecksItsSigner()
    {
        using var user = new CliUser();
        (await user.RunAsync(["sip018", "sign", .. Data])).ShouldFail(2, "needs a key");
        user.Environment["WAXSEAL_PRIVATE_KEY"] = "753b7cc01a1a2e86221266a154af739463fce51219d97e4f856cd7200c3bd2a601";
        string[] verify = ["sip018", "verify", .. Data, "--signature", Signature, "--signer"];

        (await user.JsonAsync(["sip018", "hash", .. Data]))
            .ShouldHave(new { hash = "0x1bfdab6d4158313ce34073fbb8d6b0fc32c154d439def12247a0f44bb2225259" });
        (await user.JsonAsync(["sip018", "sign", .. Data]))
            .ShouldHave(new { signature = Signature, publicKey = PublicKey });
        foreach (var signer in (string[])[PublicKey, "ST1PQHQKV0RJXZFY1DGX8MNSNYVE3VGZJSRTPGZGM"])
            (await user.JsonAsync([.. verify, signer])).ShouldHave(new { verified = true });
        (await user.RunAsync([.. verify, "SP000000000000000000002Q6VF78"])).ExitCode.ShouldBe(1);
    }

    [Test]
    public async Task Decode_HoldsAValueAgainstItsType()
    {
        using var user = new CliUser();

        (await user.JsonAsync("clarity", "decode", "0a03", "--type", "(optional bool)"))
            .ShouldHave(new { value = "(some true)" });
        (await user.RunAsync("clarity", "decode", "0a03", "--type", "(optional int)")).ShouldFail(2, "not of type int");
    }

    [TestCase("hash ripemd160 --text abc", "0x8eb208f7e05d987a9b044a8e98c6b087f15a0bfc")]
    [TestCase("hash hash160 --hex 0x", "0xb472a266d0bd89c13706a4132ccfb16f7c3b9fcb")]
    [TestCase("base58check encode 00751e76e8199196d454941c45d1b3a323f1433bd6", "1BgGZ9tcN4rm9KBzDn7KprQz87SZ26SAMH")]
    [TestCase("base58check decode 1BgGZ9tcN4rm9KBzDn7KprQz87SZ26SAMH", "0x00751e76e8199196d454941c45d1b3a323f1433bd6")]
    public async Task BitcoinsForms_MatchTheirPublishedValues(string command, string expected)
    {
        using var user = new CliUser();

        (await user.RunAsync(command.Split(' '))).ShouldSucceed().Stdout.ShouldBe(expected + "\n");
    }
}
