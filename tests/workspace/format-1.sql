-- The demo's workspace, as lmfpub stored it in format 1. Never regenerate it.
PRAGMA application_id = 1280132688;
PRAGMA user_version = 1;
PRAGMA journal_mode = WAL;
BEGIN TRANSACTION;
CREATE TABLE dataset (
    id     INTEGER PRIMARY KEY,
    name   TEXT NOT NULL UNIQUE,
    record TEXT NOT NULL  -- the JSON of a model.Dataset
) STRICT;
INSERT INTO "dataset" VALUES(1,'es-en','{"name":"es-en","title":"es-en","provenance":{"method":"import","parameters":{"format":"table"},"files":[{"name":"spanish-english.csv","sha256":"02b9bfafb6c9c4b35c580d3fb75e4bf31e5ebf600921e2fd01e4bd619047f5cc"}],"software":"lmfpub 0.1.0","date":"2026-12-20"},"license":"MIT","languages":["es","en"],"headwords":13,"senses":21,"translations":21}');
INSERT INTO "dataset" VALUES(2,'en-pt','{"name":"en-pt","title":"English-Portuguese example dictionary","provenance":{"method":"import","parameters":{"format":"tei"},"files":[{"name":"english-portuguese.tei","sha256":"2cd88cf1c37168924ab98a447a78a616fe6a6fa601cb07e3e22070466e097d5d"}],"software":"lmfpub 0.1.0","date":"2026-12-20"},"license":"MIT","attribution":"English-Portuguese example dictionary; The lmfpub authors","rights":"Available under the MIT License.","languages":["en","pt"],"headwords":17,"senses":19,"translations":21}');
INSERT INTO "dataset" VALUES(3,'es-pt','{"name":"es-pt","title":"Spanish-Portuguese, induced through English","provenance":{"method":"otic","parameters":{"from":"es","to":"pt","threshold":0.25},"inputs":[{"name":"en-pt","title":"English-Portuguese example dictionary","provenance":{"method":"import","parameters":{"format":"tei"},"files":[{"name":"english-portuguese.tei","sha256":"2cd88cf1c37168924ab98a447a78a616fe6a6fa601cb07e3e22070466e097d5d"}],"software":"lmfpub 0.1.0","date":"2026-12-20"},"license":"MIT","attribution":"English-Portuguese example dictionary; The lmfpub authors","rights":"Available under the MIT License.","languages":["en","pt"],"headwords":17,"senses":19,"translations":21},{"name":"es-en","title":"es-en","provenance":{"method":"import","parameters":{"format":"table"},"files":[{"name":"spanish-english.csv","sha256":"02b9bfafb6c9c4b35c580d3fb75e4bf31e5ebf600921e2fd01e4bd619047f5cc"}],"software":"lmfpub 0.1.0","date":"2026-12-20"},"license":"MIT","languages":["es","en"],"headwords":13,"senses":21,"translations":21}],"software":"lmfpub 0.1.0","date":"2026-12-20"},"license":"MIT","attribution":"English-Portuguese example dictionary; The lmfpub authors | es-en","languages":["es","pt"],"headwords":13,"senses":20,"translations":20}');
CREATE TABLE form (
    folded   TEXT NOT NULL,
    dataset  INTEGER NOT NULL REFERENCES dataset,
    language TEXT NOT NULL,
    lemma    TEXT NOT NULL,
    pos      TEXT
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
INSERT INTO "sense" VALUES(1,1,'es','agua','noun','agua',1485611554272683128,'{"features":[["gender","feminine"]]}');
INSERT INTO "sense" VALUES(2,1,'es','árbol','noun','arbol',7992651325364256087,'{"features":[["gender","masculine"]]}');
INSERT INTO "sense" VALUES(3,1,'es','banco','noun','banco',2722909358262609486,'{"features":[["gender","masculine"]]}');
INSERT INTO "sense" VALUES(4,1,'es','banco','noun','banco',5397069329009209405,'{"features":[["gender","masculine"]]}');
INSERT INTO "sense" VALUES(5,1,'es','casa','noun','casa',545026906884536331,'{"features":[["gender","feminine"]]}');
INSERT INTO "sense" VALUES(6,1,'es','casa','noun','casa',5282332787892053910,'{"features":[["gender","feminine"]]}');
INSERT INTO "sense" VALUES(7,1,'es','comer','verb','comer',1997238991923863744,NULL);
INSERT INTO "sense" VALUES(8,1,'es','gato','noun','gato',7088303619497608463,'{"features":[["gender","masculine"]]}');
INSERT INTO "sense" VALUES(9,1,'es','hogar','noun','hogar',167986078430955827,'{"features":[["gender","masculine"]]}');
INSERT INTO "sense" VALUES(10,1,'es','hogar','noun','hogar',5965559040399913648,'{"features":[["gender","masculine"]]}');
INSERT INTO "sense" VALUES(11,1,'es','libro','noun','libro',8367666358652038877,'{"features":[["gender","masculine"]]}');
INSERT INTO "sense" VALUES(12,1,'es','manantial','noun','manantial',3618107878326011853,'{"features":[["gender","masculine"]]}');
INSERT INTO "sense" VALUES(13,1,'es','manantial','noun','manantial',8864198638236840366,'{"features":[["gender","masculine"]]}');
INSERT INTO "sense" VALUES(14,1,'es','orilla','noun','orilla',4026058285573738373,'{"features":[["gender","feminine"]]}');
INSERT INTO "sense" VALUES(15,1,'es','orilla','noun','orilla',1201427171411484269,'{"features":[["gender","feminine"]]}');
INSERT INTO "sense" VALUES(16,1,'es','orilla','noun','orilla',3669752965669146735,'{"features":[["gender","feminine"]]}');
INSERT INTO "sense" VALUES(17,1,'es','pequeño','adjective','pequeno',8874401549949768017,NULL);
INSERT INTO "sense" VALUES(18,1,'es','perro','noun','perro',383310004763893522,'{"features":[["gender","masculine"]]}');
INSERT INTO "sense" VALUES(19,1,'es','perro','noun','perro',7342220455633946044,'{"features":[["gender","masculine"]]}');
INSERT INTO "sense" VALUES(20,1,'es','primavera','noun','primavera',2261145227299332633,'{"features":[["gender","feminine"]]}');
INSERT INTO "sense" VALUES(21,1,'es','primavera','noun','primavera',5225081455379714504,'{"features":[["gender","feminine"]]}');
INSERT INTO "sense" VALUES(22,2,'en','bank','noun','bank',6255607482528785542,'{"pronunciations":["bæŋk"],"definitions":[{"value":"a business that keeps and lends money","language":"en"}]}');
INSERT INTO "sense" VALUES(23,2,'en','bank','noun','bank',8429036470456041123,'{"definitions":[{"value":"the land along a river","language":"en"}],"examples":[{"text":{"value":"They fished from the bank.","language":"en"},"translations":[{"value":"Eles pescaram da margem.","language":"pt"}]}]}');
INSERT INTO "sense" VALUES(24,2,'en','bench','noun','bench',7302687135230298637,NULL);
INSERT INTO "sense" VALUES(25,2,'en','book','noun','book',8210262138165086935,NULL);
INSERT INTO "sense" VALUES(26,2,'en','cat','noun','cat',3799839896677885660,NULL);
INSERT INTO "sense" VALUES(27,2,'en','dog','noun','dog',433983104444424096,'{"pronunciations":["dɒɡ"],"definitions":[{"value":"a four-legged animal kept as a pet or a guard","language":"en"}],"examples":[{"text":{"value":"The dog is asleep.","language":"en"},"translations":[{"value":"O cão está a dormir.","language":"pt"}]}]}');
INSERT INTO "sense" VALUES(28,2,'en','eat','verb','eat',4541792812594095152,NULL);
INSERT INTO "sense" VALUES(29,2,'en','edge','noun','edge',2628522720006327176,NULL);
INSERT INTO "sense" VALUES(30,2,'en','fountain','noun','fountain',1314294166008494192,NULL);
INSERT INTO "sense" VALUES(31,2,'en','home','noun','home',7723963364113384872,NULL);
INSERT INTO "sense" VALUES(32,2,'en','hound','noun','hound',2002157766913059094,NULL);
INSERT INTO "sense" VALUES(33,2,'en','house','noun','house',2539178173918035409,NULL);
INSERT INTO "sense" VALUES(34,2,'en','shore','noun','shore',5211123894697914284,NULL);
INSERT INTO "sense" VALUES(35,2,'en','small','adjective','small',3791544051921452535,NULL);
INSERT INTO "sense" VALUES(36,2,'en','spring','noun','spring',1882413512104984073,'{"definitions":[{"value":"the season after winter","language":"en"}]}');
INSERT INTO "sense" VALUES(37,2,'en','spring','noun','spring',856811130135188741,'{"definitions":[{"value":"a place where water comes out of the ground","language":"en"}]}');
INSERT INTO "sense" VALUES(38,2,'en','springtime','noun','springtime',1008149023533759516,NULL);
INSERT INTO "sense" VALUES(39,2,'en','tree','noun','tree',4312867867987739035,NULL);
INSERT INTO "sense" VALUES(40,2,'en','water','noun','water',6091730713387829359,NULL);
INSERT INTO "sense" VALUES(41,3,'es','agua','noun','agua',1229444158961658187,NULL);
INSERT INTO "sense" VALUES(42,3,'es','banco','noun','banco',349599544399170158,NULL);
INSERT INTO "sense" VALUES(43,3,'es','banco','noun','banco',1064922788143000803,NULL);
INSERT INTO "sense" VALUES(44,3,'es','casa','noun','casa',3629746055250726476,NULL);
INSERT INTO "sense" VALUES(45,3,'es','casa','noun','casa',1746285213673770821,NULL);
INSERT INTO "sense" VALUES(46,3,'es','comer','verb','comer',1811701777260085034,NULL);
INSERT INTO "sense" VALUES(47,3,'es','gato','noun','gato',5272586106928040364,NULL);
INSERT INTO "sense" VALUES(48,3,'es','hogar','noun','hogar',875607690614253006,NULL);
INSERT INTO "sense" VALUES(49,3,'es','hogar','noun','hogar',7106901135558568041,NULL);
INSERT INTO "sense" VALUES(50,3,'es','libro','noun','libro',8027695469779639535,NULL);
INSERT INTO "sense" VALUES(51,3,'es','manantial','noun','manantial',8705368449890635315,NULL);
INSERT INTO "sense" VALUES(52,3,'es','manantial','noun','manantial',6995119304574314075,NULL);
INSERT INTO "sense" VALUES(53,3,'es','orilla','noun','orilla',454136544140934464,NULL);
INSERT INTO "sense" VALUES(54,3,'es','orilla','noun','orilla',5157188440849206134,NULL);
INSERT INTO "sense" VALUES(55,3,'es','pequeño','adjective','pequeno',7391737045214691906,NULL);
INSERT INTO "sense" VALUES(56,3,'es','perro','noun','perro',2480135115098835777,NULL);
INSERT INTO "sense" VALUES(57,3,'es','perro','noun','perro',8611953718112031794,NULL);
INSERT INTO "sense" VALUES(58,3,'es','primavera','noun','primavera',2579670386082976964,NULL);
INSERT INTO "sense" VALUES(59,3,'es','primavera','noun','primavera',9029552217957832981,NULL);
INSERT INTO "sense" VALUES(60,3,'es','árbol','noun','arbol',4807818692205532972,NULL);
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
INSERT INTO "translation" VALUES(1,0,'en','water','noun','water',1.0,NULL);
INSERT INTO "translation" VALUES(2,0,'en','tree','noun','tree',1.0,NULL);
INSERT INTO "translation" VALUES(3,0,'en','bank','noun','bank',1.0,NULL);
INSERT INTO "translation" VALUES(4,0,'en','bench','noun','bench',1.0,NULL);
INSERT INTO "translation" VALUES(5,0,'en','house','noun','house',1.0,NULL);
INSERT INTO "translation" VALUES(6,0,'en','home','noun','home',1.0,NULL);
INSERT INTO "translation" VALUES(7,0,'en','eat','verb','eat',1.0,NULL);
INSERT INTO "translation" VALUES(8,0,'en','cat','noun','cat',1.0,NULL);
INSERT INTO "translation" VALUES(9,0,'en','home','noun','home',1.0,NULL);
INSERT INTO "translation" VALUES(10,0,'en','hearth','noun','hearth',1.0,NULL);
INSERT INTO "translation" VALUES(11,0,'en','book','noun','book',1.0,NULL);
INSERT INTO "translation" VALUES(12,0,'en','spring','noun','spring',1.0,NULL);
INSERT INTO "translation" VALUES(13,0,'en','fountain','noun','fountain',1.0,NULL);
INSERT INTO "translation" VALUES(14,0,'en','bank','noun','bank',1.0,NULL);
INSERT INTO "translation" VALUES(15,0,'en','shore','noun','shore',1.0,NULL);
INSERT INTO "translation" VALUES(16,0,'en','edge','noun','edge',1.0,NULL);
INSERT INTO "translation" VALUES(17,0,'en','small','adjective','small',1.0,NULL);
INSERT INTO "translation" VALUES(18,0,'en','dog','noun','dog',1.0,NULL);
INSERT INTO "translation" VALUES(19,0,'en','hound','noun','hound',1.0,NULL);
INSERT INTO "translation" VALUES(20,0,'en','spring','noun','spring',1.0,NULL);
INSERT INTO "translation" VALUES(21,0,'en','springtime','noun','springtime',1.0,NULL);
INSERT INTO "translation" VALUES(22,0,'pt','banco','noun','banco',1.0,'{"features":[["gender","masculine"]]}');
INSERT INTO "translation" VALUES(23,0,'pt','margem','noun','margem',1.0,'{"features":[["gender","feminine"]]}');
INSERT INTO "translation" VALUES(24,0,'pt','banco','noun','banco',1.0,'{"features":[["gender","masculine"]]}');
INSERT INTO "translation" VALUES(25,0,'pt','livro','noun','livro',1.0,'{"features":[["gender","masculine"]]}');
INSERT INTO "translation" VALUES(26,0,'pt','gato','noun','gato',1.0,'{"features":[["gender","masculine"]]}');
INSERT INTO "translation" VALUES(27,0,'pt','cão','noun','cao',1.0,'{"features":[["gender","masculine"]]}');
INSERT INTO "translation" VALUES(27,1,'pt','cachorro','noun','cachorro',1.0,'{"features":[["gender","masculine"]]}');
INSERT INTO "translation" VALUES(28,0,'pt','comer','verb','comer',1.0,NULL);
INSERT INTO "translation" VALUES(29,0,'pt','margem','noun','margem',1.0,'{"features":[["gender","feminine"]]}');
INSERT INTO "translation" VALUES(30,0,'pt','fonte','noun','fonte',1.0,'{"features":[["gender","feminine"]]}');
INSERT INTO "translation" VALUES(31,0,'pt','casa','noun','casa',1.0,'{"features":[["gender","feminine"]]}');
INSERT INTO "translation" VALUES(31,1,'pt','lar','noun','lar',1.0,'{"features":[["gender","masculine"]]}');
INSERT INTO "translation" VALUES(32,0,'pt','cão','noun','cao',1.0,'{"features":[["gender","masculine"]]}');
INSERT INTO "translation" VALUES(33,0,'pt','casa','noun','casa',1.0,'{"features":[["gender","feminine"]]}');
INSERT INTO "translation" VALUES(34,0,'pt','margem','noun','margem',1.0,'{"features":[["gender","feminine"]]}');
INSERT INTO "translation" VALUES(35,0,'pt','pequeno','adjective','pequeno',1.0,NULL);
INSERT INTO "translation" VALUES(36,0,'pt','primavera','noun','primavera',1.0,'{"features":[["gender","feminine"]]}');
INSERT INTO "translation" VALUES(37,0,'pt','fonte','noun','fonte',1.0,'{"features":[["gender","feminine"]]}');
INSERT INTO "translation" VALUES(38,0,'pt','primavera','noun','primavera',1.0,'{"features":[["gender","feminine"]]}');
INSERT INTO "translation" VALUES(39,0,'pt','árvore','noun','arvore',1.0,'{"features":[["gender","feminine"]]}');
INSERT INTO "translation" VALUES(40,0,'pt','água','noun','agua',1.0,'{"features":[["gender","feminine"]]}');
INSERT INTO "translation" VALUES(41,0,'pt','água','noun','agua',1.0,'{"evidence":{"pivots":[{"value":"water","language":"en"}],"source_pivots":1,"target_pivots":1}}');
INSERT INTO "translation" VALUES(42,0,'pt','banco','noun','banco',1.0,'{"evidence":{"pivots":[{"value":"bank","language":"en"},{"value":"bench","language":"en"}],"source_pivots":2,"target_pivots":2}}');
INSERT INTO "translation" VALUES(43,0,'pt','margem','noun','margem',0.4,'{"evidence":{"pivots":[{"value":"bank","language":"en"}],"source_pivots":2,"target_pivots":3}}');
INSERT INTO "translation" VALUES(44,0,'pt','casa','noun','casa',1.0,'{"evidence":{"pivots":[{"value":"home","language":"en"},{"value":"house","language":"en"}],"source_pivots":2,"target_pivots":2}}');
INSERT INTO "translation" VALUES(45,0,'pt','lar','noun','lar',0.666667,'{"evidence":{"pivots":[{"value":"home","language":"en"}],"source_pivots":2,"target_pivots":1}}');
INSERT INTO "translation" VALUES(46,0,'pt','comer','verb','comer',1.0,'{"evidence":{"pivots":[{"value":"eat","language":"en"}],"source_pivots":1,"target_pivots":1}}');
INSERT INTO "translation" VALUES(47,0,'pt','gato','noun','gato',1.0,'{"evidence":{"pivots":[{"value":"cat","language":"en"}],"source_pivots":1,"target_pivots":1}}');
INSERT INTO "translation" VALUES(48,0,'pt','lar','noun','lar',0.666667,'{"evidence":{"pivots":[{"value":"home","language":"en"}],"source_pivots":2,"target_pivots":1}}');
INSERT INTO "translation" VALUES(49,0,'pt','casa','noun','casa',0.5,'{"evidence":{"pivots":[{"value":"home","language":"en"}],"source_pivots":2,"target_pivots":2}}');
INSERT INTO "translation" VALUES(50,0,'pt','livro','noun','livro',1.0,'{"evidence":{"pivots":[{"value":"book","language":"en"}],"source_pivots":1,"target_pivots":1}}');
INSERT INTO "translation" VALUES(51,0,'pt','fonte','noun','fonte',1.0,'{"evidence":{"pivots":[{"value":"fountain","language":"en"},{"value":"spring","language":"en"}],"source_pivots":2,"target_pivots":2}}');
INSERT INTO "translation" VALUES(52,0,'pt','primavera','noun','primavera',0.5,'{"evidence":{"pivots":[{"value":"spring","language":"en"}],"source_pivots":2,"target_pivots":2}}');
INSERT INTO "translation" VALUES(53,0,'pt','margem','noun','margem',1.0,'{"evidence":{"pivots":[{"value":"bank","language":"en"},{"value":"edge","language":"en"},{"value":"shore","language":"en"}],"source_pivots":3,"target_pivots":3}}');
INSERT INTO "translation" VALUES(54,0,'pt','banco','noun','banco',0.4,'{"evidence":{"pivots":[{"value":"bank","language":"en"}],"source_pivots":3,"target_pivots":2}}');
INSERT INTO "translation" VALUES(55,0,'pt','pequeno','adjective','pequeno',1.0,'{"evidence":{"pivots":[{"value":"small","language":"en"}],"source_pivots":1,"target_pivots":1}}');
INSERT INTO "translation" VALUES(56,0,'pt','cão','noun','cao',1.0,'{"evidence":{"pivots":[{"value":"dog","language":"en"},{"value":"hound","language":"en"}],"source_pivots":2,"target_pivots":2}}');
INSERT INTO "translation" VALUES(57,0,'pt','cachorro','noun','cachorro',0.666667,'{"evidence":{"pivots":[{"value":"dog","language":"en"}],"source_pivots":2,"target_pivots":1}}');
INSERT INTO "translation" VALUES(58,0,'pt','primavera','noun','primavera',1.0,'{"evidence":{"pivots":[{"value":"spring","language":"en"},{"value":"springtime","language":"en"}],"source_pivots":2,"target_pivots":2}}');
INSERT INTO "translation" VALUES(59,0,'pt','fonte','noun','fonte',0.5,'{"evidence":{"pivots":[{"value":"spring","language":"en"}],"source_pivots":2,"target_pivots":2}}');
INSERT INTO "translation" VALUES(60,0,'pt','árvore','noun','arvore',1.0,'{"evidence":{"pivots":[{"value":"tree","language":"en"}],"source_pivots":1,"target_pivots":1}}');
CREATE INDEX sense_by_dataset ON sense (dataset);
CREATE INDEX sense_by_folded ON sense (folded);
CREATE INDEX translation_by_folded ON translation (folded);
CREATE INDEX form_by_folded ON form (folded);
COMMIT;
