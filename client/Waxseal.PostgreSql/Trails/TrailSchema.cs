namespace Waxseal.PostgreSql;

/// <summary>The trails' tables.</summary>
internal static class TrailSchema
{
    // Entries have no foreign key, which would cost a query for each. Trails are never removed.
    public const string Version1 = """
        CREATE TABLE waxseal.trails (
            id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
            name bytea NOT NULL,
            chain_key text COLLATE "C" NOT NULL,
            contract bytea NOT NULL,
            creator bytea NOT NULL,
            key_check text,
            UNIQUE (name, chain_key, contract, creator));

        CREATE TABLE waxseal.trail_entries (
            position bigint NOT NULL,
            id_prefix bigint NOT NULL,
            trail integer NOT NULL,
            leaf bytea NOT NULL,
            nodes bytea NOT NULL,
            content bytea,
            PRIMARY KEY (trail, position));
        CREATE INDEX trail_entries_id ON waxseal.trail_entries (id_prefix);

        -- ANALYZE would keep samples of the contents, where no erasure reaches them.
        ALTER TABLE waxseal.trail_entries ALTER content SET STATISTICS 0;

        CREATE TABLE waxseal.trail_anchors (
            trail integer NOT NULL REFERENCES waxseal.trails,
            size bigint NOT NULL,
            previous_size bigint NOT NULL,
            root bytea NOT NULL,
            time timestamptz NOT NULL,
            owner bytea NOT NULL,
            PRIMARY KEY (trail, size));

        """;
}
