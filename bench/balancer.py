"""The worst load balancer for RADIUS: each request of a device goes to another server than its last. Give it their ports."""

import select
import socket
import sys
from collections import Counter

HOST = "127.0.0.1"
HEADER = 20
CALLING_STATION_ID = 31


def device_of(packet):
    at = HEADER
    while packet[at] != CALLING_STATION_ID:
        at += packet[at + 1]
    return packet[at : at + packet[at + 1]]


def bound():
    port = socket.socket(type=socket.SOCK_DGRAM)
    port.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1 << 20)
    port.bind((HOST, 0))
    return port


def main():
    servers = [(HOST, int(port)) for port in sys.argv[1:]]
    front, poller = bound(), select.epoll()
    poller.register(front, select.EPOLLIN)
    print(f"Listening on {HOST}:{front.getsockname()[1]}.", flush=True)
    # Each port of the NAS gets a port of ours, so that its Identifiers stay its own.
    backs, origins, requests = {}, {}, Counter()
    while True:
        for ready, _ in poller.poll():
            if ready in origins:
                back, nas = origins[ready]
                front.sendto(back.recv(4096), nas)
                continue
            packet, nas = front.recvfrom(4096)
            if nas not in backs:
                backs[nas] = bound()
                origins[backs[nas].fileno()] = backs[nas], nas
                poller.register(backs[nas], select.EPOLLIN)
            device = device_of(packet)
            requests[device] += 1
            backs[nas].sendto(packet, servers[requests[device] % len(servers)])


if __name__ == "__main__":
    main()
