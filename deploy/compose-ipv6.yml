# Publishes RADIUS on the host's IPv6 addresses too. docs/deployment.md says how to use it.

services:
  server:
    environment:
      # Tells the entry point that RADIUS is published beyond loopback, so that it insists on a RADIUS_SECRET.
      RADIUS_ADDRESS: "::"
    ports:
      - "[${RADIUS_IPV6_ADDRESS:-::}]:${RADIUS_PORT:-1812}:1812/udp"
      - "[${RADIUS_IPV6_ADDRESS:-::}]:${ACCT_PORT:-1813}:1813/udp"

networks:
  outside:
    enable_ipv6: true
    ipam:
      config: [{subnet: "fd71:7569:6e74::/64"}]
