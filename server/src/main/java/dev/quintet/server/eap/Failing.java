package dev.quintet.server.eap;

/** A failure notification is out. */
record Failing(Failure failure) implements Phase.AwaitingAcknowledgement {
    @Override
    public Move onAcknowledged(MethodContext context) {
        return context.reject(failure);
    }
}
