package dev.quintet.cli.lab;

/** Which services a process runs. */
enum Role {
    LAB(true, true),
    SERVER(true, false),
    HLR(false, true);

    final boolean hasServer;
    final boolean hasHlr;

    Role(boolean hasServer, boolean hasHlr) {
        this.hasServer = hasServer;
        this.hasHlr = hasHlr;
    }
}
