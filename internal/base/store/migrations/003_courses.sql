-- A class may have several labs. What belonged to its one lab moves to assignments and works.
CREATE TABLE assignments (
    class    TEXT NOT NULL REFERENCES classes ON DELETE CASCADE,
    lab      INTEGER NOT NULL,            -- from 1, in order of adding
    origin   TEXT NOT NULL,               -- the id of the built-in lab that this lab is or came from, or empty
    notes    TEXT NOT NULL,               -- 'own' for a lab from a file; else 'given' to the teacher, or 'sealed'
    added    INTEGER NOT NULL,
    revision INTEGER NOT NULL DEFAULT 0,  -- counts the teacher's changes
    opens    INTEGER,
    closes   INTEGER,
    variants INTEGER NOT NULL DEFAULT 0,
    hint_cost  REAL NOT NULL DEFAULT 0,   -- each a percentage of a step's points
    wrong_cost REAL NOT NULL DEFAULT 0,
    late_cost  REAL NOT NULL DEFAULT 0,
    waived   INTEGER NOT NULL DEFAULT 0,  -- bit i is set if the teacher has passed step i + 1 for everyone
    file     BLOB NOT NULL,
    PRIMARY KEY (class, lab)
) STRICT;

CREATE INDEX assignments_by_origin ON assignments (origin);

CREATE TABLE works (
    class    TEXT NOT NULL,
    lab      INTEGER NOT NULL,
    student  INTEGER NOT NULL,
    revision INTEGER NOT NULL DEFAULT 0,  -- counts saves and the teacher's changes
    progress TEXT NOT NULL,               -- JSON: what the server and the teacher made of the work
    draw     BLOB,                        -- the variant, packed; empty for the lab as written, NULL until it is opened
    work     BLOB,                        -- packed: JSON, gzipped if it is long; NULL until the first save
    PRIMARY KEY (class, lab, student),
    FOREIGN KEY (class, lab) REFERENCES assignments ON DELETE CASCADE,
    FOREIGN KEY (class, student) REFERENCES students ON DELETE CASCADE
) STRICT;

CREATE INDEX works_by_student ON works (class, student);

CREATE TABLE gradebooks (
    class TEXT PRIMARY KEY REFERENCES classes ON DELETE CASCADE,
    file  BLOB NOT NULL                   -- as Moodle or Canvas exported it
) STRICT;

INSERT INTO assignments (class, lab, origin, notes, added, file) SELECT code, 1, origin, notes, created, lab FROM classes;
INSERT INTO works (class, lab, student, progress, draw, work) SELECT class, 1, number, progress, x'', work FROM students WHERE work IS NOT NULL;

DROP INDEX classes_by_origin;
ALTER TABLE classes DROP COLUMN origin;
ALTER TABLE classes DROP COLUMN notes;
ALTER TABLE classes DROP COLUMN lab;
ALTER TABLE classes ADD COLUMN name TEXT NOT NULL DEFAULT '';
ALTER TABLE classes ADD COLUMN assigned INTEGER NOT NULL DEFAULT 1;  -- how many labs it ever had, so that no number is used twice
ALTER TABLE classes ADD COLUMN visited INTEGER NOT NULL DEFAULT 0;   -- when anyone last used a key of it, to within a day

ALTER TABLE students DROP COLUMN progress;
ALTER TABLE students DROP COLUMN work;
ALTER TABLE students ADD COLUMN full_name TEXT NOT NULL DEFAULT '';
ALTER TABLE students ADD COLUMN student_id TEXT NOT NULL DEFAULT '';  -- a student number or an email address
