paths:
  /api/v1/subscribers:
    get:
      operationId: listSubscribers
      tags: [subscribers]
      summary: List subscribers by IMSI
      parameters:
        - {name: search, in: query, schema: {type: string, maxLength: 200}, description: "The start of an IMSI, ICCID or MSISDN, or a part of a label."}
        - {name: barred, in: query, schema: {type: boolean}}
        - {name: after, in: query, schema: {$ref: "#/components/schemas/Imsi"}, description: The next of the page before.}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
      responses:
        "200":
          description: One page
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Subscriber"}}
                  next: {type: [string, "null"]}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: addSubscribers
      tags: [subscribers]
      summary: Add a subscriber, or a range that shares one key; all of it or nothing
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf:
                - $ref: "#/components/schemas/SubscriberFields"
                - type: object
                  required: [imsi]
                  properties:
                    imsi: {$ref: "#/components/schemas/Imsi"}
                    count: {type: integer, minimum: 1, maximum: 1000000, default: 1}
      responses:
        "201":
          description: Added
          content:
            application/json:
              schema:
                type: object
                properties:
                  count: {type: integer}
                  first: {$ref: "#/components/schemas/Imsi"}
                  last: {$ref: "#/components/schemas/Imsi"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/subscribers/{imsi}:
    parameters:
      - {name: imsi, in: path, required: true, schema: {$ref: "#/components/schemas/Imsi"}}
    get:
      operationId: showSubscriber
      tags: [subscribers]
      summary: Show a subscriber, without its keys
      responses:
        "200": {$ref: "#/components/responses/Subscriber"}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      operationId: updateSubscriber
      tags: [subscribers]
      summary: Change the fields that the body names
      description: Barring, new keys and the loss of non-3GPP access end the subscriber's fast re-authentication.
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/SubscriberFields"}}}
      responses:
        "200": {$ref: "#/components/responses/Subscriber"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: removeSubscriber
      tags: [subscribers]
      summary: Remove a subscriber, and end its fast re-authentication
      responses:
        "204": {description: Removed}
        default: {$ref: "#/components/responses/Problem"}
components:
  responses:
    Subscriber:
      description: The subscriber
      content: {application/json: {schema: {$ref: "#/components/schemas/Subscriber"}}}
  schemas:
    Algorithm: {type: string, enum: [milenage, tuak, xor, comp128v1, comp128v2, comp128v3, fixed]}
    Subscriber:
      type: object
      properties:
        imsi: {$ref: "#/components/schemas/Imsi"}
        algorithm: {$ref: "#/components/schemas/Algorithm"}
        parameters:
          type: object
          additionalProperties: {type: string}
          description: The algorithm's settings that are neither secret nor at their default.
        amf: {type: string}
        sqn: {type: string, description: "The last one used, in hex."}
        wlanSqn: {type: [string, "null"], description: Null unless the WLAN application has a key of its own.}
        indLength: {type: integer, description: In bits.}
        resLength: {type: [integer, "null"], description: In bytes.}
        iccid: {type: [string, "null"]}
        msisdn: {type: [string, "null"]}
        label: {type: [string, "null"]}
        barred: {type: boolean}
        non3gppAccess: {type: boolean}
    SubscriberFields:
      type: object
      description: 128 KiB at most. Keys are in hex. Null clears a text or a key, and restores a length's default.
      properties:
        algorithm: {$ref: "#/components/schemas/Algorithm"}
        k: {type: [string, "null"], description: K or Ki.}
        op: {type: [string, "null"], description: "OP or TOP, in place of opc."}
        opc: {type: [string, "null"], description: OPc or TOPc.}
        constants: {type: [string, "null"], description: "Milenage's c1 to c5, apart by commas."}
        rotations: {type: [string, "null"], description: "Milenage's r1 to r5, apart by commas."}
        sresDerivation: {type: [integer, "null"], minimum: 1, maximum: 2}
        resLength: {type: [integer, "null"], minimum: 4, maximum: 16, description: In bytes.}
        macLength: {type: [integer, "null"], description: TUAK. EAP carries only 8.}
        ckLength: {type: [integer, "null"], description: TUAK. EAP carries only 16.}
        ikLength: {type: [integer, "null"], description: TUAK. EAP carries only 16.}
        keccakIterations: {type: [integer, "null"], minimum: 1}
        gsmAlgorithm: {type: [string, "null"], description: "A separate algorithm for EAP-SIM: comp128v1 to v3, or xor."}
        gsmK: {type: [string, "null"]}
        triplets: {type: [string, "null"], description: "RAND:SRES:Kc, apart by commas."}
        quintets: {type: [string, "null"], description: "RAND:AUTN:RES:CK:IK, apart by commas."}
        wlanK: {type: [string, "null"], description: An independent key for the WLAN application.}
        wlanOp: {type: [string, "null"]}
        wlanOpc: {type: [string, "null"]}
        amf: {type: string, pattern: "^[0-9a-fA-F]{4}$"}
        sqn: {type: string, pattern: "^[0-9a-fA-F]{1,12}$", description: The last one used.}
        indLength: {type: [integer, "null"], minimum: 0, maximum: 10, description: In bits.}
        iccid: {type: [string, "null"]}
        msisdn: {type: [string, "null"]}
        label: {type: [string, "null"], maxLength: 200}
        barred: {type: boolean}
        non3gppAccess: {type: boolean}
