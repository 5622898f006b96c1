paths:
  /api/v1/subscribers/{imsi}/readings:
    parameters:
      - {name: imsi, in: path, required: true, schema: {$ref: "#/components/schemas/Imsi"}}
    post:
      operationId: listReadings
      tags: [diagnoses]
      summary: List the readings of a subscriber's keys, each with a ticket for its probes
      description: A server calls this and the routes below it. Other programs use the server's /api/v1/diagnoses.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [seconds]
              properties:
                seconds: {type: integer, minimum: 1, maximum: 3600, description: The tickets last a minute longer.}
                xor: {type: boolean, default: false}
      responses:
        "200":
          description: The readings, likeliest first
          content:
            application/json:
              schema:
                type: object
                properties:
                  aka: {type: array, items: {$ref: "#/components/schemas/Reading"}}
                  sim: {type: array, items: {$ref: "#/components/schemas/Reading"}}
                  xorLeftOut: {type: boolean}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/subscribers/{imsi}/readings/match:
    parameters:
      - {name: imsi, in: path, required: true, schema: {$ref: "#/components/schemas/Imsi"}}
    post:
      operationId: matchReading
      tags: [diagnoses]
      summary: Find the reading that a card's AUTS fits
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/ProbeAnswer"}}}
      responses:
        "200":
          description: Both fields are null if none fits
          content:
            application/json:
              schema:
                type: object
                properties:
                  reading: {oneOf: [{$ref: "#/components/schemas/Reading"}, {type: "null"}]}
                  sqn: {type: [string, "null"]}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/subscribers/{imsi}/readings/store:
    parameters:
      - {name: imsi, in: path, required: true, schema: {$ref: "#/components/schemas/Imsi"}}
    post:
      operationId: storeReading
      tags: [diagnoses]
      summary: Make a reading the subscriber's keys, and resynchronise if an AUTS is given
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/ProbeAnswer"}}}
      responses:
        "200":
          description: Stored
          content:
            application/json:
              schema:
                type: object
                properties:
                  sqn: {type: boolean, description: Whether it resynchronised.}
        default: {$ref: "#/components/responses/Problem"}
components:
  schemas:
    Reading:
      type: object
      properties:
        finding: {type: string}
        description: {type: string}
        explanation: {type: string}
        ticket: {type: string}
        neighbour: {type: [string, "null"]}
        exposesKey: {type: boolean}
    ProbeAnswer:
      type: object
      required: [ticket]
      properties:
        ticket: {type: string}
        rand: {type: string, description: "The probe's, in hex."}
        auts: {type: string, description: In hex.}
