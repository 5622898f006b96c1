INSERT INTO "AuthenticationSubscription" (ueid, encPermanentKey, sequenceNumber, authenticationManagementField, algorithmId, encOpcKey, supi)
VALUES ('$I', '$K', '{\"sqnScheme\": \"NON_TIME_BASED\", \"sqn\": \"000000001234\", \"lastIndexes\": {\"ausf\": 0}}', '9001', 'milenage', '$C', '$I');
