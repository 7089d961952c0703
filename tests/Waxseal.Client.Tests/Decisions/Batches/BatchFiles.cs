using System.IO.Compression;
using System.Text;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Tests.Support;

namespace Waxseal.Client.Tests.Decisions.Batches;

/// <summary>A folder in which a test builds or plants one manifest.</summary>
internal sealed class BatchFiles : IDisposable
{
    public const string Model = "vector-model-1";

    private readonly TempFolder _folder = new();

    public string Manifest => PathOf("manifest.json");

    public string[] Names => [.. Directory.GetFileSystemEntries(_folder.Path).Select(path => Path.GetFileName(path))];

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Gzip(byte[] bytes, CompressionLevel level = CompressionLevel.Fastest)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, level))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    public static string Rows(int count) => string.Concat(Enumerable.Range(0, count)
        .Select(row => $$"""{"prompt":"p{{row}}","output":"o{{row}}","nonce":"n{{row}}"}""" + "\n"));

    public string PathOf(string name) => _folder.PathOf(name);

    public Task<BuiltManifest> BuildAsync(string input, BatchBuildOptions? options = null) =>
        BuildAsync(Utf8(input), options);

    public Task<BuiltManifest> BuildAsync(byte[] input, BatchBuildOptions? options = null) =>
        BatchManifest.BuildAsync(new MemoryStream(input), Manifest, Model, options);

    public Task<BatchSummary> VerifyAsync(string manifest) => VerifyAsync(Utf8(manifest));

    public Task<BatchSummary> VerifyAsync(byte[] manifest)
    {
        File.WriteAllBytes(Manifest, manifest);
        return BatchManifest.VerifyAsync(Manifest);
    }

    public void Dispose() => _folder.Dispose();
}

/// <summary>A pipe that cannot seek and gives a few bytes at a time, then perhaps one byte for ever.</summary>
internal sealed class Pipe(ReadOnlyMemory<byte> bytes, int chunk, byte? thenEndlessly = null) : ReadOnlyStream
{
    public override int Read(Span<byte> buffer)
    {
        buffer = buffer[..Math.Min(chunk, buffer.Length)];
        if (!bytes.IsEmpty || thenEndlessly is not { } filler)
            return Take(ref bytes, buffer);

        buffer.Fill(filler);
        return buffer.Length;
    }
}
