-- Counts the edits, so that a form can tell whether the widget has changed since it was opened.
ALTER TABLE widgets ADD COLUMN version INTEGER NOT NULL DEFAULT 1;

-- Counts the uploads, so that each photo has a URL of its own. It is 0 while there is no photo.
ALTER TABLE widgets ADD COLUMN photo_version INTEGER NOT NULL DEFAULT 0;
UPDATE widgets SET photo_version = 1 WHERE id IN (SELECT widget_id FROM photos);

-- A hash of the form that added the widget, so that sending it twice adds only one.
ALTER TABLE widgets ADD COLUMN form_hash TEXT;
CREATE UNIQUE INDEX widgets_by_form_hash ON widgets (form_hash);

-- Each widget's latest change of each kind: 'price', or 'listing' if it was added, renamed or deleted.
-- A new one replaces the row and gets a higher id, so a reader can resume after any id.
CREATE TABLE changes (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  widget_id INTEGER NOT NULL,
  kind TEXT NOT NULL,
  cents INTEGER NOT NULL,
  UNIQUE (widget_id, kind)
);

-- It takes over from `price_changes`, and its ids go on from that table's.
INSERT INTO sqlite_sequence (name, seq) SELECT 'changes', seq FROM sqlite_sequence WHERE name = 'price_changes';
INSERT INTO changes SELECT id, widget_id, 'price', cents FROM price_changes;
DROP TABLE price_changes;

CREATE TRIGGER widget_repriced AFTER UPDATE OF cents ON widgets WHEN NEW.cents != OLD.cents BEGIN
  INSERT OR REPLACE INTO changes (widget_id, kind, cents) VALUES (NEW.id, 'price', NEW.cents);
END;

CREATE TRIGGER widget_added AFTER INSERT ON widgets BEGIN
  INSERT INTO changes (widget_id, kind, cents) VALUES (NEW.id, 'listing', NEW.cents);
END;

CREATE TRIGGER widget_renamed AFTER UPDATE OF name ON widgets WHEN NEW.name != OLD.name BEGIN
  INSERT OR REPLACE INTO changes (widget_id, kind, cents) VALUES (NEW.id, 'listing', NEW.cents);
END;

CREATE TRIGGER widget_deleted AFTER DELETE ON widgets BEGIN
  DELETE FROM changes WHERE widget_id = OLD.id;
  INSERT INTO changes (widget_id, kind, cents) VALUES (OLD.id, 'listing', OLD.cents);
END;
