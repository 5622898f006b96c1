{{- if not .Values.existingSecret }}
{{- if .Values.database.url }}
{{- fail "With database.url, existingSecret must name a Secret that has the database's password." }}
{{- end }}
{{- $kept := (lookup "v1" "Secret" .Release.Namespace (include "quintet.secret" .)).data | default dict }}
apiVersion: v1
kind: Secret
metadata:
  name: {{ include "quintet.secret" . }}
  labels: {{- include "quintet.labels" (list $ "secrets") | nindent 4 }}
  annotations:
    # The database's volume outlives the release, and is useless without the master key.
    helm.sh/resource-policy: keep
data:
  {{- range $key := list "api-token" "master-key" "radius-secret" "database-password" }}
  {{ $key }}: {{ get $kept $key | default (randAlphaNum 40 | b64enc) | quote }}
  {{- end }}
{{- end }}
