namespace Waxseal.Harness.Tests;

/// <summary>A temporary folder with a space in its name.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("waxseal harness ").FullName;

    public string PathOf(string relativePath) => Path.GetFullPath(relativePath, Root);

    public string Write(string relativePath, string text = "")
    {
        var path = PathOf(relativePath);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
        return path;
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
