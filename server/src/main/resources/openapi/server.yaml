paths:
  /api/v1/authentications:
    get:
      operationId: listAuthentications
      tags: [history]
      summary: List authentications, newest first
      parameters:
        - {name: imsi, in: query, schema: {type: string}, description: "An IMSI, or its beginning and *."}
        - {name: result, in: query, schema: {enum: [accept, reject, timeout]}}
        - {name: cause, in: query, schema: {type: string}}
        - {name: method, in: query, schema: {enum: [sim, aka, aka-prime]}}
        - {name: kind, in: query, schema: {enum: [full, fast]}}
        - {name: nas, in: query, schema: {type: string}}
        - {name: station, in: query, schema: {type: string}}
        - {name: ssid, in: query, schema: {type: string}}
        - {name: client, in: query, schema: {type: string}}
        - {name: after, in: query, schema: {type: string}, description: The next of the page before.}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
      responses:
        "200":
          description: One page
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Authentication"}}
                  next: {type: [string, "null"]}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/authentications/{id}:
    get:
      operationId: showAuthentication
      tags: [history]
      summary: Show an authentication with its trace
      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
      responses:
        "200":
          description: The authentication
          content:
            application/json:
              schema:
                allOf:
                  - $ref: "#/components/schemas/Authentication"
                  - type: object
                    properties:
                      trace: {type: [object, "null"], description: "keyIdentity, reaction and steps, with keys masked."}
                      traceMissing: {type: [string, "null"], description: Why there is no trace.}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/authentications/{id}/pcapng:
    get:
      operationId: exportAuthentication
      tags: [history]
      summary: Export a trace for Wireshark
      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
      responses:
        "200": {description: The capture, content: {application/x-pcapng: {}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/drops:
    get:
      operationId: listDrops
      tags: [history]
      summary: List dropped packets by source and cause
      responses:
        "200": {description: "items with source, cause, count, firstSeen, lastSeen and explanation", content: {application/json: {}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/activity:
    get:
      operationId: listActivity
      tags: [history]
      summary: Count outcomes in steps of time
      parameters: [{name: minutes, in: query, schema: {type: integer, minimum: 1, maximum: 1440, default: 15}}]
      responses:
        "200": {description: "items with time, seconds, accepts, causes, meanMillis and maxMillis", content: {application/json: {}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/status:
    get:
      operationId: showStatus
      tags: [history]
      summary: Show this server's listeners, HLR links, trace sampling and warnings about its policy
      responses:
        "200": {description: The status, content: {application/json: {}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/faults:
    get:
      operationId: listFaults
      tags: [scenarios]
      summary: List the faults that a scenario can have
      responses:
        "200": {description: "items with fault, description and scope", content: {application/json: {}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/scenarios:
    get:
      operationId: listScenarios
      tags: [scenarios]
      summary: List the scenarios in force
      responses:
        "200": {description: items with imsi and the fields of a scenario, content: {application/json: {}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: clearScenarios
      tags: [scenarios]
      summary: Clear every scenario
      responses:
        "204": {description: Cleared}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/scenarios/{imsi}:
    parameters: [{name: imsi, in: path, required: true, schema: {type: string}, description: An IMSI or its beginning.}]
    get:
      operationId: showScenario
      tags: [scenarios]
      summary: Show a scenario
      responses:
        "200": {description: The scenario, content: {application/json: {schema: {$ref: "#/components/schemas/Scenario"}}}}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: setScenario
      tags: [scenarios]
      summary: Set a scenario
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Scenario"}}}}
      responses:
        "200": {description: The scenario, content: {application/json: {schema: {$ref: "#/components/schemas/Scenario"}}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: clearScenario
      tags: [scenarios]
      summary: Clear a scenario
      responses:
        "204": {description: Cleared}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/clients:
    get:
      operationId: listClients
      tags: [clients]
      summary: List RADIUS clients, without their secrets
      responses:
        "200": {description: "items with name, address, coaPort and source", content: {application/json: {}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/clients/{name}:
    parameters: [{name: name, in: path, required: true, schema: {type: string, maxLength: 63}}]
    put:
      operationId: setClient
      tags: [clients]
      summary: Add or replace a RADIUS client
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [address, secret]
              properties:
                address: {type: string, description: An IP address or a CIDR range.}
                secret: {type: string, maxLength: 256}
                coaPort: {type: integer, default: 3799}
      responses:
        "200":
          description: The client
          content:
            application/json:
              schema:
                type: object
                properties:
                  name: {type: string}
                  address: {type: string}
                  coaPort: {type: integer}
                  source: {const: api}
                  replaced:
                    type: [object, "null"]
                    description: The client that had this name, if one had.
                    properties:
                      address: {type: string}
                      coaPort: {type: integer}
                      secretChanged: {type: boolean}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: removeClient
      tags: [clients]
      summary: Remove a RADIUS client
      responses:
        "204": {description: Removed}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/sessions:
    get:
      operationId: listSessions
      tags: [sessions]
      summary: List accounting sessions, newest first
      parameters:
        - {name: imsi, in: query, schema: {type: string}}
        - {name: state, in: query, schema: {enum: [live, ended, all], default: live}}
        - {name: after, in: query, schema: {type: string}, description: The next of the page before.}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
      responses:
        "200":
          description: One page
          content:
            application/json:
              schema:
                type: object
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Session"}}
                  next: {type: [string, "null"]}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/sessions/{id}:
    get:
      operationId: showSession
      tags: [sessions]
      summary: Show a session
      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
      responses:
        "200": {description: The session, content: {application/json: {schema: {$ref: "#/components/schemas/Session"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/sessions/{id}/disconnect:
    post:
      operationId: disconnectSession
      tags: [sessions]
      summary: Send a Disconnect-Request to the session's NAS; 504 if it does not answer
      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                add: {$ref: "#/components/schemas/AddedAttributes"}
                omit: {$ref: "#/components/schemas/OmittedAttributes"}
      responses:
        "200": {description: The answer, content: {application/json: {schema: {$ref: "#/components/schemas/NasAnswer"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/sessions/{id}/coa:
    post:
      operationId: changeSession
      tags: [sessions]
      summary: Send a CoA-Request to the session's NAS; 504 if it does not answer
      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [attributes]
              properties:
                attributes: {type: array, items: {type: string, examples: [Session-Timeout = 60]}}
                add: {$ref: "#/components/schemas/AddedAttributes"}
                omit: {$ref: "#/components/schemas/OmittedAttributes"}
      responses:
        "200": {description: The answer, content: {application/json: {schema: {$ref: "#/components/schemas/NasAnswer"}}}}
        default: {$ref: "#/components/responses/Problem"}
components:
  schemas:
    Authentication:
      type: object
      required: [id, time, result, kind, client, nas, latencyMillis, traced]
      properties:
        id: {type: string}
        time: {type: string, format: date-time}
        result: {enum: [accept, reject, timeout]}
        cause: {type: string}
        explanation: {type: string}
        imsi: {type: string}
        method: {enum: [sim, aka, aka-prime]}
        kind: {enum: [full, fast]}
        identity: {type: string}
        outerIdentity: {type: string}
        client: {type: string}
        nas: {type: string}
        nasIdentifier: {type: string}
        station: {type: string}
        ssid: {type: string}
        ssidSource: {type: string, description: The attribute that named the SSID.}
        vectorSource: {type: string}
        scenario: {type: string}
        latencyMillis: {type: number}
        traced: {type: boolean}
    Scenario:
      type: object
      required: [fault]
      properties:
        fault: {type: string}
        times: {type: integer, minimum: 1, maximum: 1000000, description: "Without it, until cleared."}
        code: {type: integer, minimum: 0, maximum: 65535, description: For notification.}
        phase: {enum: [before, after], description: For notification.}
        skippable: {type: boolean, description: For unknown-attribute.}
        millis: {type: integer, minimum: 1, maximum: 25000, description: For delay.}
    Session:
      type: object
      properties:
        id: {type: string}
        state: {enum: [live, ended]}
        imsi: {type: string}
        sessionId: {type: string, description: The NAS's Acct-Session-Id.}
        userName: {type: string}
        station: {type: string}
        calledStation: {type: string}
        ipAddress: {type: string}
        client: {type: string}
        nas: {type: string}
        nasIdentifier: {type: string}
        started: {type: string, format: date-time}
        updated: {type: string, format: date-time}
        ended: {type: string, format: date-time}
        terminateCause: {type: string}
        seconds: {type: integer}
        inputOctets: {type: integer, format: int64}
        outputOctets: {type: integer, format: int64}
    AddedAttributes:
      type: array
      description: Up to 1,024 bytes for every attempt. Each replaces the session's own attribute of that type.
      items: {type: string, examples: [Service-Type = Login-User]}
    OmittedAttributes:
      type: array
      description: Attributes that no attempt takes from the session, or Event-Timestamp.
      items: {type: string, examples: [User-Name]}
    NasAnswer:
      type: object
      properties:
        result: {enum: [ack, nak]}
        errorCause: {type: integer}
        explanation: {type: string}
        attempts:
          type: array
          description: Each request that was sent, in order.
          items:
            type: object
            properties:
              attributes: {type: array, items: {type: string}}
              result: {enum: [ack, nak, silence]}
              errorCause: {type: integer}
