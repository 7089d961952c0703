--
-- PostgreSQL database dump
--


-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

--
-- Name: waxseal; Type: SCHEMA; Schema: -; Owner: -
--

CREATE SCHEMA waxseal;


--
-- Name: vault_write(uuid, bytea[], bytea[], bytea[]); Type: FUNCTION; Schema: waxseal; Owner: -
--

CREATE FUNCTION waxseal.vault_write(write_id uuid, new_keys bytea[], new_values bytea[], removals bytea[]) RETURNS boolean
    LANGUAGE plpgsql
    SET enable_seqscan TO 'off'
    AS $$
BEGIN
    -- Writes that share a key take turns, and lock in one order so that they cannot deadlock.
    PERFORM pg_advisory_xact_lock(2004382466, stripe) FROM (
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


SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: game_index; Type: TABLE; Schema: waxseal; Owner: -
--

CREATE TABLE waxseal.game_index (
    name text NOT NULL COLLATE pg_catalog."C",
    key text NOT NULL COLLATE pg_catalog."C",
    value text NOT NULL COLLATE pg_catalog."C"
);


--
-- Name: migrations; Type: TABLE; Schema: waxseal; Owner: -
--

CREATE TABLE waxseal.migrations (
    version integer NOT NULL,
    applied timestamp with time zone DEFAULT now() NOT NULL
);


--
-- Name: trail_anchors; Type: TABLE; Schema: waxseal; Owner: -
--

CREATE TABLE waxseal.trail_anchors (
    trail integer NOT NULL,
    size bigint NOT NULL,
    previous_size bigint NOT NULL,
    root bytea NOT NULL,
    "time" timestamp with time zone NOT NULL,
    owner bytea NOT NULL
);


--
-- Name: trail_entries; Type: TABLE; Schema: waxseal; Owner: -
--

CREATE TABLE waxseal.trail_entries (
    "position" bigint NOT NULL,
    id_prefix bigint NOT NULL,
    trail integer NOT NULL,
    leaf bytea NOT NULL,
    nodes bytea NOT NULL,
    content bytea
);
ALTER TABLE ONLY waxseal.trail_entries ALTER COLUMN content SET STATISTICS 0;


--
-- Name: trails; Type: TABLE; Schema: waxseal; Owner: -
--

CREATE TABLE waxseal.trails (
    id integer NOT NULL,
    name bytea NOT NULL,
    chain_key text NOT NULL COLLATE pg_catalog."C",
    contract bytea NOT NULL,
    creator bytea NOT NULL,
    key_check text
);


--
-- Name: trails_id_seq; Type: SEQUENCE; Schema: waxseal; Owner: -
--

ALTER TABLE waxseal.trails ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME waxseal.trails_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: vault; Type: TABLE; Schema: waxseal; Owner: -
--

CREATE TABLE waxseal.vault (
    key bytea NOT NULL,
    value bytea NOT NULL
);
ALTER TABLE ONLY waxseal.vault ALTER COLUMN value SET STATISTICS 0;


--
-- Name: vault_writes; Type: TABLE; Schema: waxseal; Owner: -
--

CREATE TABLE waxseal.vault_writes (
    id uuid NOT NULL,
    written boolean NOT NULL,
    at timestamp with time zone DEFAULT now() NOT NULL
);


--
-- Data for Name: game_index; Type: TABLE DATA; Schema: waxseal; Owner: -
--

COPY waxseal.game_index (name, key, value) FROM stdin;
chain	head	7
\.


--
-- Data for Name: migrations; Type: TABLE DATA; Schema: waxseal; Owner: -
--

COPY waxseal.migrations (version, applied) FROM stdin;
1	2026-12-24 20:59:29.908456+00
\.


--
-- Data for Name: trail_anchors; Type: TABLE DATA; Schema: waxseal; Owner: -
--

COPY waxseal.trail_anchors (trail, size, previous_size, root, "time", owner) FROM stdin;
1	4	0	\\xbccc9826d86ee58b5b3034cc2381365a964fabc108857e527a610b855cac82de	2027-01-15 08:00:09+00	\\x70997970c51812dc3a010c7d01b50e0d17dc79c8
2	4	0	\\x203ac5077c9dda2e06fb0535d067e3d5eba7f6bb4fa9459eb3191bafddabd56c	2027-01-15 08:00:11+00	\\x70997970c51812dc3a010c7d01b50e0d17dc79c8
\.


--
-- Data for Name: trail_entries; Type: TABLE DATA; Schema: waxseal; Owner: -
--

COPY waxseal.trail_entries ("position", id_prefix, trail, leaf, nodes, content) FROM stdin;
0	-1528420691011838532	1	\\x010000000000000001a2a9da127eeac9f57abce1ddbc7b994599a68faba602ba5ca83b4e53022313a36be912b8c368d61f1c1f0f824e8c720e164673d3899fdd86780d7abe5e0b192c1d7cfde2ae	\\x215bb5f3fc791754784f66cfe25536d308be646d6152436161176d7bda2104a4	\\x010000000161000000066f75747075740000002744462aac6baa88a2684adc835b8c524077909306ffe02f505394efccd80ba58c415050524f5645
2	-1528420691011838532	1	\\x010100000001000001a2a9da12a1eac9f57abce1ddbc7b994599a68faba602ba5ca83b4e53022313a36be912b8c31e5f03e35c7b1f5fab13795ac53680c65fef6ef927e45142dfb779c7be9733d5	\\xf1ca24d90e2b9ab15b4dcc58f1d60bff61d9fb54b0546d9189f9bab92b91ef19	\\x010000000161000000066f757470757400000024527ac150e1bc8a23af9f556fae32a3063d072b3151ac7314b487d28e28c92d2044454e59
3	8449183006582697679	1	\\x010200000001000001a2a9da12b17541872dc5a0eecf9e2a974e41e0cfd865b3f892871bbb1e6b47dee5f22e22b8e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855	\\xd4ce1bad9ac31bec7dafe2bc8fd07fb5086900b7566278982dbd0dea7707064b0ea417d101751939f8091cb1b6bda4b3b4e9db09aded7ffacecb87da0ba0ce73bccc9826d86ee58b5b3034cc2381365a964fabc108857e527a610b855cac82de	\N
1	8449183006582697679	1	\\x010000000000000001a2a9da12977541872dc5a0eecf9e2a974e41e0cfd865b3f892871bbb1e6b47dee5f22e22b89646457cb900eb0f6e4207c1ea61b8bb47ccdb876c9adcf7614afefe09b630bf	\\x8850cf9fb649d15968d9dada3f30efdd505c041f328817a4984120ddd20f4fb1f4e83f039a5b912f540eb6af2f2febe195bd76554244f3f7e8cd96a753ca3853	\N
0	1081059414393788265	2	\\x010000000000000001a2a9da14540f00b1cf48089769b8a5faf00c0119d110aa44dbd72b543b505d57a38d02592800b6db105f35df372024f09a46f7f838bed6880197455478aa74086ef697b529	\\x8fc99b1540f5ee0e0dca53577cd157c1b8a41b760baa5b6a5eff93be007cb446	\\x777873313a644f4868706872477252786343643655513435714c46425952634e7254707968626f47736c646b68486a6251334a644d586579585841334c51565670424167474144743457316772374e46735a376677554d756448592b6c456a4f61315750336f2b58335875626238544c5450536871436932787255634c4e5a5434704a59627a6d4b534a41697630714179465a4432305462694a783933684e453d
2	1081059414393788265	2	\\x010100000001000001a2a9da145f0f00b1cf48089769b8a5faf00c0119d110aa44dbd72b543b505d57a38d025928f68245295e44aa13fd60cf17cdcfef0fcdf054d0ce7b97287715b98def60d3fb	\\x3a98dbe8268c7bb5114cd8236be1195b8f0e26b4fcba7940d1db6f813a08cb7a	\\x777873313a6a4d614e58723258446d396a636d2b2b4d62574d78706e514c436a7454455a554631303477462f4e6b6d706736766a333273555774766b656f675052307278716664644c6c6e365562524e3369534c5573446c384c78624c53396a5a63375452454f4f576d536b4f62594e734c463542444e2b456b71754242483156315947735871304738337474656e616f57427a5875746266
3	-4393996231603648246	2	\\x010200000001000001a2a9da1465c30563b52edc090a6801e8cf746ea7fc3d7afafb1f7b40e62b3d70e03602e811e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855	\\xe171918a496a0ab9e4823a5e3dbee173c021f139cb741ade05897a06b859b498424988318ea11e049ce523c1a7a44b2f4a511bb4a731c18932b4ec2aa14d397c203ac5077c9dda2e06fb0535d067e3d5eba7f6bb4fa9459eb3191bafddabd56c	\N
1	-4393996231603648246	2	\\x010000000000000001a2a9da145cc30563b52edc090a6801e8cf746ea7fc3d7afafb1f7b40e62b3d70e03602e811fd0a7ecc458181074c189bdca9f1bb8be825952572bc947b3c4d78830b743112	\\xe6294ad66a13bfdc6bc56d9a79fea63cd5db59cccbd29a16c244a617e4a2efdb77b88a9c4788c65d22d952c9f35848ebbc3b0cb66ac7575f966effd19a383506	\N
\.


--
-- Data for Name: trails; Type: TABLE DATA; Schema: waxseal; Owner: -
--

COPY waxseal.trails (id, name, chain_key, contract, creator, key_check) FROM stdin;
1	\\x706c61696e	31337-584c7d2ac99d	\\x653fe8e148dcbd5f3e1730b9a228c748065c0c37	\\x70997970c51812dc3a010c7d01b50e0d17dc79c8	\N
2	\\x656e63727970746564	31337-584c7d2ac99d	\\x653fe8e148dcbd5f3e1730b9a228c748065c0c37	\\x70997970c51812dc3a010c7d01b50e0d17dc79c8	wxs1:btkGpITMY4MEA+bHV4MrFjto/rLow20rZN35HWkp4yuIz2o/5iyBbA==
\.


--
-- Data for Name: vault; Type: TABLE DATA; Schema: waxseal; Owner: -
--

COPY waxseal.vault (key, value) FROM stdin;
\\x33313333372d3538346337643261633939642f706c617965642f3078373039393739373043353138313264633341303130433764303162353065306431376463373943382f307835466244423233313536373861666563623336376630333264393346363432663634313830616133	\\x226475656c22
\\x33313333372d3538346337643261633939642f6f70656e2f3078373039393739373043353138313264633341303130433764303162353065306431376463373943382f6475656c2f3078354662444232333135363738616665636233363766303332643933463634326636343138306161332f30	\\x7b226b696e64223a226475656c222c22636f6e7472616374223a22307835466244423233313536373861666563623336376630333264393346363432663634313830616133222c226964223a302c22706c616e223a6e756c6c2c227469636b6574223a223031613261396461306666633738666138666461396538313061343634323238222c2273696e6365223a22323032362d31322d32345432303a35393a33302e313735353532322b30303a3030222c227374616b6548617368223a22307833353236623234323461346135663939323265346666663163316264396339336134303133393165636364323738343839313462333731633264613438373335227d
\\x33313333372d3538346337643261633939642f6d6f7665732f3078354662444232333135363738616665636233363766303332643933463634326636343138306161332f302f3078373039393739373043353138313264633341303130433764303162353065306431376463373943382f312f307838326637663134376633383837356361386264613630383037643866616363323531366137373333663430333264306162336330393964373938303065376665	\\x7b226d6f7665223a227061706572222c2273616c74223a22307833313064626364363737643563326133353261383030356462663966386434666239613133633536356565363634386466633237343962623538303563396565227d
\\x6e6f7465732fc3a900	\\x6b657074006173206974206973
\.


--
-- Data for Name: vault_writes; Type: TABLE DATA; Schema: waxseal; Owner: -
--

COPY waxseal.vault_writes (id, written, at) FROM stdin;
01a2a9da-1012-7f49-97e0-eb46fe62c4f2	t	2026-12-24 20:59:30.200944+00
01a2a9da-102d-77c9-acf0-e8ad3628c630	t	2026-12-24 20:59:30.222087+00
01a2a9da-105d-7c84-abc9-d6d15318ccd5	t	2026-12-24 20:59:30.270106+00
01a2a9da-106f-731f-9796-5733a47b7db3	t	2026-12-24 20:59:30.287791+00
01a2a9da-1095-795e-9bff-9b81de4afd88	t	2026-12-24 20:59:30.325829+00
01a2a9da-109f-708d-a7b4-dd1309d9000f	t	2026-12-24 20:59:30.336475+00
01a2a9da-11a7-71e7-8db5-7c53caa401f2	t	2026-12-24 20:59:30.600231+00
01a2a9da-11bc-7dfd-a944-b053d30024ee	t	2026-12-24 20:59:30.621858+00
01a2a9da-11c3-7bdc-a58c-bf6deb8acd74	t	2026-12-24 20:59:30.627873+00
01a2a9da-11cd-7a19-9609-448fd018b988	t	2026-12-24 20:59:30.637552+00
01a2a9da-1224-7118-94ae-4a9164d04c9a	t	2026-12-24 20:59:30.7242+00
01a2a9da-122b-745f-81b1-36b649573c3a	t	2026-12-24 20:59:30.731736+00
01a2a9da-13a7-78b4-a623-480efbf2f014	t	2026-12-24 20:59:31.111421+00
01a2a9da-13b6-7a7f-9817-821b96795b7b	t	2026-12-24 20:59:31.126663+00
\.


--
-- Name: trails_id_seq; Type: SEQUENCE SET; Schema: waxseal; Owner: -
--

SELECT pg_catalog.setval('waxseal.trails_id_seq', 2, true);


--
-- Name: game_index game_index_pkey; Type: CONSTRAINT; Schema: waxseal; Owner: -
--

ALTER TABLE ONLY waxseal.game_index
    ADD CONSTRAINT game_index_pkey PRIMARY KEY (name, key);


--
-- Name: migrations migrations_pkey; Type: CONSTRAINT; Schema: waxseal; Owner: -
--

ALTER TABLE ONLY waxseal.migrations
    ADD CONSTRAINT migrations_pkey PRIMARY KEY (version);


--
-- Name: trail_anchors trail_anchors_pkey; Type: CONSTRAINT; Schema: waxseal; Owner: -
--

ALTER TABLE ONLY waxseal.trail_anchors
    ADD CONSTRAINT trail_anchors_pkey PRIMARY KEY (trail, size);


--
-- Name: trail_entries trail_entries_pkey; Type: CONSTRAINT; Schema: waxseal; Owner: -
--

ALTER TABLE ONLY waxseal.trail_entries
    ADD CONSTRAINT trail_entries_pkey PRIMARY KEY (trail, "position");


--
-- Name: trails trails_name_chain_key_contract_creator_key; Type: CONSTRAINT; Schema: waxseal; Owner: -
--

ALTER TABLE ONLY waxseal.trails
    ADD CONSTRAINT trails_name_chain_key_contract_creator_key UNIQUE (name, chain_key, contract, creator);


--
-- Name: trails trails_pkey; Type: CONSTRAINT; Schema: waxseal; Owner: -
--

ALTER TABLE ONLY waxseal.trails
    ADD CONSTRAINT trails_pkey PRIMARY KEY (id);


--
-- Name: vault vault_pkey; Type: CONSTRAINT; Schema: waxseal; Owner: -
--

ALTER TABLE ONLY waxseal.vault
    ADD CONSTRAINT vault_pkey PRIMARY KEY (key);


--
-- Name: vault_writes vault_writes_pkey; Type: CONSTRAINT; Schema: waxseal; Owner: -
--

ALTER TABLE ONLY waxseal.vault_writes
    ADD CONSTRAINT vault_writes_pkey PRIMARY KEY (id);


--
-- Name: trail_entries_id; Type: INDEX; Schema: waxseal; Owner: -
--

CREATE INDEX trail_entries_id ON waxseal.trail_entries USING btree (id_prefix);


--
-- Name: vault_writes_at; Type: INDEX; Schema: waxseal; Owner: -
--

CREATE INDEX vault_writes_at ON waxseal.vault_writes USING btree (at);


--
-- Name: trail_anchors trail_anchors_trail_fkey; Type: FK CONSTRAINT; Schema: waxseal; Owner: -
--

ALTER TABLE ONLY waxseal.trail_anchors
    ADD CONSTRAINT trail_anchors_trail_fkey FOREIGN KEY (trail) REFERENCES waxseal.trails(id);


--
-- PostgreSQL database dump complete
--

