apiVersion: v1
kind: Pod
metadata:
  {{- include "quintet.metadata" (list $ "test") | nindent 2 }}
  annotations:
    helm.sh/hook: test
    helm.sh/hook-delete-policy: before-hook-creation
spec:
  {{- include "quintet.pod" (list $ 10001) | nindent 2 }}
  restartPolicy: Never
  containers:
    - name: peer
      {{- include "quintet.image" $ | nindent 6 }}
      {{- include "quintet.confined" $ | nindent 6 }}
      command: [sh, -ec]
      args:
        - |
          for method in sim aka aka-prime; do
            quintet peer --server {{ include "quintet.name" . }}-radius:1812 --secret "$SECRET" --method "$method" \
              --imsi {{ .Values.test.imsi }} --k {{ .Values.test.k }} --opc {{ .Values.test.opc }} --reauth 1
          done
      env: {{- include "quintet.fromSecret" (list $ "SECRET" "radius-secret") | nindent 8 }}
      resources:
        requests: {cpu: 100m, memory: 256Mi}
        limits: {memory: 256Mi}
