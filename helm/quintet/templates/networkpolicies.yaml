{{- if and .Values.networkPolicy.enabled .Values.hlr.enabled }}
---
# Whoever reaches GSUP gets session keys.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {{- include "quintet.metadata" (list $ "hlr") | nindent 2 }}
spec:
  podSelector:
    matchLabels: {{- include "quintet.selector" (list $ "hlr") | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {{- include "quintet.selector" (list $ "server") | nindent 14 }}
      ports: [{port: 4222}, {port: 8080}]
    {{- with .Values.networkPolicy.monitoring }}
    - from: {{ toJson . }}
      ports: [{port: 8080}]
    {{- end }}
{{- end }}
{{- if and .Values.networkPolicy.enabled (not .Values.database.url) }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: {{- include "quintet.metadata" (list $ "postgres") | nindent 2 }}
spec:
  podSelector:
    matchLabels: {{- include "quintet.selector" (list $ "postgres") | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    - from:
        {{- range $role := splitList " " (include "quintet.roles" .) }}
        - podSelector:
            matchLabels: {{- include "quintet.selector" (list $ $role) | nindent 14 }}
        {{- end }}
      ports: [{port: 5432}]
{{- end }}
