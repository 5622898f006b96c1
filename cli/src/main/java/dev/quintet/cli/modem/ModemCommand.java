package dev.quintet.cli.modem;

import picocli.CommandLine.Command;

@Command(name = "modem", hidden = true)
public final class ModemCommand {}
