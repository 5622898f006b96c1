{{/* Short enough for every suffix, and for a StatefulSet's own. */}}
{{- define "quintet.name" -}}
{{ ternary .Release.Name (printf "%s-quintet" .Release.Name) (contains "quintet" .Release.Name) | trunc 43 | trimSuffix "-" }}
{{- end }}

{{- define "quintet.secret" -}}
{{ .Values.existingSecret | default (include "quintet.name" .) }}
{{- end }}

{{- define "quintet.image" -}}
image: "{{ .Values.image.repository }}:{{ .Values.image.tag | default .Chart.AppVersion }}"
imagePullPolicy: {{ .Values.image.pullPolicy }}
{{- end }}

{{/* The Quintet services of this release, apart by spaces. */}}
{{- define "quintet.roles" -}}
server{{ if .Values.hlr.enabled }} hlr{{ end }}
{{- end }}

{{/* This and the next two take (list $ COMPONENT). */}}
{{- define "quintet.selector" -}}
app.kubernetes.io/name: quintet
app.kubernetes.io/instance: {{ (first .).Release.Name | quote }}
app.kubernetes.io/component: {{ last . }}
{{- end }}

{{- define "quintet.labels" -}}
{{ include "quintet.selector" . }}
app.kubernetes.io/version: {{ (first .).Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ (first .).Release.Service }}
{{- end }}

{{- define "quintet.metadata" -}}
name: {{ include "quintet.name" (first .) }}-{{ last . }}
labels: {{- include "quintet.labels" . | nindent 2 }}
{{- end }}

{{/* Takes (list $ VARIABLE KEY). */}}
{{- define "quintet.fromSecret" -}}
- name: {{ index . 1 }}
  valueFrom:
    secretKeyRef: {name: {{ include "quintet.secret" (first .) | quote }}, key: {{ last . }}}
{{- end }}

{{/* Takes (list $ UID). */}}
{{- define "quintet.pod" -}}
automountServiceAccountToken: false
{{/* Links would be variables such as QUINTET_HTTP_PORT=tcp://..., which look like settings. */ -}}
enableServiceLinks: false
imagePullSecrets: {{ toJson (first .).Values.image.pullSecrets }}
securityContext:
  runAsNonRoot: true
  runAsUser: {{ last . }}
  runAsGroup: {{ last . }}
  fsGroup: {{ last . }}
  fsGroupChangePolicy: OnRootMismatch
  seccompProfile: {type: RuntimeDefault}
{{- end }}

{{- define "quintet.confined" -}}
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities: {drop: [ALL]}
{{- end }}

{{/* Takes a "service" of the values. Local keeps the NAS's address, by which the server finds its secret. */}}
{{- define "quintet.exposure" -}}
type: {{ .type }}
ipFamilyPolicy: {{ .ipFamilyPolicy | default "PreferDualStack" }}
{{- if ne .type "ClusterIP" }}
externalTrafficPolicy: Local
{{- end }}
{{- if and (eq .type "LoadBalancer") .loadBalancerSourceRanges }}
loadBalancerSourceRanges: {{ toJson .loadBalancerSourceRanges }}
{{- end }}
{{- end }}

{{/* Keeps each NAS with one server. A day is the longest that Kubernetes allows. */}}
{{- define "quintet.clientAffinity" -}}
sessionAffinity: ClientIP
sessionAffinityConfig:
  clientIP: {timeoutSeconds: 86400}
{{- end }}
