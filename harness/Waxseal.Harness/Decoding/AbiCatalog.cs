using System.Collections.Concurrent;
using System.Reflection;
using Nethereum.ABI.FunctionEncoding.Attributes;
using Nethereum.ABI.Model;
using Nethereum.Contracts;
using Nethereum.Hex.HexConvertors.Extensions;
using Nethereum.RPC.Eth.DTOs;

namespace Waxseal.Harness.Decoding;

/// <summary>
/// The functions, errors and events of every generated binding that is loaded, so that nothing has to be registered.
/// Reading them takes a moment, so it is done only when something has to be printed.
/// </summary>
internal static class AbiCatalog
{
    private static readonly ConcurrentDictionary<Assembly, Bindings> Known = new();

    public static FunctionABI? FindFunction(byte[] calldata) =>
        Loaded().SelectMany(each => each.Functions[Selector(calldata)]).FirstOrDefault();

    public static ErrorABI? FindError(byte[] data) =>
        Loaded().SelectMany(each => each.Errors[Selector(data)]).FirstOrDefault();

    public static Type? FindSignedEvent(FilterLog log) =>
        Loaded().SelectMany(each => each.Events).FirstOrDefault(type => EventLog.HasSignatureOf(type, log));

    public static IEnumerable<Type> FindAnonymousEvents(FilterLog log) => Loaded().SelectMany(each => each.Events)
        .Where(type => ABITypedRegistry.GetEvent(type).IsAnonymous && EventLog.HasShapeOf(type, log));

    /// <summary>
    /// Whether the code of an event's own contract holds its signature, as it does unless it is anonymous.
    /// </summary>
    public static bool ContractHoldsSignature(Type @event)
    {
        var signature = ABITypedRegistry.GetEvent(@event).Sha3Signature.TrimStart('0');
        return DeploymentsIn(@event.Assembly).Any(each => each.Bytecode.DeclaringType!.Namespace == @event.Namespace
            && each.Bytecode.GetValue(null) is string code
            && code.Contains(signature, StringComparison.OrdinalIgnoreCase));
    }

    public static IEnumerable<(string Name, FieldInfo Bytecode)> DeploymentsIn(Assembly assembly) =>
        from type in BindingTypes(assembly)
        let bytecode = type.GetField("BYTECODE", BindingFlags.Public | BindingFlags.Static)
        where bytecode is not null
        select (ContractName(type, "DeploymentBase"), bytecode);

    /// <summary>The contract whose creation code this starts with.</summary>
    public static string? FindDeployment(byte[] initCode)
    {
        var hex = Convert.ToHexString(initCode);
        return Loaded().SelectMany(each => each.Deployments)
            .FirstOrDefault(each => each.Bytecode.GetValue(null) is string { Length: > 2 } code
                && hex.StartsWith(code.RemoveHexPrefix(), StringComparison.OrdinalIgnoreCase)).Name;
    }

    public static string ContractName(Type binding, string suffix) =>
        binding.Name.EndsWith(suffix, StringComparison.Ordinal) ? binding.Name[..^suffix.Length] : binding.Name;

    private static string Selector(byte[] data) => data.Length < 4 ? "" : Convert.ToHexStringLower(data, 0, 4);

    private static IEnumerable<Bindings> Loaded() =>
        AppDomain.CurrentDomain.GetAssemblies().Select(assembly => Known.GetOrAdd(assembly, Read));

    private static Bindings Read(Assembly assembly)
    {
        var types = BindingTypes(assembly);
        return new Bindings(
            Marked<FunctionAttribute>().Select(ABITypedRegistry.GetFunctionABI).ToLookup(abi => abi.Sha3Signature),
            Marked<ErrorAttribute>().Select(ABITypedRegistry.GetError).ToLookup(abi => abi.Sha3Signature),
            [.. Marked<EventAttribute>().Where(type => !type.IsAbstract)],
            [.. DeploymentsIn(assembly)]);

        IEnumerable<Type> Marked<TAttribute>() =>
            types.Where(type => type.IsDefined(typeof(TAttribute), inherit: false));
    }

    private static Type[] BindingTypes(Assembly assembly)
    {
        if (assembly.IsDynamic
            || assembly.FullName!.StartsWith("Nethereum.", StringComparison.Ordinal)
            || !assembly.GetReferencedAssemblies().Any(reference => reference.Name == "Nethereum.ABI"))
        {
            return [];
        }

        try
        {
            return assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException partly)
        {
            return [.. partly.Types.OfType<Type>()];
        }
    }

    private sealed record Bindings(
        ILookup<string, FunctionABI> Functions,
        ILookup<string, ErrorABI> Errors,
        IReadOnlyList<Type> Events,
        IReadOnlyList<(string Name, FieldInfo Bytecode)> Deployments);
}
