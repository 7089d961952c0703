using System.Text.Json;
using Waxseal.Primitives.Abi;

namespace Waxseal.Primitives;

/// <summary>The name and parameters of a contract's function.</summary>
public sealed class AbiFunction
{
    internal AbiFunction(string name, AbiType parameters)
    {
        if (name is [] or [>= '0' and <= '9', ..] || name.ContainsAnyExcept(AbiParser.NameCharacters))
            throw new FormatException($"\"{Guard.Excerpt(name)}\" is not a function name.");

        (Name, Parameters, Signature) = (name, parameters, name + parameters.Name);
        Selector = Selector.Read(Keccak256.HashText(Signature).AsSpan());
    }

    /// <summary>The name, such as <c>transfer</c>.</summary>
    public string Name { get; }

    /// <summary>The canonical signature, such as <c>transfer(address,uint256)</c>.</summary>
    public string Signature { get; }

    /// <summary>The first four bytes of the signature's hash.</summary>
    public Selector Selector { get; }

    internal AbiType Parameters { get; }

    /// <summary>Reads a signature such as <c>transfer(address to, uint amount)</c>; the names are optional.</summary>
    /// <exception cref="FormatException">The text is not a signature.</exception>
    public static AbiFunction Parse(string signature) => AbiParser.ReadSignature(signature);

    /// <summary>Reads every function of a JSON ABI, or of a Hardhat or Foundry artifact that holds one.</summary>
    /// <remarks>A function that cannot be read, such as one with a fixed-point parameter, is left out.</remarks>
    /// <exception cref="FormatException">The JSON is neither, or none of its functions can be read.</exception>
    public static IReadOnlyList<AbiFunction> ParseAbi(string json)
    {
        var root = JsonInput.Parse(json, "The ABI");
        var entries = root.ValueKind == JsonValueKind.Array
            ? root
            : root.Member("abi", JsonValueKind.Array, "An ABI that is not an array");
        return AbiParser.ReadEntries(entries);
    }

    /// <summary>The canonical signature.</summary>
    public override string ToString() => Signature;
}
