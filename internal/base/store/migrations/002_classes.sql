-- Secrets are stored as SHA-256 hashes, and times as seconds since 1970.
CREATE TABLE classes (
    code       TEXT PRIMARY KEY,
    key_hash   BLOB NOT NULL UNIQUE,  -- of the teacher's key
    invite     TEXT NOT NULL,         -- in the QR code; lets a student past the limit on wrong codes
    origin     TEXT NOT NULL,         -- the id of the built-in lab that this lab is or came from, or empty
    notes      TEXT NOT NULL,         -- 'own' for a lab from a file; else 'given' to the teacher, or 'sealed'
    paused     INTEGER NOT NULL DEFAULT 0,
    hide_names INTEGER NOT NULL DEFAULT 0,
    locked     INTEGER NOT NULL DEFAULT 0,  -- 1 if nobody else may join
    joined     INTEGER NOT NULL DEFAULT 0,  -- how many ever joined, so that no number is used twice
    created    INTEGER NOT NULL,
    lab        BLOB NOT NULL          -- the lab file
) STRICT;

CREATE INDEX classes_by_origin ON classes (origin);

CREATE TABLE students (
    class    TEXT NOT NULL REFERENCES classes ON DELETE CASCADE,
    number   INTEGER NOT NULL,        -- from 1, in order of joining
    key_hash BLOB NOT NULL UNIQUE,
    nickname TEXT NOT NULL,
    folded   TEXT NOT NULL,           -- the nickname without case, for telling two apart
    active   INTEGER NOT NULL,        -- when the student joined or last saved
    progress TEXT NOT NULL,           -- JSON: what the server made of the work
    work     BLOB,                    -- JSON, gzipped; NULL until the first save
    PRIMARY KEY (class, number),
    UNIQUE (class, folded)
) STRICT;
