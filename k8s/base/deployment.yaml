apiVersion: apps/v1
kind: Deployment
metadata:
  name: hedgerow
  labels:
    app.kubernetes.io/name: hedgerow
spec:
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/name: hedgerow
  template:
    metadata:
      labels:
        app.kubernetes.io/name: hedgerow
    spec:
      # HEDGEROW_GRACE_SECONDS, and 30 more to send results, commit and leave the group.
      terminationGracePeriodSeconds: 60
      automountServiceAccountToken: false
      # A Service named kafka or hedgerow would add variables that look like settings.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: hedgerow
      containers:
        - name: hedgerow
          image: hedgerow:local
          args: [serve]
          envFrom:
            - configMapRef:
                name: hedgerow
            # You create this one. It holds HEDGEROW_HTTP_TOKEN or the OIDC settings, and Kafka's credentials.
            - secretRef:
                name: hedgerow
          ports:
            - name: http
              containerPort: 8080
          startupProbe:
            httpGet:
              path: /q/health/started
              port: http
            periodSeconds: 3
            timeoutSeconds: 3
            failureThreshold: 60
          readinessProbe:
            httpGet:
              path: /q/health/ready
              port: http
            periodSeconds: 10
            timeoutSeconds: 5
          livenessProbe:
            httpGet:
              path: /q/health/live
              port: http
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          resources:
            requests:
              cpu: "1"
              memory: 2Gi
            limits:
              # HEDGEROW_WORKERS, and the extra worker for urgent jobs.
              cpu: "3"
              memory: 2Gi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            # For uploads, and for the solver's native library, which is unpacked here and loaded.
            - name: tmp
              mountPath: /tmp
      volumes:
        - name: tmp
          emptyDir:
            sizeLimit: 1Gi
