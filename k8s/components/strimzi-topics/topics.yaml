# The topics as the service would make them. The label names your Kafka cluster; replication is that cluster's default.
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: solve.requests
  labels:
    strimzi.io/cluster: kafka
spec:
  partitions: 12
  config:
    cleanup.policy: delete
    max.message.bytes: "20971520"
    message.timestamp.type: LogAppendTime
    retention.ms: "604800000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: solve.priority
  labels:
    strimzi.io/cluster: kafka
spec:
  partitions: 12
  config:
    cleanup.policy: delete
    max.message.bytes: "20971520"
    message.timestamp.type: LogAppendTime
    retention.ms: "604800000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: solve.progress
  labels:
    strimzi.io/cluster: kafka
spec:
  partitions: 12
  config:
    cleanup.policy: delete
    max.message.bytes: "20971520"
    message.timestamp.type: LogAppendTime
    retention.ms: "86400000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: solve.results
  labels:
    strimzi.io/cluster: kafka
spec:
  partitions: 12
  config:
    cleanup.policy: delete
    max.message.bytes: "20971520"
    message.timestamp.type: LogAppendTime
    retention.ms: "604800000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: solve.dead-letters
  labels:
    strimzi.io/cluster: kafka
spec:
  partitions: 12
  config:
    cleanup.policy: delete
    max.message.bytes: "20971520"
    message.timestamp.type: LogAppendTime
    retention.ms: "604800000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: solve.control
  labels:
    strimzi.io/cluster: kafka
spec:
  partitions: 1
  config:
    cleanup.policy: delete
    max.message.bytes: "20971520"
    message.timestamp.type: LogAppendTime
    retention.ms: "604800000"
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: solve.attempts
  labels:
    strimzi.io/cluster: kafka
spec:
  partitions: 1
  config:
    cleanup.policy: compact
    max.message.bytes: "20971520"
    message.timestamp.type: LogAppendTime
    retention.ms: "604800000"
