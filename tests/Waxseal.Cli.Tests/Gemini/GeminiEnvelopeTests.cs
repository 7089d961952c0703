using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Waxseal.Cli.Tests.Common;
using Waxseal.Cli.Tests.Decisions;
using Waxseal.Client.Decisions.Gemini;

namespace Waxseal.Cli.Tests.Gemini;

internal sealed class GeminiEnvelopeTests
{
    private static readonly string[] Build = ["gemini", "build", "--prompt", "p", "--output", "o"];

    private static IEnumerable<string> Names => Vectors.NamesIn("gemini");

    // Turkish has its own I and a decimal comma; Danish sorts capitals first.
    [Test]
    public async Task Build_GivesTheVector_InAnyLocale(
        [ValueSource(nameof(Names))] string name, [Values("tr-TR", "da-DK")] string locale)
    {
        CultureInfo.CurrentCulture = new CultureInfo(locale);
        var vector = Vectors.Named("gemini", name);
        var input = vector["input"]!;
        using var user = new CliUser();
        File.WriteAllText(user.PathOf("config"), input["generationConfig"]?.ToJsonString() ?? "{}");
        File.WriteAllText(user.PathOf("tools"), input["tools"]?.ToJsonString() ?? "[]");

        await user.JsonAsync(
            "gemini", "build", "--prompt", $"{input["prompt"]}", "--output", $"{input["output"]}",
            "--model-version", $"{input["modelVersion"]}", "--nonce", $"{input["nonce"]}",
            "--template", $"{vector["template"]}".Split('-')[2], "--generation-config", "config", "--tools", "tools",
            "--out", "payload.json");

        JsonNode.Parse(File.ReadAllText(user.PathOf("payload.json")))
            .ShouldHave(new { prompt = vector["envelope"], chainHash = vector["chainHash"] })
            .ShouldHave(new { expandedHash = vector["expandedHash"] });
    }

    [Test]
    public async Task Settings_AreSpelledAsJavaScriptSpellsThem()
    {
        var random = new Random(7);
        char[] ascii = [.. Enumerable.Range(1, 127).Select(code => (char)code)];
        char[] accented = [.. "aAáÀâåäãcçeÉèêëiíìîïnñoóòôöõøuúùûüyýÿ"];
        var lists = Enumerable.Range(0, 200).Select(round => Enumerable.Range(0, 30)
            .Select(_ => random.GetString(round % 2 == 0 ? ascii : accented, random.Next(1, 4)))
            .ToList()).ToList();
        double[] decimals = [.. Enumerable.Range(0, 500).Select(_ => random.Next(20_000_000) / 1e7), 5e-7, 1.0000005];
        double[] numbers = [1e21, 1e20, 1e15, 1e-6, 1.5e-7, 1e-10, -2.5, 123456789.125, 1.7976931348623157e308];

        var expected = await NodeScript.RunAsync("Gemini/javascript-values.mjs", new { lists, decimals, numbers });

        lists.Select(stopSequences => Read(new { stopSequences }).StopSequences)
            .ShouldBe(expected["lists"]!.AsArray().GetValues<string>());
        decimals.Select(temperature => Read(new { temperature }).Temperature)
            .ShouldBe(expected["decimals"]!.AsArray().GetValues<string>());
        GeminiSettings.Read(default, "", GeminiTemplate.V2, JsonSerializer.SerializeToElement(numbers)).Tools
            .ShouldBe($"{expected["numbers"]}");

        static GeminiSettings Read(object config) =>
            GeminiSettings.Read(JsonSerializer.SerializeToElement(config), "", GeminiTemplate.V1);
    }

    [Test]
    public async Task Counter_IssuesEachNumberOnce_AndLeavesAnyOtherFileAlone()
    {
        using var user = new CliUser();
        string[] counted = [.. Build, "--nonce-strategy", "counter", "--log-sensitive"];
        var counter = user.PathOf(".clawcommit/openclaw/gemini-nonce.counter");

        var built = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => user.JsonAsync(counted)));

        built.Select(each => $"{each["nonce"]}").Order().ShouldBe(Enumerable.Range(1, 4).Select(n => $"0x{n:x64}"));
        File.ReadAllText(counter).ShouldBe("4\n");
        File.WriteAllText(counter, "notes");
        (await user.RunAsync(counted)).ShouldFail(2, "not a nonce counter");
        File.ReadAllText(counter).ShouldBe("notes");
    }

    [TestCase("""{"temperature":"0,7"}""", "\"temperature\" must be a number")]
    [TestCase("""{"topP":-1}""", "\"topP\" must be a number")]
    [TestCase("""{"top_p":0.5}""", "\"topP\" must be spelled so")]
    [TestCase("""{"stopSequences":"END"}""", "\"stopSequences\" must be an array")]
    [TestCase("""{"safetySettings":[{"category":1}]}""", "\"safetySettings[0].category\"")]
    [TestCase("""{"topP":1,"topP":0}""", "repeats a key")]
    [TestCase("[]", "must be an object")]
    public async Task BadSetting_IsNamed(string config, string cause)
    {
        using var user = new CliUser().Typing(config);

        (await user.RunAsync([.. Build, "--generation-config", "-"])).ShouldFail(2, cause);
    }
}
