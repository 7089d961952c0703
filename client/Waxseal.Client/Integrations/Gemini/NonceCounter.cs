using System.Globalization;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Client.Vault;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Gemini;

/// <summary>ClawCommit's counted nonces. Anyone can guess them, so they order decisions but hide nothing.</summary>
public static class NonceCounter
{
    /// <summary>Where ClawCommit keeps the counter, from the working folder.</summary>
    public const string DefaultPath = ".clawcommit/openclaw/gemini-nonce.counter";

    private const int MaxBytes = 128;

    /// <summary>Issues the next number, once only, however many processes share the file.</summary>
    /// <exception cref="InvalidDataException">The file holds something else. It is left as it is.</exception>
    public static async Task<string> NextAsync(string path, CancellationToken cancellationToken = default)
    {
        using var held = await new FileLocks(path + ".lock").AcquireAsync("counter", cancellationToken)
            .ConfigureAwait(false);
        var text = new FileInfo(path) switch
        {
            { Exists: false } => "0",
            { Length: > MaxBytes } => "",
            _ => await ReadAsync(path, cancellationToken).ConfigureAwait(false),
        };
        if (!long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var last)
            || last == long.MaxValue)
            throw new InvalidDataException($"{path} is not a nonce counter, which holds one whole number.");

        AtomicFile.WriteAllText(path, $"{last + 1}\n");
        return Hash32.FromNumber(last + 1).ToString();
    }

    // A device has no length to check.
    private static async Task<string> ReadAsync(string path, CancellationToken cancellationToken)
    {
        using var file = File.OpenRead(path);
        return ClawText.Trim(await StrictText.ReadAsync(file, path, cancellationToken).ConfigureAwait(false));
    }
}
