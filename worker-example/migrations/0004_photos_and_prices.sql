CREATE TABLE photos (
  widget_id INTEGER PRIMARY KEY REFERENCES widgets ON DELETE CASCADE,
  type TEXT NOT NULL,
  bytes BLOB NOT NULL
);

-- Each widget's latest change. A new one replaces the row and gets a higher id, so a reader can resume after any id.
CREATE TABLE price_changes (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  widget_id INTEGER NOT NULL UNIQUE REFERENCES widgets ON DELETE CASCADE,
  cents INTEGER NOT NULL
);
