namespace Waxseal.Harness.Tracing;

/// <summary>
/// Works out which code each step of a trace ran. A step has a program counter but no address, so each frame is held
/// against every program of the transaction, and belongs to the one with the same instructions in the same places.
/// That needs no knowledge of proxies, delegations or constructors.
/// </summary>
internal static class StepMatcher
{
    public static List<(byte[] Code, IEnumerable<int> Counters)> Match(List<Step> trace, List<byte[]> programs)
    {
        List<(byte[], IEnumerable<int>)> matches = [];
        Stack<HashSet<Step>> frames = [];
        foreach (var step in trace)
        {
            while (frames.Count > step.Depth)
                Close();
            if (frames.Count < step.Depth)
                frames.Push([]);
            frames.Peek().Add(step);
        }

        while (frames.Count > 0)
            Close();
        return matches;

        void Close()
        {
            var steps = frames.Pop();
            foreach (var code in programs.Where(code => steps.All(step => step.Fits(code))))
                matches.Add((code, steps.Select(step => step.Counter)));
        }
    }
}
