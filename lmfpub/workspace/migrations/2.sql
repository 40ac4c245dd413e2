-- Format 2: translation sets. The JSON gained `Dataset.sets`, and `reasons`, `counts` and `examples`
-- in `Evidence`. They have defaults, so older rows stay as they are.

-- A set is the rows that have one dataset and key.
CREATE TABLE member (
    dataset  INTEGER NOT NULL REFERENCES dataset,
    key      INTEGER NOT NULL,
    position INTEGER NOT NULL,
    language TEXT NOT NULL,
    lemma    TEXT NOT NULL,
    pos      TEXT,
    folded   TEXT NOT NULL,
    score    REAL NOT NULL CHECK (score BETWEEN 0 AND 1),
    PRIMARY KEY (dataset, key, position)
) STRICT, WITHOUT ROWID;
CREATE INDEX member_by_folded ON member (folded);
