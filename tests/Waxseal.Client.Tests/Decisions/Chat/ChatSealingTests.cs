using System.ClientModel;
using System.Text.Json.Nodes;
using Microsoft.Extensions.AI;
using Waxseal.Client.Decisions;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Client.Decisions.Chat;
using Waxseal.Client.Deployment;
using Waxseal.Client.Trails;
using Waxseal.Tests.Support;
using static Waxseal.Client.Tests.Decisions.Chat.ModelStandIn;

namespace Waxseal.Client.Tests.Decisions.Chat;

internal sealed class ChatSealingTests : DeployedChainTest
{
    private FaultProxy _server = null!;
    private WaxsealConnection _connection = null!;

    protected override DeployOptions Deployment =>
        new() { Only = ["DecisionCommitment", "BatchCommitment", "DecisionTrail"] };

    private DecisionClient Decisions => new(_connection);

    [SetUp]
    public async Task StartAsync() => (_server, _connection) = (StartProxy(), await ConnectAsync(Alice));

    [Test]
    public async Task Answer_IsOnChainWhenTheCallCompletes()
    {
        var (model, decisions) = (Answering(_server, "reviewer", Says("APPROVE 🚀")), Decisions);

        #region docs:seal-chat
        IChatClient chat = model.AsBuilder().UseWaxseal(decisions).Build();

        var answer = await chat.GetResponseAsync("Ship 4.2?");
        long commitId = answer.GetSeal()!.Receipt!.CommitId;
        #endregion

        var decision = await OpenAsync(commitId);
        (decision.Prompt, decision.Output, decision.ModelVersion).ShouldBe(("Ship 4.2?", answer.Text, "reviewer-001"));
        answer.Text.ShouldBe("APPROVE 🚀");
    }

    [Test]
    public async Task Stream_IsSealedBeforeItEnds_OrBeforeItStartsIfHeld([Values] bool held)
    {
        using var chat = Sealed(Answering(_server, "m", Says("APP"), Says("ROVE")), new() { HoldStream = held });
        List<ChatResponseUpdate> updates = [];

        await foreach (var update in chat.GetStreamingResponseAsync("Ship?"))
        {
            if (updates.Count == 0)
                (await CountAsync()).ShouldBe(held ? 1 : 0);
            updates.Add(update);
        }

        var response = updates.ToChatResponse();
        (response.Text, response.Messages.Count).ShouldBe(("APPROVE", 1));
        response.GetSeal().ShouldNotBeNull().ShouldBe(updates[^1].GetSeal());
        (await OpenAsync(0)).Output.ShouldBe("APPROVE");
    }

    [Test]
    public async Task Stream_ThatTheCallerLeaves_IsSealedAsFarAsItWasRead()
    {
        using var chat = Sealed(Answering(_server, "m", Says("APPROVE"), Says(", but")));

        await chat.GetStreamingResponseAsync("Ship?").FirstAsync();

        (await OpenAsync(0)).Output.ShouldBe("APPROVE");
    }

    [Test]
    public async Task Batcher_TakesEachAnswer_UnderTheModelThatGaveIt([Values] bool wait)
    {
        var batcher = Own(await DecisionBatcher.StartAsync(
            _connection, new() { ModelVersion = "fleet-1", MaxCount = wait ? 1 : 100 }));
        using var chat = Answering(_server, "m", Says("APPROVE")).AsBuilder()
            .UseWaxseal(batcher, new() { WaitForBatch = wait }).Build();

        var seal = (await chat.GetResponseAsync("Ship?")).GetSeal()!;

        batcher.WaitingCount.ShouldBe(wait ? 0 : 1);
        await batcher.FlushAsync();
        var proof = (await batcher.GetProofAsync(seal.DecisionId!.Value)).Proof;
        (proof.Prompt, proof.Output, proof.ModelVersion).ShouldBe(("Ship?", "APPROVE", "m-001"));
        (await new BatchClient(_connection).VerifyAsync(0, proof)).Verified.ShouldBeTrue();
    }

    [Test]
    public async Task Trail_TakesEachAnswer_UnderTheCallersId_WithTheModelThatGaveIt()
    {
        var trail = await Own(new TrailClient(_connection)).CreateAsync("loans");
        var model = Answering(_server, "fallback", Says("APPROVE"));

        #region docs:trail-chat
        using var chat = model.AsBuilder().UseWaxseal(trail).Build();
        var options = new ChatOptions { AdditionalProperties = new() { [ChatSealing.EntryIdKey] = "order-1182" } };
        await chat.GetResponseAsync("Lend 12,000?", options);
        #endregion
        var unnamed = (await chat.GetResponseAsync("Ship?", new() { ModelId = "asked-for" })).GetSeal()!;

        var fields = (await trail.GetHistoryAsync("order-1182")).Single().Fields!;
        (fields["prompt"], fields["output"]).ShouldBe(("Lend 12,000?", "APPROVE"));
        (await trail.GetHistoryAsync(unnamed.EntryId!)).Single().Fields!["model"].ShouldBe("fallback-001");
    }

    [Test]
    public async Task Gemini_SealsTheSettingsThatWereSent()
    {
        using var chat = Sealed(Answering(_server, "gemini-flash", Says("APPROVE")));
        var options = new ChatOptions
        {
            Temperature = 0.7f,
            StopSequences = ["stop", "END"],
            Tools = [AIFunctionFactory.Create((int row) => row, "lookup")],
        };

        await chat.GetResponseAsync("Ship?", options);

        var reveal = await Decisions.RevealAsync(0);
        var replay = await new DecisionReplayer(_connection).ReplayAsync(reveal.TxHash, new() { Model = "gemini" });
        replay.Verified.ShouldBeTrue(replay.Reason);
        replay.Reveals[0].Decision.Prompt.Replace("openclaw.gemini.", "").ShouldMatch("""
            ^template=gemini-context-v2-tools
            model=gemini-flash-001
            temperature=0.7
            topP=0.9
            candidateCount=1
            stopSequences=\["END","stop"\]
            (.*\n){3}tools=\[{"functionDeclarations":\[{"name":"lookup",.*"row".*
            prompt.begin
            Ship\?
            prompt.end$
            """);
        ((double)JsonNode.Parse(_server.Calls.Single().Body)!["top_p"]!).ShouldBe(0.9);
        options.TopP.ShouldBeNull();
    }

    [Test]
    public async Task Conversation_AndAFunctionCall_AreSealedAsTranscripts()
    {
        var call = new { id = "c1", type = "function", function = new { name = "ship", arguments = """{"v":4}""" } };
        using var chat = Sealed(Answering(_server, "m", new { role = "assistant", tool_calls = new[] { call } }));
        ChatMessage[] messages =
        [
            new(ChatRole.System, "Be \"careful\"."),
            new(ChatRole.User, [new TextContent("Ship?"), new DataContent("abc"u8.ToArray(), "image/png")]),
        ];

        await chat.GetResponseAsync(messages, new() { Instructions = "Briefly." });

        var decision = await OpenAsync(0);
        decision.Prompt.ShouldBe("""
            {"format":"waxseal-chat-v1","instructions":"Briefly.","messages":[
            {"role":"system","content":[{"text":"Be \"careful\"."}]},
            {"role":"user","content":[{"text":"Ship?"},{"mediaType":"image/png",
            "sha256":"0xba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"}]}]}
            """.ReplaceLineEndings(""));
        decision.Output.ShouldBe("""
            {"format":"waxseal-chat-v1","messages":[
            {"role":"assistant","content":[{"call":"c1","function":"ship","arguments":{"v":4}}]}]}
            """.ReplaceLineEndings(""));
    }

    [TestCase("""{"format":"waxseal-chat-v1","messages":[]}""")]
    [TestCase("openclaw.gemini.template=gemini-context-v1\n")]
    public async Task Text_CannotPassForATranscriptOrAnEnvelope(string text)
    {
        using var chat = Sealed(Answering(_server, "m", Says("No")));

        await chat.GetResponseAsync(text);

        $"{JsonNode.Parse((await OpenAsync(0)).Prompt)!["messages"]![0]!["content"]![0]!["text"]}".ShouldBe(text);
    }

    [Test]
    public async Task Call_FailsIfSealingDoes_AndSealsNothingIfTheModelFails()
    {
        using var leaking = Sealed(Answering(_server, "m", Says(Alice.PrivateKey)));
        var broken = StartProxy();
        _ = broken.On(_ => true, Faults.Status(500));
        using var failing = Sealed(ClientOf(broken, "m"));

        (await Should.ThrowAsync<ArgumentException>(leaking.GetResponseAsync("Key?"))).Message.ShouldContain("key");
        await Should.ThrowAsync<ClientResultException>(failing.GetResponseAsync("Ship?"));
        (await CountAsync()).ShouldBe(0);
    }

    private IChatClient Sealed(IChatClient model, ChatSealOptions? options = null) =>
        model.AsBuilder().UseWaxseal(Decisions, options).Build();

    private ValueTask<int> CountAsync() => Decisions.ListAsync().CountAsync();

    private async Task<Decision> OpenAsync(long commitId)
    {
        await Decisions.RevealAsync(commitId);
        return (await Decisions.GetAsync(commitId)).Decision!;
    }
}
