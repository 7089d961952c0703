using System.Buffers;

namespace Waxseal.Primitives;

/// <summary>A cursor over text for the small grammars: function signatures and Clarity literals.</summary>
internal sealed class Scanner(string text, string subject)
{
    public int Position { get; private set; }

    public ReadOnlySpan<char> Rest => text.AsSpan(Position);

    public void Advance(int count) => Position += count;

    public void SkipSpace() => Position = text.Length - Rest.TrimStart().Length;

    /// <summary>Skips white space, then consumes the token if it comes next.</summary>
    public bool Accept(string token)
    {
        SkipSpace();
        var isNext = Rest.StartsWith(token, StringComparison.Ordinal);
        Advance(isNext ? token.Length : 0);
        return isNext;
    }

    public void Expect(string token)
    {
        if (!Accept(token))
            throw Error($"expected {token}");
    }

    /// <summary>Skips white space, then consumes a run of the given characters, which may be empty.</summary>
    public string Take(SearchValues<char> characters)
    {
        SkipSpace();
        var length = Rest.IndexOfAnyExcept(characters);
        var run = (length < 0 ? Rest : Rest[..length]).ToString();
        Advance(run.Length);
        return run;
    }

    public void ExpectEnd()
    {
        SkipSpace();
        if (!Rest.IsEmpty)
            throw Error("expected the end");
    }

    public FormatException Error(string cause) =>
        new($"{subject} is malformed at character {Position + 1}: {cause}.");
}
