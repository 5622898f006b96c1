supi: 'imsi-$I'
key: '$K'
op: '$P'
opType: 'OP'
amf: '9001'
gnbSearchList:
  - 127.0.0.1
uacAic:
  mps: false
