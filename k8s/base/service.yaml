apiVersion: v1
kind: Service
metadata:
  name: hedgerow
  labels:
    app.kubernetes.io/name: hedgerow
spec:
  selector:
    app.kubernetes.io/name: hedgerow
  ports:
    - name: http
      port: 8080
      targetPort: http
