// Puts the values that viem encoded through the generated services, with no node behind them.
using System.Text.Json.Nodes;
using Nethereum.ABI.FunctionEncoding;
using Nethereum.ABI.FunctionEncoding.Attributes;
using Nethereum.Contracts;
using Nethereum.Contracts.MessageEncodingServices;
using Nethereum.Hex.HexTypes;
using Nethereum.JsonRpc.Client;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Web3;
using Nethereum.Web3.Accounts.Managed;

const string Someone = "0x00000000000000000000000000000000000000aa";

var node = new Recorder();
var web3 = new Web3(new ManagedAccount(Someone, ""), "http://127.0.0.1:1");
web3.Client.OverridingRequestInterceptor = node;
web3.TransactionManager.UseLegacyAsDefault = true;

var (passed, failed) = (0, 0);
foreach (var contract in JsonNode.Parse(File.ReadAllText(args[0]))!.AsArray())
{
    var (space, name) = (contract!["namespace"], contract["className"]);
    var serviceType = Type.GetType($"{space}.{name}Service")!;
    var deploymentType = Type.GetType($"{space}.ContractDefinition.{name}Deployment")!;
    var service = (ContractServiceBase)Activator.CreateInstance(serviceType, web3, Someone)!;
    await CheckAsync([deploymentType], [contract["constructor"]], Deploy);
    await CheckAsync(service.GetAllFunctionTypes(), contract["functions"]!.AsArray(), CallAsync);
    await CheckAsync(service.GetAllEventTypes(), contract["events"]!.AsArray(), DecodeEvent);
    await CheckAsync(service.GetAllErrorTypes(), contract["errors"]!.AsArray(), DecodeError);

    // Each function has a method that takes its message, and one that takes its arguments.
    async Task CallAsync(Type type, JsonNode expected)
    {
        var isView = (bool)expected["isView"]!;
        var methods = service.GetType().GetMethods()
            .Where(method => method.Name.EndsWith(isView ? "QueryAsync" : "RequestAsync", StringComparison.Ordinal));
        var message = Values.Make(type, expected["values"]!);
        var fields = Values.FieldsOf(type).Select(field => field.Property).ToList();
        object?[] block = isView ? [null] : [];
        var byMessage = methods.Single(method => method.GetParameters().FirstOrDefault()?.ParameterType == type);
        var byArguments = methods.Single(method => method.Name == byMessage.Name && method.GetParameters()
            .SkipLast(block.Length).Select(each => each.ParameterType)
            .SequenceEqual(fields.Select(each => each.PropertyType)));

        var results = expected["result"]!["values"]!.AsArray();
        node.Answer = (string)expected["result"]!["data"]!;
        var values = fields.Select(each => each.GetValue(message));
        foreach (var (method, arguments) in new[] { (byMessage, [message]), (byArguments, values) })
        {
            node.Sent = null;
            var task = (Task)method.Invoke(service, [.. arguments, .. block])!;
            await task;
            Same(expected["data"], node.Sent);
            if (!isView || results.Count == 0)
                continue;
            var result = task.GetType().GetProperty("Result")!.GetValue(task);
            Same(result is IFunctionOutputDTO ? results : results[0]!["value"], Values.ToJson(result));
        }
    }
}

Console.WriteLine($"{passed} constructors, functions, events and errors agree with viem; {failed} do not");
return failed == 0 && passed > 0 ? 0 : 1;

async Task CheckAsync(List<Type> types, IList<JsonNode?> cases, Func<Type, JsonNode, Task> check)
{
    if (types.Count != cases.Count)
        throw new InvalidOperationException($"{cases.Count} items gave {types.Count} types: {string.Join(' ', types)}");
    foreach (var (type, expected) in types.Zip(cases))
    {
        try
        {
            await check(type, expected!);
            passed++;
        }
        catch (Exception error)
        {
            failed++;
            Console.WriteLine($"{type}: {error.GetBaseException().Message}");
        }
    }
}

static Task Deploy(Type type, JsonNode expected)
{
    dynamic message = Values.Make(type, expected["values"]!);
    Same(expected["data"], (string)Typed.DataOf(message));
    return Task.CompletedTask;
}

static Task DecodeEvent(Type type, JsonNode expected)
{
    var topics = expected["topics"]!.AsArray().Select(each => (string)each!);
    var log = new FilterLog { Data = (string)expected["data"]!, Topics = [.. topics] };
    Same(expected["values"], Values.ToJson((object?)Typed.EventIn(log, (dynamic)Activator.CreateInstance(type)!)));
    return Task.CompletedTask;
}

static Task DecodeError(Type type, JsonNode expected)
{
    var (data, selector) = ((string)expected["data"]!, ABITypedRegistry.GetError(type).Sha3Signature);
    Same(data[2..10], selector);
    Same(expected["values"], Values.ToJson(new FunctionCallDecoder().DecodeFunctionCustomError(type, selector, data)));
    return Task.CompletedTask;
}

static void Same(JsonNode? expected, JsonNode? actual)
{
    if (!JsonNode.DeepEquals(expected, actual))
        throw new InvalidOperationException($"viem has {expected?.ToJsonString()}, and C# {actual?.ToJsonString()}");
}

/// <summary>Nethereum's generic calls, which the program reaches through dynamic.</summary>
internal static class Typed
{
    public static string DataOf<T>(T message)
        where T : ContractDeploymentMessage, new() =>
        new DeploymentMessageEncodingService<T>().GetDeploymentData(message);

    public static object? EventIn<T>(FilterLog log, T kind)
        where T : new() => ABITypedRegistry.GetEvent<T>() is { IsAnonymous: true }
            ? new EventTopicDecoder(isAnonymousEvent: true).DecodeTopics(kind, log.Topics, log.Data)
            : log.DecodeEvent<T>() is { } found ? found.Event : null;
}

/// <summary>Answers every request itself, and keeps the data of the last call.</summary>
internal sealed class Recorder : RequestInterceptor
{
    public string? Sent { get; set; }

    public string Answer { get; set; } = "0x";

    public override Task<object> InterceptSendRequestAsync<T>(
        Func<RpcRequest, string, Task<T>> send, RpcRequest request, string? route = null) =>
        Reply<T>(request.RawParameters);

    public override Task<object> InterceptSendRequestAsync<T>(
        Func<string, string, object[], Task<T>> send, string method, string? route = null,
        params object[] parameters) => Reply<T>(parameters);

    private Task<object> Reply<T>(object[]? parameters)
    {
        if (parameters is [CallInput call, ..])
            Sent = call.Data;
        return Task.FromResult<object>(typeof(T) == typeof(HexBigInteger) ? new HexBigInteger(1) : Answer);
    }
}
