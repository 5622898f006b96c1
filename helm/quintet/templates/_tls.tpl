{{/* "https" if a service's config or env turns server.ssl on, and else "http". Takes (list $ ROLE). */}}
{{- define "quintet.scheme" -}}
{{- $values := get (first .).Values (last .) }}
{{- $keys := include "quintet.flatten" (list "" $values.config) }}
{{- range $values.env }}
{{- $keys = printf "%s\n.%s=%v" $keys (replace "_" "." .name) .value }}
{{- end }}
{{- $enabled := regexFindAll "(?im)^\\.server\\.ssl\\.enabled=.*" $keys -1 | last | default "" }}
{{- $on := and (regexMatch "(?im)^\\.server\\.ssl\\." $keys) (not (regexMatch "(?i)=(false|off|no|0)$" $enabled)) }}
{{- ternary "https" "http" $on }}
{{- end }}

{{/* A line ".a.b=value" for each setting, whether its key is nested or dotted. Takes (list PREFIX MAP). */}}
{{- define "quintet.flatten" -}}
{{- $prefix := first . }}
{{- range $key, $value := last . }}
{{- if kindIs "map" $value }}
{{- include "quintet.flatten" (list (printf "%s.%s" $prefix $key) $value) }}
{{- else }}
{{- printf "\n%s.%s=%v" $prefix $key $value }}
{{- end }}
{{- end }}
{{- end }}
