package dev.quintet.cli.load;

import picocli.CommandLine.Command;

@Command(name = "load", hidden = true)
public final class LoadCommand {}
