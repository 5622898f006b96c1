-- The SSID of a request, and the attribute that named it.
ALTER TABLE authentication ADD COLUMN ssid text, ADD COLUMN ssid_source text;
