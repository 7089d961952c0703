namespace Waxseal;

/// <summary>A committed list of what users may rely on. It can grow, but no line may ever leave it.</summary>
internal static class Baseline
{
    private const string RecordVariable = "WAXSEAL_UPDATE_BASELINES";

    public static void ShouldHold(string name, IEnumerable<string> offered)
    {
        var file = Repository.PathOf($"tests/baselines/{name}.txt");
        var promised = File.Exists(file) ? File.ReadAllLines(file) : [];
        var current = offered.Distinct().Order(StringComparer.Ordinal).ToList();

        promised.Except(current)
            .ShouldBeEmpty($"These are promised in {name}.txt, and programs that use them would break.");
        if (Environment.GetEnvironmentVariable(RecordVariable) == "1")
            File.WriteAllText(file, string.Concat(current.Select(line => line + "\n")));
        else
            current.Except(promised)
                .ShouldBeEmpty($"To promise these for good, run the tests with {RecordVariable}=1.");
    }
}
