paths:
  /api/v1/carrier-keys:
    get:
      operationId: listCarrierKeys
      tags: [privacy]
      summary: List the certificates that phones encrypt their IMSIs with, as Android downloads them
      security: []
      responses:
        "200":
          description: The newest key of each type
          content:
            application/json:
              schema:
                type: object
                properties:
                  carrier-keys:
                    type: array
                    items:
                      type: object
                      properties:
                        key-identifier: {type: string}
                        public-key: {type: string, description: A certificate in PEM form.}
                        key-type: {enum: [WLAN, EPDG]}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/carrier-keys.gz:
    get:
      operationId: exportCarrierKeys
      tags: [privacy]
      summary: The same as a gzip file, for older releases of Android
      security: []
      responses:
        "200": {description: The file, content: {application/gzip: {}}}
        default: {$ref: "#/components/responses/Problem"}
