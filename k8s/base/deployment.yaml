apiVersion: apps/v1
kind: Deployment
metadata:
  name: livegrid
spec:
  replicas: 2
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  selector:
    matchLabels: {app.kubernetes.io/name: livegrid}
  template:
    metadata:
      labels: {app.kubernetes.io/name: livegrid}
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9090"
        prometheus.io/path: /q/metrics
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # The drain time, 20 s for requests under way, and time to close.
      terminationGracePeriodSeconds: 40
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: livegrid}
      containers:
        - name: livegrid
          image: livegrid
          env:
            - name: LIVEGRID_DATABASE
              valueFrom:
                secretKeyRef: {name: livegrid-database, key: url}
            - {name: LIVEGRID_CONFIG, value: /etc/livegrid/livegrid.yaml}
            - {name: LIVEGRID_PORT, value: "8080"}
            - {name: LIVEGRID_METRICS_PORT, value: "9090"}
            - {name: LIVEGRID_LOG_JSON, value: "true"}
            - {name: LIVEGRID_DRAIN_TIME, value: 5s}
            # Half the heap, which is 60% of the memory limit.
            - {name: LIVEGRID_MEMORY, value: 600m}
            # Four uploads at once must fit into /tmp.
            - {name: LIVEGRID_LIMITS_UPLOAD_SIZE, value: 256m}
            - {name: JDK_JAVA_OPTIONS, value: "-XX:MaxDirectMemorySize=384m"}
          ports:
            - {name: http, containerPort: 8080}
            - {name: metrics, containerPort: 9090}
          startupProbe:
            httpGet: {path: /q/health/started, port: http}
            periodSeconds: 2
            failureThreshold: 60
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
          resources:
            requests: {cpu: "1", memory: 2Gi, ephemeral-storage: 2Gi}
            limits: {memory: 2Gi}
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: config, mountPath: /etc/livegrid, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: config
          configMap: {name: livegrid}
        - name: tmp
          emptyDir: {sizeLimit: 2Gi}
