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
    {{- range $role := splitList " " (include "quintet.roles" .) }}
    {{- $scheme := include "quintet.scheme" (list $ $role) }}
    - port: http
      path: /actuator/prometheus
      interval: {{ quote $.Values.serviceMonitor.interval }}
      scheme: {{ $scheme }}
      {{- if eq $scheme "https" }}
      # Prometheus asks each pod by its address, which no certificate has. It sends no secret.
      tlsConfig: {insecureSkipVerify: true}
      {{- end }}
      relabelings:
        - {action: keep, sourceLabels: [__meta_kubernetes_pod_label_app_kubernetes_io_component], regex: {{ $role }}}
    {{- end }}
{{- end }}
