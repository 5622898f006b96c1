const core = db.getSiblingDB("open5gs");
core.subscribers.updateOne(
  { imsi: "$I" },
  { $setOnInsert: { "_id": new ObjectId(), "imsi": "$I",
    "security": { "k": "$K", "op": "$P", "opc": null, "amf": "9001", "sqn": NumberLong(4660) } } },
  { upsert: true });
