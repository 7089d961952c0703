using System.CommandLine;
using System.Text;
using Waxseal.Cli.Common;

namespace Waxseal.Cli.Primitives;

/// <summary>How the offline commands take their input.</summary>
internal static class Inputs
{
    private const int MaxCharacters = 32 << 20;

    /// <summary>The one of these options that was given.</summary>
    public static Option<string?> OneOf(this Invocation run, params Option<string?>[] options) =>
        options.Where(option => run.Get(option) is not null).ToList() is [var given]
            ? given
            : throw new ArgumentException(
                $"Give exactly one of {string.Join(", ", options.Select(each => each.Name))}.");

    /// <summary>The text itself, or stdin for "-": a large value does not fit on a command line.</summary>
    public static async Task<string> TextOrStdinAsync(this Invocation run, string text) =>
        (text == "-" ? await run.ReadTextAsync(text) : text).Trim();

    /// <summary>Reads a file in UTF-8, or in UTF-16 with a byte-order mark.</summary>
    public static Task<string> ReadTextAsync(this Invocation run, string path) => run.ReadAsync(path, stream =>
    {
        var name = path == "-" ? "The input" : path;
        using var reader = new StreamReader(stream, new UTF8Encoding(true, throwOnInvalidBytes: true));
        var (text, buffer) = (new StringBuilder(), new char[1 << 16]);
        try
        {
            while (reader.Read(buffer) is > 0 and var count)
            {
                if (text.Append(buffer, 0, count).Length > MaxCharacters)
                    throw new InvalidDataException($"{name} is larger than {MaxCharacters >> 20} MiB.");
            }
        }
        catch (DecoderFallbackException)
        {
            throw new InvalidDataException($"{name} is not UTF-8 text.");
        }

        return text.ToString();
    });

    /// <summary>Reads on another thread, so that Ctrl-C is heard during a long file or a silent stdin.</summary>
    public static Task<T> ReadAsync<T>(this Invocation run, string path, Func<Stream, T> read) => Task.Run(() =>
    {
        using var stream = run.OpenInput(path);
        return read(stream);
    }).WaitAsync(run.Cancellation);
}
