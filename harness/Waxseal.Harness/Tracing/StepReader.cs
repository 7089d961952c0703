using System.Numerics;
using Newtonsoft.Json.Linq;
using Waxseal.Harness.Decoding;

namespace Waxseal.Harness.Tracing;

/// <summary>Rebuilds the tree of calls from a trace of single instructions, which is all that Hardhat gives.</summary>
internal static class StepReader
{
    /// <summary>A call that asks for more memory than this has run out of gas.</summary>
    private const int LargestMemory = 8 << 20;

    public static void Fill(CallFrame root, JToken trace)
    {
        var position = 0;
        var last = ReadFrame(root, (JArray)trace["structLogs"]!, ref position, depth: 1);
        Finish(root, last, succeeded: !(bool)trace["failed"]!);
    }

    /// <returns>The frame's last step, or null if it ran no code.</returns>
    private static JToken? ReadFrame(CallFrame frame, JArray steps, ref int position, int depth)
    {
        JToken? last = null;
        while (position < steps.Count && (int)steps[position]["depth"]! == depth)
        {
            last = steps[position++];
            if (CallOf(last) is not { } call)
                continue;

            var callsLast = ReadFrame(call, steps, ref position, depth + 1);
            // Without a next step here, the instruction itself failed and no call was made.
            if (position == steps.Count || (int)steps[position]["depth"]! != depth)
                break;
            Finish(call, callsLast, succeeded: !Operand(steps[position], 0).IsZero);
            frame.Calls.Add(call);
        }

        return last;
    }

    private static void Finish(CallFrame frame, JToken? last, bool succeeded)
    {
        var instruction = (string?)last?["op"];
        if (instruction is "RETURN" or "REVERT")
            frame.Output = Memory(last!, 0);
        if (!succeeded)
            frame.Failure = instruction is null or "REVERT" ? new Revert(frame.Output) : Revert.Halted;
    }

    private static CallFrame? CallOf(JToken step)
    {
        var instruction = (string)step["op"]!;
        return instruction switch
        {
            "CALL" or "CALLCODE" => new CallFrame(instruction, Callee(), Operand(step, 2), Memory(step, 3)),
            "STATICCALL" or "DELEGATECALL" => new CallFrame(instruction, Callee(), 0, Memory(step, 2)),
            "CREATE" or "CREATE2" => new CallFrame(instruction, null, Operand(step, 0), Memory(step, 1)),
            _ => null,
        };

        string Callee() => $"0x{Hex.Word(Operand(step, 1))[^40..]}";
    }

    private static BigInteger Operand(JToken step, int index) =>
        step["stack"] is JArray stack && index < stack.Count ? Hex.ToNumber(stack[stack.Count - 1 - index]) : 0;

    /// <summary>The bytes named by the offset at this operand and the length at the next.</summary>
    private static byte[] Memory(JToken step, int operand)
    {
        var (offset, length) = (Operand(step, operand), Operand(step, operand + 1));
        if (length.IsZero || offset + length > LargestMemory)
            return [];
        var memory = (step["memory"] ?? new JArray()).SelectMany(word => Hex.ToBytes(word)).ToArray();
        Array.Resize(ref memory, Math.Max(memory.Length, (int)(offset + length)));
        return memory[(int)offset..(int)(offset + length)];
    }
}
