{{- range $role := splitList " " (include "quintet.roles" .) }}
{{- $values := get $.Values $role }}
{{- $scheme := include "quintet.scheme" (list $ $role) | upper }}
{{- $radsec := and (eq $role "server") $.Values.radsec.tlsSecret }}
---
apiVersion: apps/v1
kind: Deployment
metadata: {{- include "quintet.metadata" (list $ $role) | nindent 2 }}
spec:
  {{- if not $values.autoscaling.enabled }}
  replicas: {{ $values.replicas }}
  {{- end }}
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  selector:
    matchLabels: {{- include "quintet.selector" (list $ $role) | nindent 6 }}
  template:
    metadata:
      labels: {{- include "quintet.labels" (list $ $role) | nindent 8 }}
      annotations:
        {{- merge (dict "checksum/config" (include "quintet.config" (list $ $role) | sha256sum)) $values.podAnnotations | toYaml | nindent 8 }}
    spec:
      {{- include "quintet.pod" (list $ 10001) | nindent 6 }}
      terminationGracePeriodSeconds: 40
      nodeSelector: {{ toJson $values.nodeSelector }}
      tolerations: {{ toJson $values.tolerations }}
      affinity: {{ toJson $values.affinity }}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {{- include "quintet.selector" (list $ $role) | nindent 14 }}
      containers:
        - name: {{ $role }}
          {{- include "quintet.image" $ | nindent 10 }}
          {{- include "quintet.confined" $ | nindent 10 }}
          args: [{{ $role }}, --config, /etc/quintet/config/quintet.yaml]
          env:
            {{- include "quintet.fromSecret" (list $ "QUINTET_API_TOKEN" "api-token") | nindent 12 }}
            {{- include "quintet.fromSecret" (list $ "QUINTET_MASTER_KEY" "master-key") | nindent 12 }}
            {{- include "quintet.fromSecret" (list $ "SPRING_DATASOURCE_PASSWORD" "database-password") | nindent 12 }}
            {{- if eq $role "server" }}
            {{- range $number, $range := $.Values.radius.clients }}
            {{- include "quintet.fromSecret" (list $ (printf "QUINTET_RADIUS_CLIENTS_RANGE%d_SECRET" $number) "radius-secret") | nindent 12 }}
            {{- end }}
            {{- end }}
            {{- range $values.env }}
            - {{ toJson . }}
            {{- end }}
          ports:
            - {name: http, containerPort: 8080}
            {{- if eq $role "server" }}
            - {name: radius, containerPort: 1812, protocol: UDP}
            - {name: accounting, containerPort: 1813, protocol: UDP}
            {{- else }}
            - {name: gsup, containerPort: 4222}
            {{- end }}
            {{- if $radsec }}
            - {name: radsec, containerPort: 2083}
            {{- end }}
          startupProbe:
            httpGet: {path: /actuator/health/liveness, port: http, scheme: {{ $scheme }}}
            periodSeconds: 2
            failureThreshold: 150
          livenessProbe:
            httpGet: {path: /actuator/health/liveness, port: http, scheme: {{ $scheme }}}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /actuator/health/readiness, port: http, scheme: {{ $scheme }}}
            periodSeconds: 5
            timeoutSeconds: 5
          lifecycle:
            # The Services stop sending before the drain begins.
            preStop:
              exec: {command: [sleep, "5"]}
          resources: {{ toJson $values.resources }}
          volumeMounts:
            - {name: config, mountPath: /etc/quintet/config, readOnly: true}
            - {name: tmp, mountPath: /tmp}
            {{- if $radsec }}
            - {name: radsec, mountPath: /etc/quintet/radsec, readOnly: true}
            {{- end }}
            {{- range $values.volumeMounts }}
            - {{ toJson . }}
            {{- end }}
      volumes:
        - name: config
          configMap: {name: {{ include "quintet.name" $ }}-{{ $role }}}
        - {name: tmp, emptyDir: {}}
        {{- if $radsec }}
        - name: radsec
          secret: {secretName: {{ quote $radsec }}}
        {{- end }}
        {{- range $values.volumes }}
        - {{ toJson . }}
        {{- end }}
{{- end }}
