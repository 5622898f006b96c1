paths:
  /api/v1/subscribers/import:
    post:
      operationId: importSubscribers
      tags: [subscribers]
      summary: Import a key file; all of it or nothing
      description: >-
        A damaged file gives 400, and keys that differ from stored ones 409. The problem's `errors` then lists up to 20
        faults, each a KeyFileFault. 429 means that another import is running.
      parameters:
        - {name: dryRun, in: query, schema: {type: boolean, default: false}, description: "Change nothing, and report conflicts with status 200."}
        - {name: replace, in: query, schema: {type: boolean, default: false}, description: Replace stored keys that differ.}
        - {name: format, in: query, schema: {$ref: "#/components/schemas/KeyFileFormat"}, description: By content if absent.}
        - {name: encoding, in: query, schema: {type: string, default: windows-1252}, description: The code page of text that is not Unicode.}
        - {name: shortImsis, in: query, schema: {type: boolean, default: false}, description: Accept IMSIs of fewer than 15 digits.}
        - {name: Quintet-Op, in: header, schema: {type: string}, description: "The OP, in hex, of rows that have neither OP nor OPc."}
        - {name: Quintet-Transport-Key, in: header, schema: {type: string}, description: "HEX for all key columns, or COLUMN:HEX; several with commas between."}
      requestBody:
        required: true
        description: The file itself, up to 1 GiB.
        content:
          application/octet-stream: {}
      responses:
        "200":
          description: What was done, or would be
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ImportReport"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/subscribers/export:
    get:
      operationId: exportSubscribers
      tags: [subscribers]
      summary: Export all subscribers
      parameters:
        - {name: format, in: query, schema: {type: string, enum: [csv, milenage_db, srsran], default: csv}}
        - {name: withKeys, in: query, schema: {type: boolean, default: false}, description: "Include the keys, in clear. Every format but csv needs it."}
      responses:
        "200":
          description: The file
          content:
            text/csv: {}
            text/plain: {}
        default: {$ref: "#/components/responses/Problem"}
components:
  schemas:
    KeyFileFormat: {type: string, enum: [csv, pysim, vendor, milenage_db, srsran, open5gs, triplets]}
    KeyFileFault:
      type: object
      properties:
        line: {type: [integer, "null"]}
        column: {type: [string, "null"]}
        detail: {type: string, description: "A sentence with the line, the column and the cause."}
    ImportReport:
      type: object
      properties:
        format: {$ref: "#/components/schemas/KeyFileFormat"}
        dryRun: {type: boolean}
        counts:
          type: object
          properties:
            new: {type: integer}
            unchanged: {type: integer}
            changed: {type: integer}
            conflicting: {type: integer}
        warnings: {type: array, items: {type: string}}
        conflicts: {type: array, maxItems: 20, items: {$ref: "#/components/schemas/KeyFileFault"}}
        preview:
          type: array
          maxItems: 10
          description: The file's first subscribers. What the file does not say is null.
          items:
            type: object
            properties:
              line: {type: integer}
              imsi: {$ref: "#/components/schemas/Imsi"}
              algorithm: {type: string}
              amf: {type: [string, "null"]}
              sqn: {type: [string, "null"]}
              iccid: {type: [string, "null"]}
              msisdn: {type: [string, "null"]}
              label: {type: [string, "null"]}
