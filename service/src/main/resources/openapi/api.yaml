# What all routes share. Each group of routes has a file of its own in a folder of this name.
openapi: 3.1.0
info:
  title: Quintet
  version: "1"
  description: A test AAA for EAP-SIM, EAP-AKA and EAP-AKA'.
security:
  - token: []
paths:
  /api/v1/openapi.json:
    get:
      operationId: describeApi
      summary: This description, with the routes that this process serves
      responses:
        "200":
          description: An OpenAPI document
          content: {application/json: {schema: {type: object}}}
        default: {$ref: "#/components/responses/Problem"}
components:
  securitySchemes:
    token:
      type: http
      scheme: bearer
      description: QUINTET_API_TOKEN, or the file api-token in the data folder.
  responses:
    Problem:
      description: >-
        An RFC 9457 problem: 400 bad input, 401 no token or a wrong one, 404 no such thing, 409 it exists already,
        413 too large, 503 the database is not available.
      content:
        application/problem+json:
          schema:
            type: object
            properties:
              status: {type: integer}
              title: {type: string}
              detail: {type: string, description: The cause in one sentence.}
  schemas:
    Imsi: {type: string, pattern: "^[0-9]{6,15}$", examples: ["001010000000001"]}
