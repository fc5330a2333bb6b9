-- A short link's row is written once and never changed.
CREATE TABLE links (
    id       TEXT PRIMARY KEY,  -- a hash of the scenario and the state
    created  INTEGER NOT NULL,  -- seconds since 1970
    state    TEXT NOT NULL,     -- the page's state as JSON, or empty
    scenario BLOB NOT NULL      -- the scenario file, gzipped
) STRICT;

-- The bytes that links take, kept up to date so that no write has to add them up.
CREATE TABLE link_usage (bytes INTEGER NOT NULL) STRICT;
INSERT INTO link_usage VALUES (0);

CREATE TRIGGER link_added AFTER INSERT ON links BEGIN
    UPDATE link_usage SET bytes = bytes + 64 + length(CAST(new.state AS BLOB)) + length(new.scenario);
END;

CREATE TRIGGER link_removed AFTER DELETE ON links BEGIN
    UPDATE link_usage SET bytes = bytes - 64 - length(CAST(old.state AS BLOB)) - length(old.scenario);
END;
