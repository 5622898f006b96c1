package dev.quintet.core.message;

import dev.quintet.core.bytes.MalformedException;
import java.util.Optional;

/** What an identity round asks for. Each round must be stricter than the last (RFC 4186 section 9.1). */
public enum IdentityRequest {
    ANY(AttributeType.AT_ANY_ID_REQ),
    FULL_AUTH(AttributeType.AT_FULLAUTH_ID_REQ),
    PERMANENT(AttributeType.AT_PERMANENT_ID_REQ);

    private final AttributeType type;

    IdentityRequest(AttributeType type) {
        this.type = type;
    }

    public static Optional<IdentityRequest> in(Attributes attributes) throws MalformedException {
        Optional<IdentityRequest> found = Optional.empty();
        for (IdentityRequest request : values()) {
            if (attributes.has(request.type)) {
                if (found.isPresent()) {
                    throw new MalformedException("the message asks for more than one kind of identity");
                }
                found = Optional.of(request);
            }
        }
        return found;
    }

    public Attribute attribute() {
        return type.flag();
    }

    public boolean isStricterThan(IdentityRequest other) {
        return compareTo(other) > 0;
    }
}
