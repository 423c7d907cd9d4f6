INSERT INTO widgets (name, description, cents) VALUES
  ('Left-handed sprocket', 'Turns the other way. Pairs well with a second one.', 1250),
  ('Perpetual flywheel', 'Runs for ever, or until you stop pushing it.', 9900),
  ('Quiet ratchet', 'All of the grip, and none of the click.', 1875),
  ('Pocket escapement', 'Lets time out one tick at a time.', 3400),
  ('Idler & friend', 'Does no work, yet nothing turns without it.', 499),
  ('Reversible cog', 'Looks the same from the back, which took years.', 725);

INSERT INTO logs (message) VALUES ('Opened the catalogue with six widgets');
