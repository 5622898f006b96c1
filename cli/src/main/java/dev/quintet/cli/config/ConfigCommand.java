package dev.quintet.cli.config;

import picocli.CommandLine.Command;

/** Groups the commands about settings. */
@Command(
        name = "config",
        description = "Check or show the settings that a service would start with.",
        subcommands = {CheckConfig.class, ShowConfig.class},
        footer = "  quintet config check --config lab.yaml")
public final class ConfigCommand {}
