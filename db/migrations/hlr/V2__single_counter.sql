-- Whether the credentials make quintets and have no WLAN key, so that sqn can be advanced before they are unsealed.
-- A row from before learns it at its next vector.
ALTER TABLE subscriber ADD COLUMN single_counter boolean NOT NULL DEFAULT false;
