{{- if not .Values.database.url }}
{{- $bundled := .Values.database.bundled }}
apiVersion: v1
kind: Service
metadata: {{- include "quintet.metadata" (list $ "postgres") | nindent 2 }}
spec:
  clusterIP: None
  selector: {{- include "quintet.selector" (list $ "postgres") | nindent 4 }}
  ports:
    - {name: postgres, port: 5432, targetPort: postgres}
---
apiVersion: apps/v1
kind: StatefulSet
metadata: {{- include "quintet.metadata" (list $ "postgres") | nindent 2 }}
spec:
  serviceName: {{ include "quintet.name" . }}-postgres
  replicas: 1
  selector:
    matchLabels: {{- include "quintet.selector" (list $ "postgres") | nindent 6 }}
  template:
    metadata:
      # Without the version, so that an upgrade of Quintet does not restart it.
      labels: {{- include "quintet.selector" (list $ "postgres") | nindent 8 }}
    spec:
      {{- include "quintet.pod" (list $ 999) | nindent 6 }}
      containers:
        - name: postgres
          image: {{ quote $bundled.image }}
          {{- include "quintet.confined" $ | nindent 10 }}
          args: [postgres, -c, "max_connections={{ $bundled.maxConnections }}"]
          env:
            - {name: POSTGRES_USER, value: {{ quote .Values.database.username }}}
            - {name: POSTGRES_DB, value: quintet}
            - {name: POSTGRES_INITDB_ARGS, value: --data-checksums}
            - {name: PGDATA, value: /var/lib/postgresql/data/cluster}
            {{- include "quintet.fromSecret" (list $ "POSTGRES_PASSWORD" "database-password") | nindent 12 }}
          ports:
            - {name: postgres, containerPort: 5432}
          readinessProbe:
            exec: {command: [pg_isready, --host=127.0.0.1, --dbname=quintet, {{ print "--username=" .Values.database.username | quote }}]}
            periodSeconds: 5
            timeoutSeconds: 5
          resources: {{ toJson $bundled.resources }}
          volumeMounts:
            - {name: data, mountPath: /var/lib/postgresql/data}
            - {name: run, mountPath: /var/run/postgresql}
            - {name: tmp, mountPath: /tmp}
            - {name: shm, mountPath: /dev/shm}
      volumes:
        - {name: run, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
        - {name: shm, emptyDir: {medium: Memory, sizeLimit: 256Mi}}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        {{- with $bundled.storageClass }}
        storageClassName: {{ quote . }}
        {{- end }}
        resources:
          requests: {storage: {{ quote $bundled.storage }}}
{{- end }}
