package dev.quintet.cli.privacy;

import picocli.CommandLine.Command;

/** Groups the commands for encrypted IMSIs. */
@Command(
        name = "privacy",
        description = "Make and publish the keys that phones encrypt their IMSIs with.",
        footer = "  quintet privacy keygen carrier.key carrier.crt",
        subcommands = {GenerateKey.class, PrintCarrierKeys.class})
public final class PrivacyCommand {}
