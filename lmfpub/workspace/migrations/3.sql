-- Format 3: collections of articles, and verdicts. The JSON gained `Evidence.articles`, which has a default.

CREATE TABLE collection (
    id     INTEGER PRIMARY KEY,
    name   TEXT NOT NULL UNIQUE,
    record TEXT NOT NULL,  -- the JSON of a model.Collection, without its counts
    crawl  INTEGER NOT NULL DEFAULT 0  -- the number of the last crawl that was not interrupted
) STRICT;

CREATE TABLE article (
    collection  INTEGER NOT NULL REFERENCES collection,
    key         TEXT NOT NULL,  -- its id
    language    TEXT NOT NULL,
    fingerprint INTEGER NOT NULL,  -- a hash of its letters and digits
    record      TEXT NOT NULL,  -- the JSON of a model.Article
    UNIQUE (collection, key, language)
) STRICT;
CREATE INDEX article_by_language ON article (collection, language, key);
CREATE INDEX article_by_fingerprint ON article (collection, fingerprint);

-- What crawls know of each address that they have asked for.
CREATE TABLE visit (
    collection INTEGER NOT NULL REFERENCES collection,
    url        TEXT NOT NULL,
    record     BLOB NOT NULL,  -- the JSON of a model.Visit, packed by zlib: it is mostly links
    UNIQUE (collection, url)
) STRICT;

-- A person's judgement of two words, whatever their parts of speech and datasets. It has a row for
-- each direction.
CREATE TABLE verdict (
    source          TEXT NOT NULL,
    source_language TEXT NOT NULL,
    target          TEXT NOT NULL,
    target_language TEXT NOT NULL,
    accepted        INTEGER NOT NULL CHECK (accepted IN (0, 1)),
    PRIMARY KEY (source, source_language, target, target_language)
) STRICT, WITHOUT ROWID;

-- A pair that a reviewer added. It is put into every dataset that is made under that name.
CREATE TABLE addition (
    dataset         TEXT NOT NULL,
    source          TEXT NOT NULL,
    source_language TEXT NOT NULL,
    target          TEXT NOT NULL,
    target_language TEXT NOT NULL,
    pos             TEXT,
    PRIMARY KEY (dataset, source, source_language, target, target_language)
) STRICT, WITHOUT ROWID;
