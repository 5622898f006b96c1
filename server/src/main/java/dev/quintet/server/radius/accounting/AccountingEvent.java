package dev.quintet.server.radius.accounting;

/** What the table of sessions is made from. */
sealed interface AccountingEvent permits Usage, Accept {
    String clientName();
}
