using Waxseal.Primitives;

namespace Waxseal.Benchmarks.Batches;

/// <summary>Rows with a 200-byte prompt, a 50-byte output and a 66-byte nonce, the same on every run.</summary>
internal static class SampleRows
{
    public const string ModelVersion = "model-v1.0.0-abc";

    public static void Write(string path, int count)
    {
        using var file = new FileStream(path, FileMode.CreateNew);
        using var writer = new StreamWriter(file, bufferSize: 1 << 20);
        for (var row = 0; row < count; row++)
        {
            var (prompt, output) = (Digits($"p{row}", 200), Digits($"o{row}", 50));
            writer.Write(
                $"{{\"prompt\":\"{prompt}\",\"output\":\"{output}\",\"nonce\":\"{Keccak256.HashText($"n{row}")}\"}}\n");
        }

        // Otherwise the system would still be writing the input while the build is timed.
        writer.Flush();
        file.Flush(flushToDisk: true);
    }

    private static string Digits(string seed, int count) => string.Concat(Enumerable.Range(0, (count + 63) / 64)
        .Select(part => Keccak256.HashText($"{seed}:{part}").ToString()[2..]))[..count];
}
