using System.Reflection;
using Waxseal.Benchmarks;

var suites = Assembly.GetExecutingAssembly().GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmarkSuite)))
    .Select(type => (IBenchmarkSuite)Activator.CreateInstance(type)!)
    .OrderBy(suite => suite.Name, StringComparer.Ordinal)
    .ToList();

var chosen = args.Length == 0 ? suites : suites.Where(suite => suite.Name == args[0]).ToList();
if (chosen.Count == 0)
{
    var names = string.Join(", ", suites.Select(suite => suite.Name));
    Console.Error.WriteLine($"No such benchmark. Choose from: gas, {names}.");
    return 2;
}

foreach (var suite in chosen)
{
    Console.WriteLine($"## {suite.Name}");
    await suite.RunAsync([.. args.Skip(1)]);
}

return Environment.ExitCode;
