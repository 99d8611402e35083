-- Takes a table out of the publication livegrid within the very statement that leaves it without a replica identity,
-- so that no UPDATE or DELETE on it is ever refused. It works while Livegrid is stopped, too.
-- Run it once in each database, as a superuser. To remove it: DROP SCHEMA livegrid_guard CASCADE.

-- Not the schema livegrid, whose owner should have no say over a function that runs as a superuser.
CREATE SCHEMA livegrid_guard;

CREATE FUNCTION livegrid_guard.unpublish() RETURNS event_trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET jit = off AS $$
DECLARE
    member regclass;
BEGIN
    IF tg_tag !~ '^(ALTER|DROP) ' OR tg_tag = 'ALTER PUBLICATION' THEN
        RETURN;
    END IF;
    FOR member IN
        SELECT c.oid
        FROM pg_publication p
        JOIN pg_publication_rel r ON r.prpubid = p.oid
        JOIN pg_class c ON c.oid = r.prrelid AND c.relkind = 'r'
        -- Null before PostgreSQL 18, which demands that the identity's generated columns be published.
        CROSS JOIN LATERAL (SELECT to_jsonb(p) ->> 'pubgencols') AS published(generated)
        WHERE p.pubname = 'livegrid' AND (
            SELECT bool_and(a.attgenerated = '' OR published.generated IS NULL
                            OR a.attgenerated = 's' AND published.generated = 's')
            FROM pg_attribute a
            WHERE a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped
              AND (c.relreplident = 'f' OR EXISTS (
                  SELECT FROM pg_index x
                  WHERE x.indrelid = c.oid AND x.indisvalid AND x.indimmediate
                    AND a.attnum = ANY ((x.indkey::int2[])[0:x.indnkeyatts - 1])
                    AND CASE c.relreplident WHEN 'd' THEN x.indisprimary WHEN 'i' THEN x.indisreplident END))
        ) IS NOT TRUE
    LOOP
        BEGIN
            EXECUTE format('ALTER PUBLICATION livegrid DROP TABLE ONLY %s', member);
        EXCEPTION WHEN OTHERS THEN
            RAISE WARNING '% stays in the publication livegrid: %', member, SQLERRM;
        END;
    END LOOP;
END $$;

CREATE EVENT TRIGGER livegrid_guard ON ddl_command_end EXECUTE FUNCTION livegrid_guard.unpublish();
-- Also for migrations that run with session_replication_role = replica.
ALTER EVENT TRIGGER livegrid_guard ENABLE ALWAYS;
