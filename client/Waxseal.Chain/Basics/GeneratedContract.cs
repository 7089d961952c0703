using System.Reflection;
using System.Text.RegularExpressions;
using Nethereum.ABI.FunctionEncoding;
using Nethereum.Contracts;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>
/// A generated deployment message, and what the generator put beside it. Generated code depends on Nethereum alone,
/// so its libraries and its artifact are found by name.
/// </summary>
/// <param name="Type">The message's class.</param>
/// <param name="Bytecode">The creation code in hex, with a placeholder for each library that is not linked.</param>
/// <param name="Arguments">The constructor's, encoded.</param>
/// <param name="Value">In wei.</param>
internal sealed partial record GeneratedContract(
    Type Type, string Bytecode, byte[] Arguments, System.Numerics.BigInteger Value)
{
    private const string Suffix = "Deployment";

    public string Name => Type.Name.Length > Suffix.Length && Type.Name.EndsWith(Suffix, StringComparison.Ordinal)
        ? Type.Name[..^Suffix.Length]
        : Type.Name;

    /// <summary>The compiler's input and output as JSON, if the generator had them.</summary>
    public string? Artifact => Static("ARTIFACT") as string;

    public static GeneratedContract Of<TDeployment>(TDeployment deployment)
        where TDeployment : ContractDeploymentMessage
    {
        ArgumentNullException.ThrowIfNull(deployment);
        var contract = new GeneratedContract(deployment.GetType(), deployment.ByteCode, [], deployment.AmountToSend);
        if (deployment.ByteCode is null or "" or "0x")
        {
            throw new ArgumentException(
                $"{contract.Name} has no bytecode: it is abstract, an interface, or was generated from an ABI alone.");
        }

        try
        {
            var arguments = new ConstructorCallEncoder().EncodeRequest(deployment, "0x");
            return contract with { Arguments = Hex.Decode(arguments) };
        }
        catch (AbiEncodingException error)
        {
            throw new ArgumentException(
                $"An argument of {contract.Name}'s constructor is missing or not valid. {error.Message}", error);
        }
    }

    /// <summary>The creation code with its arguments, once <paramref name="deploy"/> has placed each library.</summary>
    public async Task<byte[]> LinkAsync(Func<GeneratedContract, Task<Address>> deploy)
    {
        var known = Static("LIBRARIES") as IReadOnlyDictionary<string, Type?>;
        var libraries = Placeholder().Matches(Bytecode).Select(match => match.Value).Distinct()
            .Select(placeholder => (placeholder, type: known?.GetValueOrDefault(placeholder)
                ?? throw new ArgumentException(
                    $"{Name} links a library, {placeholder}, that has no generated class. Generate it too, or link "
                    + "its address first.")))
            .ToList();
        var code = Bytecode;
        foreach (var (placeholder, type) in libraries)
        {
            var library = (ContractDeploymentMessage)Activator.CreateInstance(type)!;
            var address = await deploy(new(type, library.ByteCode, [], 0)).ConfigureAwait(false);
            code = code.Replace(placeholder, address.ToLowerHex()[2..], StringComparison.Ordinal);
        }

        return [.. Hex.Decode(code), .. Arguments];
    }

    [GeneratedRegex("__.{36}__")]
    private static partial Regex Placeholder();

    private object? Static(string name)
    {
        const BindingFlags Inherited = BindingFlags.Public | BindingFlags.Static | BindingFlags.FlattenHierarchy;
        return Type.GetProperty(name, Inherited)?.GetValue(null) ?? Type.GetField(name, Inherited)?.GetValue(null);
    }
}
