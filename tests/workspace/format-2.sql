-- Imported, induced and extracted pairs, and sets, as lmfpub stored them in format 2. Never regenerate it.
PRAGMA application_id = 1280132688;
PRAGMA user_version = 2;
PRAGMA journal_mode = WAL;
BEGIN TRANSACTION;
CREATE TABLE dataset (
    id     INTEGER PRIMARY KEY,
    name   TEXT NOT NULL UNIQUE,
    record TEXT NOT NULL  -- the JSON of a model.Dataset
) STRICT;
INSERT INTO "dataset" VALUES(1,'es-en','{"name":"es-en","title":"es-en","provenance":{"method":"import","parameters":{"format":"table"},"files":[{"name":"es-en.tsv","sha256":"9b4790cdfa01ce9a5cd0c10f69acf503acda4d53ee0cae74749df2ed51677ef0"}],"software":"lmfpub 0.1.0","date":"2023-11-14"},"license":"CC0-1.0","languages":["es","en"],"headwords":2,"senses":2,"translations":2}');
INSERT INTO "dataset" VALUES(2,'en-pt','{"name":"en-pt","title":"en-pt","provenance":{"method":"import","parameters":{"format":"table"},"files":[{"name":"en-pt.tsv","sha256":"20b40deff7f81c76a3d6144a737723fff6e9c71f7fc4f08ae08cc009ac0d2ce2"}],"software":"lmfpub 0.1.0","date":"2023-11-14"},"license":"CC0-1.0","languages":["en","pt"],"headwords":2,"senses":2,"translations":2}');
INSERT INTO "dataset" VALUES(3,'es-pt','{"name":"es-pt","title":"Spanish-Portuguese, induced through English","provenance":{"method":"auto","parameters":{"from":"es","to":"pt","threshold":0.333333},"inputs":[{"name":"en-pt","title":"en-pt","provenance":{"method":"import","parameters":{"format":"table"},"files":[{"name":"en-pt.tsv","sha256":"20b40deff7f81c76a3d6144a737723fff6e9c71f7fc4f08ae08cc009ac0d2ce2"}],"software":"lmfpub 0.1.0","date":"2023-11-14"},"license":"CC0-1.0","languages":["en","pt"],"headwords":2,"senses":2,"translations":2},{"name":"es-en","title":"es-en","provenance":{"method":"import","parameters":{"format":"table"},"files":[{"name":"es-en.tsv","sha256":"9b4790cdfa01ce9a5cd0c10f69acf503acda4d53ee0cae74749df2ed51677ef0"}],"software":"lmfpub 0.1.0","date":"2023-11-14"},"license":"CC0-1.0","languages":["es","en"],"headwords":2,"senses":2,"translations":2}],"software":"lmfpub 0.1.0","date":"2023-11-14"},"license":"CC0-1.0","attribution":"en-pt | es-en","languages":["es","pt"],"headwords":2,"senses":2,"translations":2}');
INSERT INTO "dataset" VALUES(4,'sets','{"name":"sets","title":"Spanish-English-Portuguese translation sets","provenance":{"method":"sets","parameters":{"threshold":0.5,"method":"auto","max_words":8},"inputs":[{"name":"en-pt","title":"en-pt","provenance":{"method":"import","parameters":{"format":"table"},"files":[{"name":"en-pt.tsv","sha256":"20b40deff7f81c76a3d6144a737723fff6e9c71f7fc4f08ae08cc009ac0d2ce2"}],"software":"lmfpub 0.1.0","date":"2023-11-14"},"license":"CC0-1.0","languages":["en","pt"],"headwords":2,"senses":2,"translations":2},{"name":"es-en","title":"es-en","provenance":{"method":"import","parameters":{"format":"table"},"files":[{"name":"es-en.tsv","sha256":"9b4790cdfa01ce9a5cd0c10f69acf503acda4d53ee0cae74749df2ed51677ef0"}],"software":"lmfpub 0.1.0","date":"2023-11-14"},"license":"CC0-1.0","languages":["es","en"],"headwords":2,"senses":2,"translations":2}],"software":"lmfpub 0.1.0","date":"2023-11-14"},"license":"CC0-1.0","attribution":"en-pt | es-en","languages":["es","en","pt"],"headwords":6,"senses":6,"translations":6,"sets":2}');
INSERT INTO "dataset" VALUES(5,'en-de','{"name":"en-de","title":"English-German, from parallel text","provenance":{"method":"extract","parameters":{"method":"auto","from":"en","to":"de","format":"lines","threshold":0.2},"files":[{"name":"a","sha256":"3142bb075013b8dabced400a81afe3d5691ece7a7b09e48585a2001292e7ecde"},{"name":"b","sha256":"e78942282ecbd3f2a56f3af34b70e8940143049ecb30ae3902341dd811419add"}],"software":"lmfpub 0.1.0","date":"2023-11-14"},"license":"CC0-1.0","languages":["en","de"],"headwords":6,"senses":6,"translations":6}');
CREATE TABLE form (
    folded   TEXT NOT NULL,
    dataset  INTEGER NOT NULL REFERENCES dataset,
    language TEXT NOT NULL,
    lemma    TEXT NOT NULL,
    pos      TEXT
) STRICT;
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
INSERT INTO "member" VALUES(4,4577897399882672272,0,'es','gato',NULL,'gato',0.9992);
INSERT INTO "member" VALUES(4,4577897399882672272,1,'en','cat',NULL,'cat',0.9992);
INSERT INTO "member" VALUES(4,4577897399882672272,2,'pt','gato',NULL,'gato',0.9992);
INSERT INTO "member" VALUES(4,8731556767589499536,0,'es','perro',NULL,'perro',0.9404);
INSERT INTO "member" VALUES(4,8731556767589499536,1,'en','dog',NULL,'dog',0.9404);
INSERT INTO "member" VALUES(4,8731556767589499536,2,'pt','cão',NULL,'cao',0.9404);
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
INSERT INTO "sense" VALUES(1,1,'es','perro',NULL,'perro',2866099296654156752,NULL);
INSERT INTO "sense" VALUES(2,1,'es','gato',NULL,'gato',7695930310273688365,NULL);
INSERT INTO "sense" VALUES(3,2,'en','dog',NULL,'dog',5452157894953734479,NULL);
INSERT INTO "sense" VALUES(4,2,'en','cat',NULL,'cat',6636778323585391812,NULL);
INSERT INTO "sense" VALUES(5,3,'es','gato',NULL,'gato',666070472674098075,NULL);
INSERT INTO "sense" VALUES(6,3,'es','perro',NULL,'perro',5938383353824880333,NULL);
INSERT INTO "sense" VALUES(7,5,'en','cat',NULL,'cat',7976757148490757907,NULL);
INSERT INTO "sense" VALUES(8,5,'en','dog',NULL,'dog',1586129298708533876,NULL);
INSERT INTO "sense" VALUES(9,5,'en','eat',NULL,'eat',1501143544173269034,NULL);
INSERT INTO "sense" VALUES(10,5,'en','sleep',NULL,'sleep',1714831967490366429,NULL);
INSERT INTO "sense" VALUES(11,5,'en','the',NULL,'the',6406187572121792287,NULL);
INSERT INTO "sense" VALUES(12,5,'en','two',NULL,'two',3611265091910580818,NULL);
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
INSERT INTO "translation" VALUES(1,0,'en','dog',NULL,'dog',1.0,NULL);
INSERT INTO "translation" VALUES(2,0,'en','cat',NULL,'cat',1.0,NULL);
INSERT INTO "translation" VALUES(3,0,'pt','cão',NULL,'cao',1.0,NULL);
INSERT INTO "translation" VALUES(4,0,'pt','gato',NULL,'gato',1.0,NULL);
INSERT INTO "translation" VALUES(5,0,'pt','gato',NULL,'gato',0.9992,'{"evidence":{"pivots":[{"value":"cat","language":"en"}],"source_pivots":1,"target_pivots":1,"reasons":[{"kind":"spelling","weight":3.11,"value":1.0},{"kind":"rivals","weight":3.07},{"kind":"pivots","weight":1.35,"value":1.0},{"kind":"ambiguity","weight":0.96}]}}');
INSERT INTO "translation" VALUES(6,0,'pt','cão',NULL,'cao',0.9404,'{"evidence":{"pivots":[{"value":"dog","language":"en"}],"source_pivots":1,"target_pivots":1,"reasons":[{"kind":"ambiguity","weight":1.94},{"kind":"pivots","weight":1.89,"value":1.0},{"kind":"rivals","weight":0.63}]}}');
INSERT INTO "translation" VALUES(7,0,'de','Katze',NULL,'katze',0.5984,'{"evidence":{"counts":{"links":2,"source_links":2,"target_links":2,"all_links":16,"source_sentences":2,"target_sentences":2,"sentences":4},"examples":[{"text":{"value":"The cat sleeps.","language":"en"},"translations":[{"value":"Die Katze schläft.","language":"de"}]},{"text":{"value":"The cat eats.","language":"en"},"translations":[{"value":"Die Katze isst.","language":"de"}]}]}}');
INSERT INTO "translation" VALUES(8,0,'de','Hund',NULL,'hund',0.743,'{"evidence":{"counts":{"links":2,"source_links":2,"target_links":2,"all_links":16,"source_sentences":2,"target_sentences":2,"sentences":4},"examples":[{"text":{"value":"The dog sleeps.","language":"en"},"translations":[{"value":"Der Hund schläft.","language":"de"}]},{"text":{"value":"Two dogs eat.","language":"en"},"translations":[{"value":"Zwei Hunde essen.","language":"de"}]}]}}');
INSERT INTO "translation" VALUES(9,0,'de','essen',NULL,'essen',0.4925,'{"evidence":{"counts":{"links":2,"source_links":2,"target_links":2,"all_links":16,"source_sentences":2,"target_sentences":2,"sentences":4},"examples":[{"text":{"value":"Two dogs eat.","language":"en"},"translations":[{"value":"Zwei Hunde essen.","language":"de"}]},{"text":{"value":"The cat eats.","language":"en"},"translations":[{"value":"Die Katze isst.","language":"de"}]}]}}');
INSERT INTO "translation" VALUES(10,0,'de','schlafen',NULL,'schlafen',0.4613,'{"evidence":{"counts":{"links":2,"source_links":2,"target_links":2,"all_links":16,"source_sentences":2,"target_sentences":2,"sentences":4},"examples":[{"text":{"value":"The dog sleeps.","language":"en"},"translations":[{"value":"Der Hund schläft.","language":"de"}]},{"text":{"value":"The cat sleeps.","language":"en"},"translations":[{"value":"Die Katze schläft.","language":"de"}]}]}}');
INSERT INTO "translation" VALUES(11,0,'de','der',NULL,'der',0.6522,'{"evidence":{"counts":{"links":3,"source_links":3,"target_links":3,"all_links":16,"source_sentences":3,"target_sentences":3,"sentences":4},"examples":[{"text":{"value":"The dog sleeps.","language":"en"},"translations":[{"value":"Der Hund schläft.","language":"de"}]},{"text":{"value":"The cat sleeps.","language":"en"},"translations":[{"value":"Die Katze schläft.","language":"de"}]}]}}');
INSERT INTO "translation" VALUES(12,0,'de','zwei',NULL,'zwei',0.4645,'{"evidence":{"counts":{"links":1,"source_links":1,"target_links":1,"all_links":16,"source_sentences":1,"target_sentences":1,"sentences":4},"examples":[{"text":{"value":"Two dogs eat.","language":"en"},"translations":[{"value":"Zwei Hunde essen.","language":"de"}]}]}}');
CREATE INDEX sense_by_dataset ON sense (dataset);
CREATE INDEX sense_by_folded ON sense (folded);
CREATE INDEX translation_by_folded ON translation (folded);
CREATE INDEX form_by_folded ON form (folded);
CREATE INDEX member_by_folded ON member (folded);
COMMIT;
