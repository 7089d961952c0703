namespace Waxseal.PostgreSql;

/// <summary>The vault's tables.</summary>
internal static class VaultSchema
{
    // Keys and values are UTF-8 in bytea, which sorts by bytes and takes a NUL in a database of any locale or encoding.
    public static readonly string Version1 = $"""
        CREATE TABLE waxseal.vault (key bytea PRIMARY KEY, value bytea NOT NULL);

        -- ANALYZE would keep samples of the secrets.
        ALTER TABLE waxseal.vault ALTER value SET STATISTICS 0;

        CREATE TABLE waxseal.vault_writes (
            id uuid PRIMARY KEY,
            written boolean NOT NULL,
            at timestamptz NOT NULL DEFAULT now());
        CREATE INDEX vault_writes_at ON waxseal.vault_writes (at);

        CREATE FUNCTION waxseal.vault_write(write_id uuid, new_keys bytea[], new_values bytea[], removals bytea[])
        RETURNS boolean LANGUAGE plpgsql SET enable_seqscan = off AS $$
        BEGIN
            -- Writes that share a key take turns, and lock in one order so that they cannot deadlock.
            PERFORM pg_advisory_xact_lock({LockKeys.VaultWrite}, stripe) FROM (
                SELECT DISTINCT get_byte(sha256(key), 0) % 32 AS stripe FROM unnest(new_keys || removals) key
                ORDER BY 1) stripes;
            INSERT INTO waxseal.vault_writes VALUES (write_id, true);
            DELETE FROM waxseal.vault WHERE key = ANY (removals);
            INSERT INTO waxseal.vault SELECT * FROM unnest(new_keys, new_values);
            DELETE FROM waxseal.vault_writes WHERE id = ANY (ARRAY(
                SELECT id FROM waxseal.vault_writes WHERE at < now() - interval '1 hour'
                ORDER BY at LIMIT 8 FOR UPDATE SKIP LOCKED));
            RETURN true;
        EXCEPTION WHEN unique_violation THEN
            RETURN false;
        END $$;

        """;
}
