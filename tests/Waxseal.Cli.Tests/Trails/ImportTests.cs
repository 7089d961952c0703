using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using Waxseal.Cli.Tests.Common;
using Waxseal.Client.Deployment;
using Waxseal.Tests.Support;

namespace Waxseal.Cli.Tests.Trails;

/// <summary>The ways into a trail that the tool has besides <c>trail add</c>.</summary>
internal sealed class ImportTests : DeployedChainTest
{
    private const string Csv = "id,prompt,amount\n007,\"Zoë, \"\"A\"\"\nnext\",1.50\n8,5\" pipe,1e3\n";

    private CliUser _user = null!;

    protected override DeployOptions Deployment => new() { Only = ["DecisionTrail"] };

    [SetUp]
    public async Task CreateTrailAsync()
    {
        _user = new CliUser().On(Node.Url, Alice.PrivateKey, this);
        await _user.JsonAsync("trail", "create", "--name", "t");
    }

    [TearDown]
    public void RemoveUser() => _user.Dispose();

    [Test]
    public async Task OneLog_InManyForms_GivesTheSameEntries()
    {
        const string One = """{"id":"007","prompt":"Zo\u00eb, \"A\"\nnext","amount":1.50}""";
        const string Two = """{"amount":1e3,"id":8,"prompt":"5\" pipe"}""";
        const string Wide = "Loans, March\r\n\r\n ID ;Prompt;AMOUNT;\r\n007;\"Zoë, \"\"A\"\"\nnext\";1.50;\r\n;;;\r\n"
            + "8;\"5\"\" pipe\";1e3;";
        ((int)(await ImportAsync(Csv)).ShouldSucceed().Json["added"]!).ShouldBe(2);
        await ShouldHoldAsync("007", One.Replace("1.50", "\"1.50\""));

        foreach (var text in new[] { Wide, Wide.Replace(';', '\t'), $"{One}\r\n\r\n{Two}", $"[\n{One},\n{Two}]" })
        {
            foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode })
                ShouldRepeat(await ImportAsync([.. encoding.Preamble, .. encoding.GetBytes(text)]));
        }

        ShouldRepeat(await ImportAsync($"\uFEFF{Csv}\uFEFF\"ID\",\"Prompt\",amount\n"));
        ShouldRepeat(await ImportAsync($"{{\"data\":[{One},{Two}],\"meta\":{{}}}}"));
        ShouldRepeat(await ImportAsync($"{{\"a\":{{\"b\":[{One},{Two}]}}}}", "--rows", "a.b"));
        ShouldRepeat(await ImportAsync(Encoding.Latin1.GetBytes(Csv), "--encoding", "windows-1252"));
        (await ImportAsync(Encoding.Latin1.GetBytes(Csv))).ShouldFail(2, "Row 2: it is not UTF-8");

        static void ShouldRepeat(CliResult result) =>
            ((int)result.ShouldSucceed().Json["alreadyPresent"]!, (int)result.Json["size"]!).ShouldBe((2, 2));
    }

    [Test]
    public async Task WhatIsAmbiguous_NamesItsRow_AndNothingIsImported()
    {
        var many = "id,a\n" + string.Concat(Enumerable.Range(0, 1500).Select(id => $"{id},x\n"));
        (string Log, int Exit, string Cause)[] faults =
        [
            (many + "7,y", 1, "Row 1502: The id '7' is taken"),
            (many + "z,1,5", 2, "Row 1502: it has 3 cells"),
            ("id,a\n1,x\n2,\"open\n3,y\n", 2, "Row 3: a quoted value is not closed"),
            ("id,a\n1,x\n\n,y", 2, "Row 4: it has no id"),
            ("id,a,A\n1,2,3", 2, "two columns are named 'a'"),
            ($"id,a\n1,x\n{new string('i', 1025)},y", 2, "Row 3: The id must"),
            ("a,b;c\n1,2;3", 2, "--separator"),
            ("{\"id\":1}\n{\"id\":2,\"a\":1,\"a\":2}", 2, "Row 2: it has two values for 'a'"),
            ("{\"id\":1}\n{\"id\":2,\"a\":\"\\ud800\"}", 2, "Row 2: it has half a surrogate"),
            ("{\"id\":1}\n{\"id\":2,", 2, "Line 2: it is not JSON"),
            ("// Loans\n[\n{\n  \"id\": 1\n}\n]", 2, "Row 1: it starts neither JSON nor a table"),
            ("id,a\n", 2, "no rows"),
            ("1182,Jane is bankrupt,REJECT\n1183,Joe pays,APPROVE", 2, "Row 1: it looks like data"),
            ("Jane is bankrupt,REJECT\nJoe is too,REJECT", 2, "Row 1: it looks like data"),
            ("id,a,\n1,x,y,", 2, "Row 2: it has 4 cells"),
            ("PK\u0003\u0004 cut short", 2, ""),
        ];
        foreach (var (log, exit, cause) in faults)
            (await ImportAsync(log)).ShouldFail(exit, cause);
        (await ImportAsync("id,at\n1,2026-03-01 09:30:00", "--time-field", "at")).ShouldFail(2, "--utc");

        ((int)(await ImportAsync("prompt,output\np,o")).ShouldSucceed().Json["size"]!).ShouldBe(1);
        await ShouldHoldAsync("log:1", """{"prompt":"p","output":"o"}""");
    }

    [Test]
    public async Task NestedValues_AreNamedByPath_AndKeepTheirDigits()
    {
        const string Row = """{"o":{"n":12345678901234567890},"m":[{"ok":true}],"v":[1.0, "é"],"e":null,"z":{}}""";

        (await ImportAsync(Row, "--id-field", "o.n")).ShouldSucceed();

        await ShouldHoldAsync(
            "12345678901234567890",
            """{"o.n":"12345678901234567890","m.0.ok":"true","v":"[1.0,\"é\"]","e":"null","z":"{}"}""");
    }

    [Test]
    public async Task TextInAList_StaysAsItIs_AndBadBytesThereAreRefused()
    {
        (await ImportAsync("""{"id":1,"v":["😀", "\ud83d\ude00", "\\u00e9 \u0001"]}""")).ShouldSucceed();
        (await ImportAsync(Encoding.Latin1.GetBytes("""{"id":2,"v":["é"]}"""), "--encoding", "us-ascii"))
            .ShouldFail(2, "Row 1: it is not UTF-8");

        $"{(await ShowAsync("1"))["fields"]!["v"]}".ShouldBe("""["😀","😀","\\u00e9 \u0001"]""");
    }

    [Test]
    public async Task UnnamedColumns_AndRowsThatLookLikeAPage_LoseNothing()
    {
        (await ImportAsync(",output\n0,YES", "--id-prefix", "a")).ShouldSucceed();
        (await ImportAsync("id,output,\nb1,YES,note")).ShouldSucceed();
        (await ImportAsync("""{"meta":{"model":"m"},"data":[]}""", "--id-prefix", "c")).ShouldSucceed();

        await ShouldHoldAsync("a1", """{"Column 1":"0","output":"YES"}""");
        await ShouldHoldAsync("b1", """{"id":"b1","output":"YES","Column 3":"note"}""");
        await ShouldHoldAsync("c1", """{"meta.model":"m","data":"[]"}""");
    }

    [Test]
    public async Task DryRun_AddsNothing_HoweverManySpansAreLeftOut()
    {
        var other = $$"""{"resourceSpans":[{"scopeSpans":[{"spans":[{"name":"{{new string('x', 1 << 20)}}"}]}]}]}""";

        var result = await ImportAsync(string.Concat(Enumerable.Repeat(other, 66)) + """{"id":"o1"}""", "--dry-run");

        result.ShouldSucceed().Json.ShouldHave(new { rows = 1, firstId = "o1" });
        ((int)(await ImportAsync(Csv)).ShouldSucceed().Json["size"]!).ShouldBe(2);
    }

    [Test]
    public async Task Receipt_TakesTheHeadersSpelling_AndIsReadStrictlyAfterAMark()
    {
        var path = _user.PathOf("receipt.json");
        (await ImportAsync("ID,Output\n1,YES")).ShouldSucceed();
        await _user.JsonAsync("trail", "anchor", "--name", "t");
        await _user.JsonAsync("trail", "receipt", "--name", "t", "--id", "1", "--only", "Output", "--out", path);
        var text = await File.ReadAllTextAsync(path);

        $"{JsonNode.Parse(text)!["fields"]!["output"]}".ShouldBe("YES");
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode })
            (await VerifyAsync([.. encoding.Preamble, .. encoding.GetBytes(text)])).ShouldSucceed();
        (await VerifyAsync([.. Encoding.UTF32.Preamble, .. Encoding.UTF32.GetBytes(text)])).ExitCode.ShouldBe(2);
        (await VerifyAsync([.. Encoding.UTF8.Preamble, .. Encoding.Latin1.GetBytes(text.Replace("YES", "é"))]))
            .ShouldFail(2, "it is not text");

        async Task<CliResult> VerifyAsync(byte[] bytes)
        {
            await File.WriteAllBytesAsync(path, bytes);
            return await _user.RunAsync("trail", "verify", "--receipt", path, "--offline");
        }
    }

    [Test]
    public async Task OpenAi_Langfuse_AndOpenTelemetry_GiveTheirOwnIdsAndTimes()
    {
        const string Logs = """
            {"custom_id":"r1","method":"POST","url":"/v1/chat/completions","body":{"model":"m"}}
            {"id":"b1","custom_id":"r1","response":{"status_code":200,"body":{"created":1772357400}},"error":null}
            {"id":"o1","trace_id":"t","project_id":"p","start_time":"2026-03-01 09:30:00.250000","output":"APPROVE"}
            {"resourceSpans":[{"resource":{"attributes":[{"key":"service.name","value":{"stringValue":"s"}}]},
              "scopeSpans":[{"spans":[{"traceId":"AB","spanId":"01"},
                {"traceId":"AB","spanId":"02","startTimeUnixNano":"1772357400500000000",
                 "attributes":[{"key":"gen_ai.usage.input_tokens","value":{"intValue":"12"}}]}]}]}]}
            {"resourceLogs":[{"scopeLogs":[{"logRecords":[{"timeUnixNano":"1772357400000000000",
              "eventName":"gen_ai.choice","traceId":"AB","spanId":"02",
              "body":{"kvlistValue":{"values":[{"key":"index","value":{"intValue":0}}]}}}]}]}]}
            """;

        var result = (await ImportAsync(Logs)).ShouldSucceed();

        ((int)result.Json["added"]!).ShouldBe(5);
        result.Stderr.ShouldContain("left out: 1");
        $"{(await ShowAsync("r1/request"))["fields"]!["body.model"]}".ShouldBe("m");
        $"{(await ShowAsync("r1"))["time"]}".ShouldBe("2026-03-01T09:30:00.000Z");
        $"{(await ShowAsync("o1"))["time"]}".ShouldBe("2026-03-01T09:30:00.250Z");
        $"{(await ShowAsync("ab-02"))["time"]}".ShouldBe("2026-03-01T09:30:00.500Z");
        await ShouldHoldAsync("ab-02", """
            {"span.traceId":"AB","span.spanId":"02","span.startTimeUnixNano":"1772357400500000000",
             "gen_ai.usage.input_tokens":"12","resource.service.name":"s"}
            """);
        $"{(await ShowAsync("ab-02-1772357400000000000-gen_ai.choice-1"))["fields"]!["log.body.index"]}".ShouldBe("0");
    }

    [Test]
    public async Task Workbook_GivesEachCellsValue_Unrounded()
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        var header = "ID text day score ok sum tiny at".Split(' ')
            .Select((name, at) => Text($"{(char)('A' + at)}3", name));
        var parts = new Dictionary<string, string>
        {
            ["workbook.xml"] = $"<workbook {Main} xmlns:r='{Links}'><sheets>"
                + "<sheet name='Log' sheetId='1' r:id='a'/></sheets></workbook>",
            ["_rels/workbook.xml.rels"] =
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + $"<Relationship Id='a' Type='{Links}/worksheet' Target='worksheets/sheet1.xml'/></Relationships>",
            ["styles.xml"] = $"<styleSheet {Main}><numFmts><numFmt numFmtId='164' formatCode='000'/></numFmts><cellXfs>"
                + string.Concat("0 164 14 2 21".Split(' ')
                    .Select(id => $"<xf numFmtId='{id}' applyNumberFormat='1'/>"))
                + "</cellXfs></styleSheet>",
            ["worksheets/sheet1.xml"] = $"<worksheet {Main}><sheetData><row r='1'>{Text("A1", "Loans")}</row>"
                + $"<row r='3'>{string.Concat(header)}</row><row r='4'><c r='A4' s='1'><v>7</v></c>"
                + $"{Text("B4", "1.50")}<c r='C4' s='2'><v>46082</v></c><c r='D4' s='3'><v>0.125</v></c>"
                + "<c r='E4' t='b'><v>1</v></c><c r='F4' t='e'><v>#N/A</v></c>"
                + "<c r='G4'><v>1E-5</v></c><c r='H4' s='4'><v>0.5</v></c></row></sheetData></worksheet>",
        };
        using var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (name, xml) in parts)
            {
                using var part = zip.CreateEntry($"xl/{name}").Open();
                part.Write(Encoding.UTF8.GetBytes(xml));
            }
        }

        (await ImportAsync(file.ToArray(), "--sheet", "Other")).ShouldFail(2, "--sheet: Log");
        (await ImportAsync(file.ToArray())).ShouldSucceed();

        await ShouldHoldAsync("007", """
            {"id":"007","text":"1.50","day":"2026-03-01","score":"0.125","ok":"TRUE","sum":"",
             "tiny":"0.00001","at":"12:00:00"}
            """);

        static string Text(string cell, string text) => $"<c r='{cell}' t='inlineStr'><is><t>{text}</t></is></c>";
    }

    [Test]
    public async Task McpTools_AddAndAnchor()
    {
        const string Call = """{"trail":"t","id":"o1","prompt":"Ship?","output":"YES","model_version":"m-2"}""";

        (await _user.Typing(Call).RunAsync("mcp", "call", "waxseal_trail_add")).ShouldSucceed();
        var changed = await _user.Typing(Call.Replace("YES", "NO")).RunAsync("mcp", "call", "waxseal_trail_add");
        (await _user.Typing("""{"trail":"t"}""").RunAsync("mcp", "call", "waxseal_trail_anchor")).ShouldSucceed();

        changed.ExitCode.ShouldBe(1);
        ((bool)(await ShowAsync("o1"))["anchored"]!).ShouldBeTrue();
        await ShouldHoldAsync("o1", """{"prompt":"Ship?","output":"YES","model":"m-2"}""");
    }

    private Task<CliResult> ImportAsync(string log, params string[] more) =>
        ImportAsync(Encoding.UTF8.GetBytes(log), more);

    private async Task<CliResult> ImportAsync(byte[] log, params string[] more)
    {
        await File.WriteAllBytesAsync(_user.PathOf("log"), log);
        return await _user.RunAsync(["trail", "import", "--name", "t", "--in", _user.PathOf("log"), "--json", .. more]);
    }

    private Task<JsonNode> ShowAsync(string id) =>
        _user.JsonAsync("trail", "show", "--name", "t", "--id", id, "--log-sensitive");

    private async Task ShouldHoldAsync(string id, string fields)
    {
        var found = (await ShowAsync(id))["fields"]!;
        JsonNode.DeepEquals(found, JsonNode.Parse(fields)).ShouldBeTrue(found.ToJsonString());
    }
}
