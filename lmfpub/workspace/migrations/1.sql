-- Format 1: dictionaries.
--
-- Rows are only ever appended, or removed with their dataset. A word has no row of its own: its
-- identity is spelled out wherever it occurs, and all that is said of it is merged when it is read.
-- `folded` is a spelling without case and accents. `details` is the JSON of a record in rows.py,
-- or NULL where that record would be empty.

CREATE TABLE dataset (
    id     INTEGER PRIMARY KEY,
    name   TEXT NOT NULL UNIQUE,
    record TEXT NOT NULL  -- the JSON of a model.Dataset
) STRICT;

CREATE TABLE sense (
    id       INTEGER PRIMARY KEY,  -- grows in the order of the source
    dataset  INTEGER NOT NULL REFERENCES dataset,
    language TEXT NOT NULL,
    lemma    TEXT NOT NULL,
    pos      TEXT,
    folded   TEXT NOT NULL,
    key      INTEGER,  -- NULL in a row that only describes the headword
    details  TEXT
) STRICT;
CREATE INDEX sense_by_dataset ON sense (dataset);
CREATE INDEX sense_by_folded ON sense (folded);

CREATE TABLE translation (
    sense      INTEGER NOT NULL REFERENCES sense,
    position   INTEGER NOT NULL,
    language   TEXT NOT NULL,
    lemma      TEXT NOT NULL,
    pos        TEXT,
    folded     TEXT NOT NULL,
    confidence REAL NOT NULL CHECK (confidence BETWEEN 0 AND 1),
    details    TEXT,
    PRIMARY KEY (sense, position)
) STRICT, WITHOUT ROWID;
CREATE INDEX translation_by_folded ON translation (folded);

-- Leads from a word's other forms to its lemma.
CREATE TABLE form (
    folded   TEXT NOT NULL,
    dataset  INTEGER NOT NULL REFERENCES dataset,
    language TEXT NOT NULL,
    lemma    TEXT NOT NULL,
    pos      TEXT
) STRICT;
CREATE INDEX form_by_folded ON form (folded);
