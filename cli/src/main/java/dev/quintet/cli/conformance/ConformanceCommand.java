package dev.quintet.cli.conformance;

import picocli.CommandLine.Command;

@Command(name = "conformance", hidden = true)
public final class ConformanceCommand {}
