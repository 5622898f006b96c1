paths:
  /api/v1/diagnoses:
    post:
      operationId: startDiagnosis
      tags: [diagnoses]
      summary: Try other readings of a subscriber's keys on its card, one for each attempt of its phone
      description: >-
        It replaces any diagnosis of the same subscriber, which cannot authenticate until this one ends. The answer is 409
        if the subscriber's vectors come from an outside HLR, or if 100 diagnoses are running.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [imsi]
              properties:
                imsi: {$ref: "#/components/schemas/Imsi"}
                timeout: {type: integer, minimum: 1, maximum: 3600, default: 600, description: In seconds.}
                xor:
                  type: boolean
                  description: Whether to try XOR, whose probe gives a part of K away. By default, if the IMSI begins with 001.
      responses:
        "201": {$ref: "#/components/responses/Diagnosis"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/diagnoses/{id}:
    parameters:
      - {name: id, in: path, required: true, schema: {type: string}}
    get:
      operationId: showDiagnosis
      tags: [diagnoses]
      summary: Show its progress or its finding, for an hour after its end
      responses:
        "200": {$ref: "#/components/responses/Diagnosis"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: endDiagnosis
      tags: [diagnoses]
      summary: End it, and forget it
      responses:
        "204": {description: Ended}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/diagnoses/{id}/fix:
    parameters:
      - {name: id, in: path, required: true, schema: {type: string}}
    post:
      operationId: storeFinding
      tags: [diagnoses]
      summary: Store the keys that the card accepts, and resynchronise with its SQN
      description: The answer is 409 if there is nothing to store, or if the subscriber's keys have changed meanwhile.
      responses:
        "200": {$ref: "#/components/responses/Diagnosis"}
        default: {$ref: "#/components/responses/Problem"}
components:
  responses:
    Diagnosis:
      description: The diagnosis
      content:
        application/json:
          schema:
            type: object
            properties:
              id: {type: string}
              imsi: {$ref: "#/components/schemas/Imsi"}
              state: {enum: [running, done, failed, expired]}
              secondsLeft: {type: integer}
              tried: {type: integer, description: How many readings of the phone's method have been answered.}
              total: {type: integer, maximum: 16, description: It may change once the phone's method is known.}
              probes:
                type: array
                items:
                  type: object
                  properties:
                    method: {enum: [sim, aka, aka-prime]}
                    reading: {type: string}
                    answer: {enum: [auts, proof, wrong-proof, authentication-reject, client-error]}
              finding:
                enum: [keys-match, op-as-opc, opc-as-op, k-opc-swapped, other-algorithm, neighbour-keys, wrong-key, null]
                description: Null unless the state is done.
              explanation: {type: [string, "null"]}
              cardSqn: {type: [string, "null"], description: "In hex, if the card gave an AUTS."}
              neighbour: {type: [string, "null"], description: The subscriber whose key the card has.}
              warning: {type: [string, "null"], description: What storing the finding does beside mending this subscriber.}
              fixable: {type: boolean}
              exposesKey: {type: boolean, description: "Whether it has the XOR probe, which gives a part of K away."}
              fixed: {type: boolean}
