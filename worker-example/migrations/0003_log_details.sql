-- A log row is written in one batch with its change, before a new widget's id is known outside the database.
-- So it keeps the id, and the link is made when it is shown. Older rows have the path in their message.
ALTER TABLE logs ADD COLUMN widget_id INTEGER;

-- The API client that made the change, if one did.
ALTER TABLE logs ADD COLUMN client TEXT;
