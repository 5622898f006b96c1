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
        - {name: columns, in: query, schema: {type: string}, description: "What the columns of a table hold, in order, such as opc,-,imsi,k."}
        - {name: sqnBase, in: query, schema: {type: integer, enum: [10, 16]}, description: As the source writes the SQN if absent.}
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
        - {name: format, in: query, schema: {type: string, enum: [csv, milenage_db, srsran, open5gs, osmo_hlr], default: csv}}
        - {name: withKeys, in: query, schema: {type: boolean, default: false}, description: "Include the keys, in clear. Every format but csv needs it."}
      responses:
        "200":
          description: The file
          headers:
            Quintet-Left-Out: {schema: {type: integer}, description: "For open5gs, which has no comments: how many subscribers it lacks."}
          content:
            text/csv: {}
            text/plain: {}
        default: {$ref: "#/components/responses/Problem"}
components:
  schemas:
    KeyFileFormat:
      type: string
      enum: [csv, pysim, vendor, milenage_db, srsran, open5gs, triplets, srsran_project, free5gc, oai_4g, oai_5g, magma, pyhss, osmo_hlr, amarisoft, srsue, ueransim, fields]
    KeyFileFault:
      type: object
      properties:
        line: {type: [integer, "null"]}
        column: {type: [string, "null"]}
        field: {type: [string, "null"], description: "The value at fault, such as imsi, k, opc, amf or sqn."}
        cause:
          type: string
          enum: [missing-value, invalid-value, spreadsheet-number, short-imsi, rounded-key, no-operator-key, keys-disagree, encrypted, unknown-sqn-base, unknown-columns, no-key-column, unknown-fields, repeated-column, wrong-width, wrong-format, needs-running, duplicate-imsi, other-keys, unreadable, incomplete, too-large, no-subscribers]
        problem: {type: string, description: "A sentence with the line, the column and the cause."}
        detail: {type: string, description: "The same, and then any remedy in the command's flags."}
    ImportReport:
      type: object
      properties:
        format: {$ref: "#/components/schemas/KeyFileFormat"}
        columns:
          type: array
          description: What each column or field was read as.
          items:
            type: object
            properties:
              column: {type: [integer, "null"], description: "Its number, in a table."}
              name: {type: [string, "null"], description: What the source calls it.}
              field: {type: [string, "null"], description: Null if it was not read.}
              base: {type: [integer, "null"], description: That of an SQN.}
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
