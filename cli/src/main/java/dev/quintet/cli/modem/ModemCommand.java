package dev.quintet.cli.modem;

import picocli.CommandLine.Command;

/** Groups the modem commands. */
@Command(
        name = "modem",
        description = "Be a QMI modem, or query one.",
        footer = "  quintet modem serve --card my.card",
        subcommands = {ServeModem.class, ListMessages.class, ListFields.class, RunAka.class})
public final class ModemCommand {}
