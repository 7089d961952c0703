using System.Buffers.Text;
using System.Text;
using System.Text.Json;

namespace Waxseal.Harness.Tracing;

/// <summary>
/// Works out which code each step of a trace ran. A step has a program counter but no address, so each frame is held
/// against every program of the transaction, and belongs to the one with the same instructions in the same places.
/// That needs no knowledge of proxies, delegations or constructors.
/// </summary>
internal static class StepMatcher
{
    private const int Push0 = 0x5f;
    private const int Push32 = 0x7f;
    private const int JumpDest = 0x5b;
    private const int Other = -1;

    /// <param name="response">The JSON-RPC response of the default tracer.</param>
    /// <param name="programs">The candidates.</param>
    public static List<(byte[] Code, IReadOnlyCollection<int> Counters)> Match(byte[] response, List<byte[]> programs)
    {
        List<(byte[], IReadOnlyCollection<int>)> matches = [];
        Stack<Dictionary<int, int>> frames = [];
        var reader = new Utf8JsonReader(response);
        if (!SkipTo(ref reader, "structLogs"u8))
            throw new NodeException($"The node gave no trace for coverage: {Encoding.UTF8.GetString(response)}");

        while (reader.Read() && reader.TokenType == JsonTokenType.StartObject)
        {
            var (counter, instruction, depth) = ReadStep(ref reader);
            while (frames.Count > depth)
                Close();
            if (frames.Count < depth)
                frames.Push([]);
            frames.Peek()[counter] = instruction;
        }

        while (frames.Count > 0)
            Close();
        return matches;

        void Close()
        {
            var steps = frames.Pop();
            foreach (var code in programs.Where(code => steps.All(step => InstructionAt(code, step.Key) == step.Value)))
                matches.Add((code, steps.Keys));
        }
    }

    private static bool SkipTo(ref Utf8JsonReader reader, ReadOnlySpan<byte> property)
    {
        while (reader.Read())
        {
            if (reader.TokenType == JsonTokenType.PropertyName && reader.ValueTextEquals(property))
                return reader.Read();
        }

        return false;
    }

    private static (int Counter, int Instruction, int Depth) ReadStep(ref Utf8JsonReader reader)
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

        return (counter, instruction, depth);
    }

    // Pushes and jump destinations are a third of any code, so they alone tell programs apart.
    private static int InstructionNamed(ReadOnlySpan<byte> name) =>
        name.StartsWith("PUSH"u8) && Utf8Parser.TryParse(name[4..], out int size, out _)
            ? Push0 + size
            : name.SequenceEqual("JUMPDEST"u8) ? JumpDest : Other;

    private static int InstructionAt(byte[] code, int counter) =>
        counter < code.Length && (int)code[counter] is JumpDest or (>= Push0 and <= Push32) ? code[counter] : Other;
}
