{{/* A service's configuration file. Takes (list $ ROLE). */}}
{{- define "quintet.config" -}}
{{- $root := first . }}
{{- include "quintet.config.requireText" (list (print (last .) ".config") (get $root.Values (last .)).config) }}
{{- $common := include "quintet.config.common" $root | fromYaml }}
{{- $own := include (print "quintet.config." (last .)) $root | fromYaml }}
{{- mergeOverwrite $common $own (get $root.Values (last .)).config | toYaml }}
{{- end }}

{{/*
Helm has made 520 of 001010, and false of no, before a template sees them. So a setting that is text must arrive as text.
Takes (list PATH VALUE).
*/}}
{{- define "quintet.config.requireText" -}}
{{- $path := first . }}
{{- $value := last . }}
{{- $text := "(\\.data|name|client|clients|realm|prefix|prefixes|ssid|action|reply|secret|password|token|key|file|identifier|alias|bundle|host|address|addresses|dictionaries|allow|gateway|url|apica|socket|store|format|domain|methods|groups|publish|secrecy)(\\[[0-9]+\\])?$" }}
{{- if kindIs "map" $value }}
{{- range $key, $member := $value }}
{{- include "quintet.config.requireText" (list (print $path "." $key) $member) }}
{{- end }}
{{- else if kindIs "slice" $value }}
{{- range $index, $item := $value }}
{{- include "quintet.config.requireText" (list (printf "%s[%d]" $path $index) $item) }}
{{- end }}
{{- else if not (or (kindIs "string" $value) (kindIs "invalid" $value)) }}
{{- $name := regexReplaceAll "[-_]" (lower $path) "" }}
{{- /* An MCC and MNC such as 26201 is intact, unless it is what a test network's 0010… comes to as an octal number. */}}
{{- $intact := and (contains "imsiprefix" $name) (regexMatch "^[2-9][0-9]{4,14}$" (toJson $value)) (not (hasPrefix "10" (printf "%o" (int64 $value)))) }}
{{- if and (regexMatch $text $name) (not $intact) (not (hasSuffix "loopbackclient" $name)) }}
{{- fail (printf "%s is text, but Helm read it as %s, which may have changed it. Put it in quotes, or use --set-string." $path (ternary "true or false" "a number" (kindIs "bool" $value))) }}
{{- end }}
{{- end }}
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
  {{- $several := or .Values.server.autoscaling.enabled (gt (int .Values.server.replicas) 1) }}
  conversations:
    store: {{ ternary "postgres" "memory" (and $several (not .Values.radius.clientAffinity)) }}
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
