apiVersion: v2
name: quintet
description: A test AAA for EAP-SIM, EAP-AKA and EAP-AKA'
type: application
version: 0.1.0
appVersion: 0.1.0
