package dev.quintet.server.session;

/** A NAS that its transport has authenticated. Only an equal client may continue its sessions. */
public interface AaaClient {
    String name();
}
