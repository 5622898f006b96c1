shared: &opc $C
subscribers:
  - imsi: $I
    security: {k: $K, op: ~, opc: *opc, amf: 9001, sqn: 4660}
    slice:
      - session:
          - name: internet
