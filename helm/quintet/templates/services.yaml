apiVersion: v1
kind: Service
metadata:
  {{- include "quintet.metadata" (list $ "radius") | nindent 2 }}
  annotations: {{ toJson .Values.radius.service.annotations }}
spec:
  {{- include "quintet.exposure" .Values.radius.service | nindent 2 }}
  {{- if .Values.radius.clientAffinity }}
  {{- include "quintet.clientAffinity" . | nindent 2 }}
  {{- end }}
  selector: {{- include "quintet.selector" (list $ "server") | nindent 4 }}
  ports:
    - {name: radius, port: 1812, targetPort: radius, protocol: UDP}
    - {name: accounting, port: 1813, targetPort: accounting, protocol: UDP}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "quintet.metadata" (list $ "http") | nindent 2 }}
  annotations: {{ toJson .Values.http.service.annotations }}
spec:
  {{- include "quintet.exposure" .Values.http.service | nindent 2 }}
  selector: {{- include "quintet.selector" (list $ "server") | nindent 4 }}
  ports:
    - {name: http, port: 8080, targetPort: http}
{{- if .Values.radsec.tlsSecret }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "quintet.metadata" (list $ "radsec") | nindent 2 }}
  annotations: {{ toJson .Values.radsec.service.annotations }}
spec:
  {{- include "quintet.exposure" .Values.radsec.service | nindent 2 }}
  {{- if .Values.radius.clientAffinity }}
  {{- include "quintet.clientAffinity" . | nindent 2 }}
  {{- end }}
  selector: {{- include "quintet.selector" (list $ "server") | nindent 4 }}
  ports:
    - {name: radsec, port: 2083, targetPort: radsec}
{{- end }}
{{- if .Values.hlr.enabled }}
---
apiVersion: v1
kind: Service
metadata: {{- include "quintet.metadata" (list $ "hlr") | nindent 2 }}
spec:
  type: ClusterIP
  selector: {{- include "quintet.selector" (list $ "hlr") | nindent 4 }}
  ports:
    - {name: gsup, port: 4222, targetPort: gsup}
    - {name: http, port: 8080, targetPort: http}
{{- end }}
