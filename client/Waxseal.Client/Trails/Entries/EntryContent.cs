using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

/// <summary>
/// The secret part of an entry, which erasing removes: its id, and each field's name, salt and value. As bytes it is a
/// version and then pieces, each after its length: the id, and for each field the name, then the salt and value as one.
/// </summary>
internal sealed class EntryContent(string id, Dictionary<string, (Hash32 Salt, string Value)> fields)
{
    private const byte Version = 1;

    public string Id => id;

    public IReadOnlyDictionary<string, (Hash32 Salt, string Value)> Fields => fields;

    /// <summary>Gives each field a new salt.</summary>
    /// <exception cref="ArgumentException">The entry is past a limit, or is not valid Unicode.</exception>
    public static (byte[] Content, Hash32 FieldsHash) Seal(TrailEntry entry)
    {
        var content = new byte[Measure(entry)];
        var salts = RandomNumberGenerator.GetBytes(entry.Fields.Count * Hash32.Size);
        var hashes = new (string, Hash32)[entry.Fields.Count];
        var (offset, field) = (1, 0);
        content[0] = Version;
        Write([], entry.Id);
        foreach (var (name, value) in entry.Fields)
        {
            Write([], name);
            hashes[field] = (name, MerkleLog.Hash(Write(salts.AsSpan(field * Hash32.Size, Hash32.Size), value)));
            field++;
        }

        return (content, EntryHashes.OfFields(hashes));

        Span<byte> Write(ReadOnlySpan<byte> salt, string text)
        {
            var piece = content.AsSpan(offset + sizeof(int));
            salt.CopyTo(piece);
            var length = salt.Length + Encoding.UTF8.GetBytes(text, piece[salt.Length..]);
            BinaryPrimitives.WriteInt32BigEndian(content.AsSpan(offset), length);
            offset += sizeof(int) + length;
            return piece[..length];
        }
    }

    /// <returns>Null if the bytes are damaged.</returns>
    public static EntryContent? Read(ReadOnlySpan<byte> content)
    {
        if (content is not [Version, .. var rest] || !TryTake(ref rest, out var id))
            return null;

        var fields = new Dictionary<string, (Hash32, string)>(StringComparer.Ordinal);
        while (!rest.IsEmpty)
        {
            if (!TryTake(ref rest, out var name) || !TryTake(ref rest, out var salted) || salted.Length < Hash32.Size)
                return null;
            fields[Encoding.UTF8.GetString(name)] =
                (new Hash32(salted[..Hash32.Size]), Encoding.UTF8.GetString(salted[Hash32.Size..]));
        }

        return new(Encoding.UTF8.GetString(id), fields);
    }

    public static int CheckId(string id) => NameBytes(id, "id");

    public bool Opens(Hash32 trailId, TrailLeaf leaf) =>
        leaf.IdHash == EntryHashes.OfId(trailId, id) && leaf.FieldsHash == EntryHashes.OfFields(
            [.. fields.Select(field => (field.Key, EntryHashes.OfValue(field.Value.Salt, field.Value.Value)))]);

    public bool HasSameValues(EntryContent other) => fields.Count == other.Fields.Count
        && fields.All(field => other.Fields.TryGetValue(field.Key, out var same) && same.Value == field.Value.Value);

    private static int Measure(TrailEntry entry)
    {
        ArgumentNullException.ThrowIfNull(entry.Fields);
        var (idBytes, count, bytes) = (CheckId(entry.Id), entry.Fields.Count, 0L);
        if (count is 0 or > TrailEntry.MaxFields)
            throw new ArgumentException($"An entry has 1 to {TrailEntry.MaxFields} fields, not {count}.");

        foreach (var (name, value) in entry.Fields)
        {
            bytes += NameBytes(name, "name of a field");
            if (value is null)
                throw new ArgumentException($"The field '{name}' is null. Give it text, or leave it out.");
            bytes += value.Length > TrailEntry.MaxBytes ? value.Length : StrictUtf8.GetByteCount(value, "value");
            if (bytes > TrailEntry.MaxBytes)
                throw new ArgumentException($"An entry's fields have at most {TrailEntry.MaxBytes >> 20} MiB in all.");
        }

        return 1 + sizeof(int) + idBytes + (count * ((2 * sizeof(int)) + Hash32.Size)) + (int)bytes;
    }

    private static int NameBytes(string? name, string subject) =>
        StrictUtf8.GetByteCount(name, subject) is > 0 and <= TrailEntry.MaxNameBytes and var bytes
            ? bytes
            : throw new ArgumentException($"The {subject} must have 1 to {TrailEntry.MaxNameBytes} bytes.");

    private static bool TryTake(scoped ref ReadOnlySpan<byte> rest, out ReadOnlySpan<byte> piece)
    {
        piece = default;
        if (!BinaryPrimitives.TryReadUInt32BigEndian(rest, out var length) || length > rest.Length - sizeof(int))
            return false;
        piece = rest.Slice(sizeof(int), (int)length);
        rest = rest[(sizeof(int) + (int)length)..];
        return true;
    }
}
