using System.Text.Json.Nodes;
using Nethereum.ABI.ABIDeserialisation;
using Nethereum.ABI.FunctionEncoding;
using Nethereum.ABI.Model;

namespace Waxseal.Contracts.Tests.Decisions;

/// <summary>A program written for ClawCommit must find the same calls, results and logs here.</summary>
internal sealed class ClawCommitAbiTests
{
    private const string Commitment = "bytes32,uint256,address,bool,string,string,string,string";
    private const string Batch = "bytes32,uint32,uint64,address,string,bytes32";
    private const string Leaf = "bytes32,string,string,string,uint256,bool";

    [TestCase("ClawCommit", "DecisionCommitment")]
    [TestCase("ClawCommitBatch", "BatchCommitment")]
    public void EverySelectorAndTopic_IsThere(string theirs, string ours)
    {
        var abi = AbiOf(ours);
        var found = abi.Functions.Select(function => $"function {function.Name} 0x{function.Sha3Signature}")
            .Concat(abi.Errors.Select(error => $"error {error.Name} 0x{error.Sha3Signature}"))
            .Concat(abi.Events.Select(log => $"event {log.Name} 0x{log.Sha3Signature}"));

        var wanted = DecisionVectors.Read("selectors")[theirs]!.AsObject()
            .Select(entry => $"{entry.Key.Split('(')[0]} {entry.Value}").ToList();

        wanted.ShouldNotBeEmpty();
        wanted.ShouldBeSubsetOf(found);
    }

    [TestCase("DecisionCommitment", "getCommitment", $"({Commitment})")]
    [TestCase("DecisionCommitment", "commitments", Commitment)]
    [TestCase("BatchCommitment", "getBatch", $"({Batch})")]
    [TestCase("BatchCommitment", "batches", Batch)]
    [TestCase("BatchCommitment", "getRevealedLeaf", $"({Leaf})")]
    [TestCase("BatchCommitment", "revealedLeaves", Leaf)]
    public void Views_ReturnTheSameShapes(string contract, string function, string shape)
    {
        var outputs = AbiOf(contract).Functions.Single(each => each.Name == function).OutputParameters;

        new SignatureEncoder().GenerateParametersSignature(outputs).ShouldBe($"({shape})");
    }

    [TestCase("DecisionCommitment", "CommitCreated", "commitId committer")]
    [TestCase("DecisionCommitment", "CommitRevealed", "commitId committer")]
    [TestCase("BatchCommitment", "BatchCommitted", "batchId committer")]
    [TestCase("BatchCommitment", "BatchLeafRevealed", "batchId leafIndex revealer")]
    public void Events_IndexTheSameArguments(string contract, string name, string indexed)
    {
        var arguments = AbiOf(contract).Events.Single(each => each.Name == name).InputParameters;

        arguments.Where(argument => argument.Indexed).Select(argument => argument.Name).ShouldBe(indexed.Split(' '));
    }

    private static ContractABI AbiOf(string contract)
    {
        var artifact = File.ReadAllText(Repository.PathOf($"generated/Waxseal.Contracts/artifacts/{contract}.json"));
        return new ABIJsonDeserialiser().DeserialiseContract(JsonNode.Parse(artifact)!["abi"]!.ToJsonString());
    }
}
