{{- range $role := splitList " " (include "quintet.roles" .) }}
---
apiVersion: v1
kind: ConfigMap
metadata: {{- include "quintet.metadata" (list $ $role) | nindent 2 }}
data:
  quintet.yaml: | {{- include "quintet.config" (list $ $role) | nindent 4 }}
{{- end }}
