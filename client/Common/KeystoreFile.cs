namespace Waxseal;

/// <summary>Reads a keystore's file, which may be a pipe or a device with no length to check beforehand.</summary>
internal static class KeystoreFile
{
    private const int MaxBytes = 1 << 20;

    public static string ReadText(string path)
    {
        if (Directory.Exists(path))
            throw new IOException($"{path} is a folder. Name one of the keystore files in it.");

        using var file = File.OpenRead(path);
        var bytes = new byte[MaxBytes + 1];
        var length = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        if (length > MaxBytes)
            throw new FormatException($"{path} is too large to be a keystore, which takes at most 1 MiB.");

        using var reader = new StreamReader(new MemoryStream(bytes, 0, length));
        return reader.ReadToEnd();
    }
}
