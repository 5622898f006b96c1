{{/* A service's configuration file. Takes (list $ ROLE). */}}
{{- define "quintet.config" -}}
{{- $root := first . }}
{{- $common := include "quintet.config.common" $root | fromYaml }}
{{- $own := include (print "quintet.config." (last .)) $root | fromYaml }}
{{- mergeOverwrite $common $own (get $root.Values (last .)).config | toYaml }}
{{- end }}

{{- define "quintet.config.common" -}}
spring:
  datasource:
    url: {{ .Values.database.url | default (printf "jdbc:postgresql://%s-postgres:5432/quintet" (include "quintet.name" .)) | quote }}
    username: {{ .Values.database.username | quote }}
quintet:
  http: {address: 0.0.0.0}
{{- end }}

{{- define "quintet.config.server" -}}
quintet:
  {{- if .Values.hlr.enabled }}
  vectors:
    url: gsup://{{ include "quintet.name" . }}-hlr:4222
  hlr:
    api-url: {{ include "quintet.scheme" (list . "hlr") }}://{{ include "quintet.name" . }}-hlr:8080
  {{- else if not (dig "quintet" "vectors" "url" "" .Values.server.config) }}
  {{- fail "Without hlr.enabled, server.config.quintet.vectors.url must name an HLR." }}
  {{- end }}
  conversations:
    store: {{ ternary "postgres" "memory" (or .Values.server.autoscaling.enabled (gt (int .Values.server.replicas) 1)) }}
  radius:
    addresses: "0.0.0.0,::"
    loopback-client: false
    clients:
      {{- range $number, $range := .Values.radius.clients }}
      range{{ $number }}: {address: {{ quote $range }}}
      {{- end }}
  {{- if .Values.radsec.tlsSecret }}
  radsec: {ssl-bundle: radsec, address: 0.0.0.0}
spring:
  ssl:
    bundle:
      pem:
        radsec:
          reload-on-update: true
          keystore: {certificate: "file:/etc/quintet/radsec/tls.crt", private-key: "file:/etc/quintet/radsec/tls.key"}
          truststore: {certificate: "file:/etc/quintet/radsec/ca.crt"}
  {{- end }}
{{- end }}

{{- define "quintet.config.hlr" -}}
quintet:
  gsup: {address: 0.0.0.0, allow: {{ join "," .Values.hlr.allow | quote }}}
  samples: {enabled: {{ .Values.samples }}}
{{- end }}
