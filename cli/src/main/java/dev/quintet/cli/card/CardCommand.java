package dev.quintet.cli.card;

import picocli.CommandLine.Command;

/** Groups the card commands. */
@Command(
        name = "card",
        description = "Make or serve a software card, or look at a real one.",
        footer = "  quintet card serve --card my.card",
        subcommands = {CreateCard.class, ServeCard.class, ListReaders.class, ShowCard.class, CheckCard.class})
public final class CardCommand {}
