package dev.quintet.server.radius;

import dev.quintet.server.store.LookupFailure;
import dev.quintet.server.store.SessionStore;

/** Says why a request's State leads to no session. */
final class StateAdvice {
    private StateAdvice() {}

    static String explain(int size, LookupFailure failure) {
        if (size != SessionStore.KEY_SIZE) {
            return "The request's State has " + size + " bytes, and this server's have " + SessionStore.KEY_SIZE
                    + ". Another AAA began the conversation, or the NAS or a proxy changed State.";
        }
        String over = "The request's State belongs to no running conversation: that one has ended, or ran past"
                + " quintet.conversations.timeout, or began ";
        return switch (failure) {
            case OTHER_CLIENT ->
                "The request's State belongs to a conversation that another client began, or this one before it was"
                        + " changed. A NAS must stay within one client's addresses during a conversation.";
            case UNKNOWN_HERE ->
                over + "at another server or before a restart. Replicas need quintet.conversations.store=postgres.";
            default -> over + "at another client or AAA.";
        };
    }
}
