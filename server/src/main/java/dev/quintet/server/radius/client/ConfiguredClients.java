package dev.quintet.server.radius.client;

import java.net.InetAddress;
import java.util.List;

/** The clients in the settings, and the sources that may use the lab's secret. */
public record ConfiguredClients(List<Client> clients, List<InetAddress> loopbackSources) {}
