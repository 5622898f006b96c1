{{- if .Values.serviceMonitor.enabled }}
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: {{ include "quintet.name" . }}
  labels: {{- merge (include "quintet.labels" (list $ "metrics") | fromYaml) .Values.serviceMonitor.labels | toYaml | nindent 4 }}
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: quintet
      app.kubernetes.io/instance: {{ quote .Release.Name }}
  endpoints:
    - {port: http, path: /actuator/prometheus, interval: {{ quote .Values.serviceMonitor.interval }}}
{{- end }}
