using System.Security.Cryptography;
using System.Text;
using Waxseal.Harness.Sources;

namespace Waxseal.Harness.Coverage;

/// <summary>The functions and statements of one source, and which of them ran. This is also its stored form.</summary>
/// <param name="Path">Its path in the project.</param>
/// <param name="Hash">Of its text, so that the results of different texts are never merged.</param>
/// <param name="Items">In the order of the source.</param>
internal sealed record FileCoverage(string Path, string Hash, List<CoverageItem> Items)
{
    /// <param name="file">The source.</param>
    /// <param name="compiled">Every range of it that an instruction came from.</param>
    public static FileCoverage Of(SourceFile file, IReadOnlyCollection<Span> compiled)
    {
        var lines = file.Text.Split('\n');
        List<CoverageItem> items = [];
        foreach (var function in file.Functions)
        {
            var own = compiled.Where(function.Span.Contains).ToList();
            items.Add(Item(function.Span, function.Name));
            // A statement can compile to nothing. So does a whole function that nothing calls, but that is a miss.
            items.AddRange(function.Statements.Where(statement => own.Count == 0 || own.Exists(statement.Contains))
                .OrderBy(statement => statement.Start).Select(statement => Item(statement, null)));
        }

        return new(file.Path, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(file.Text))), items);

        CoverageItem Item(Span span, string? function) =>
            new(span.Start, span.End, file.LineOf(span), lines[file.LineOf(span) - 1].Trim(), function);
    }

    public void Mark(Span ran)
    {
        foreach (var item in Items.Where(item => new Span(item.Start, item.End).Contains(ran)))
            item.Ran = true;
    }

    public FileCoverage MergedWith(IEnumerable<FileCoverage> others) => this with
    {
        Items =
        [
            .. others.Where(other => other.Hash == Hash).SelectMany(other => other.Items).Concat(Items)
                .GroupBy(item => (item.Start, item.End)).OrderBy(same => same.Key.Start)
                .Select(same => same.First() with { Ran = same.Any(item => item.Ran) }),
        ],
    };
}

/// <summary>A statement, or a function if it has a name.</summary>
internal sealed record CoverageItem(int Start, int End, int Line, string Text, string? Function)
{
    public bool Ran { get; set; }
}
