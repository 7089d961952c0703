using System.Buffers.Text;
using System.Text.Json;

namespace Waxseal.Harness.Tracing;

/// <summary>One instruction of a trace.</summary>
/// <param name="Counter">The program counter.</param>
/// <param name="Instruction">Its opcode if it is a push or JUMPDEST, otherwise one of the constants here.</param>
/// <param name="Depth">How many calls are open.</param>
internal readonly record struct Step(int Counter, int Instruction, int Depth)
{
    public const int Other = -1;
    public const int Call = -2;
    public const int Branch = -3;

    private const int Push0 = 0x5f;
    private const int Push32 = 0x7f;
    private const int JumpDest = 0x5b;

    /// <param name="response">
    /// The JSON-RPC response of the default tracer, which is too large to hold as a tree.
    /// </param>
    /// <returns>Null if the node gave no trace.</returns>
    public static List<Step>? ReadAll(byte[] response)
    {
        var reader = new Utf8JsonReader(response);
        while (reader.TokenType != JsonTokenType.PropertyName || !reader.ValueTextEquals("structLogs"u8))
        {
            if (!reader.Read())
                return null;
        }

        reader.Read();
        List<Step> steps = [];
        while (reader.Read() && reader.TokenType == JsonTokenType.StartObject)
            steps.Add(Read(ref reader));
        return steps;
    }

    /// <summary>Pushes and jump destinations are a third of any code, so they alone tell programs apart.</summary>
    public bool Fits(byte[] code)
    {
        var actual = Counter < code.Length ? code[Counter] : Other;
        return Math.Max(Instruction, Other) == (actual is JumpDest or (>= Push0 and <= Push32) ? actual : Other);
    }

    private static Step Read(ref Utf8JsonReader reader)
    {
        var (counter, instruction, depth) = (0, Other, 0);
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var name = reader.ValueSpan;
            reader.Read();
            if (name.SequenceEqual("pc"u8))
                counter = reader.GetInt32();
            else if (name.SequenceEqual("depth"u8))
                depth = reader.GetInt32();
            else if (name.SequenceEqual("op"u8))
                instruction = InstructionNamed(reader.ValueSpan);
            else
                reader.Skip();
        }

        return new Step(counter, instruction, depth);
    }

    private static int InstructionNamed(ReadOnlySpan<byte> name) =>
        name.StartsWith("PUSH"u8) && Utf8Parser.TryParse(name[4..], out int size, out _) ? Push0 + size
        : name.SequenceEqual("JUMPDEST"u8) ? JumpDest
        : name.SequenceEqual("JUMPI"u8) ? Branch
        : name.EndsWith("CALL"u8) || name.StartsWith("CREATE"u8) || name.SequenceEqual("CALLCODE"u8) ? Call
        : Other;
}
