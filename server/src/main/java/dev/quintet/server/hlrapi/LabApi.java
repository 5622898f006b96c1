package dev.quintet.server.hlrapi;

import java.net.UnknownHostException;

/** The API of a process that has the HLR too. Whoever starts such a process provides it. */
public interface LabApi {
    /** Known only once the port is bound. */
    String url() throws UnknownHostException;
}
