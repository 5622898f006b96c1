package dev.quintet.cli.card;

import picocli.CommandLine.Command;

/** Groups the card commands. */
@Command(
        name = "card",
        description = "Make a software card, or put one into pcscd.",
        footer = "  quintet card serve --card my.card",
        subcommands = {CreateCard.class, ServeCard.class})
public final class CardCommand {}
