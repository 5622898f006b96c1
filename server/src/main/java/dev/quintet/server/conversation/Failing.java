package dev.quintet.server.conversation;

/** A failure notification is out. */
record Failing(Failure failure) implements Phase.AwaitingAcknowledgement {
    @Override
    public Move onAcknowledged(Exchange exchange) {
        return exchange.reject(failure);
    }
}
