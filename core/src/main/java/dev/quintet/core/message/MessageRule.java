package dev.quintet.core.message;

import static dev.quintet.core.message.AttributeType.AT_ANY_ID_REQ;
import static dev.quintet.core.message.AttributeType.AT_AUTN;
import static dev.quintet.core.message.AttributeType.AT_AUTS;
import static dev.quintet.core.message.AttributeType.AT_BIDDING;
import static dev.quintet.core.message.AttributeType.AT_CHECKCODE;
import static dev.quintet.core.message.AttributeType.AT_CLIENT_ERROR_CODE;
import static dev.quintet.core.message.AttributeType.AT_COUNTER;
import static dev.quintet.core.message.AttributeType.AT_COUNTER_TOO_SMALL;
import static dev.quintet.core.message.AttributeType.AT_ENCR_DATA;
import static dev.quintet.core.message.AttributeType.AT_FULLAUTH_ID_REQ;
import static dev.quintet.core.message.AttributeType.AT_IDENTITY;
import static dev.quintet.core.message.AttributeType.AT_IV;
import static dev.quintet.core.message.AttributeType.AT_KDF;
import static dev.quintet.core.message.AttributeType.AT_KDF_FS;
import static dev.quintet.core.message.AttributeType.AT_KDF_INPUT;
import static dev.quintet.core.message.AttributeType.AT_MAC;
import static dev.quintet.core.message.AttributeType.AT_NEXT_PSEUDONYM;
import static dev.quintet.core.message.AttributeType.AT_NEXT_REAUTH_ID;
import static dev.quintet.core.message.AttributeType.AT_NONCE_MT;
import static dev.quintet.core.message.AttributeType.AT_NONCE_S;
import static dev.quintet.core.message.AttributeType.AT_NOTIFICATION;
import static dev.quintet.core.message.AttributeType.AT_PADDING;
import static dev.quintet.core.message.AttributeType.AT_PERMANENT_ID_REQ;
import static dev.quintet.core.message.AttributeType.AT_PUB_ECDHE;
import static dev.quintet.core.message.AttributeType.AT_RAND;
import static dev.quintet.core.message.AttributeType.AT_RES;
import static dev.quintet.core.message.AttributeType.AT_RESULT_IND;
import static dev.quintet.core.message.AttributeType.AT_SELECTED_VERSION;
import static dev.quintet.core.message.AttributeType.AT_VERSION_LIST;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.eap.EapMethod;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;

/** Which attributes a message must and may carry: section 10.1 of RFC 4186 and of RFC 4187, RFC 9048 section 3.5. */
record MessageRule(List<AttributeType> required, EnumSet<AttributeType> allowed) {
    private static final MessageRule NOTHING = new MessageRule(List.of(), EnumSet.noneOf(AttributeType.class));

    boolean allows(AttributeType type) {
        return allowed.contains(type);
    }

    static MessageRule ofRequest(EapMethod method, Subtype subtype) throws MalformedException {
        return switch (subtype) {
            case SIM_START -> must(AT_VERSION_LIST).may(AT_ANY_ID_REQ, AT_FULLAUTH_ID_REQ, AT_PERMANENT_ID_REQ);
            case AKA_IDENTITY -> NOTHING.may(AT_ANY_ID_REQ, AT_FULLAUTH_ID_REQ, AT_PERMANENT_ID_REQ);
            case SIM_CHALLENGE -> must(AT_RAND, AT_MAC).protectedIn(method);
            case AKA_CHALLENGE ->
                must(AT_RAND, AT_AUTN, AT_MAC)
                        .protectedIn(method)
                        .mayIf(method == EapMethod.AKA, AT_BIDDING)
                        .mayIf(method == EapMethod.AKA_PRIME, AT_KDF, AT_KDF_INPUT, AT_KDF_FS, AT_PUB_ECDHE);
            case REAUTHENTICATION -> must(AT_IV, AT_ENCR_DATA, AT_MAC).protectedIn(method);
            case NOTIFICATION -> must(AT_NOTIFICATION).may(AT_MAC, AT_IV, AT_ENCR_DATA);
            case AUTHENTICATION_REJECT, SYNCHRONIZATION_FAILURE, CLIENT_ERROR ->
                throw new MalformedException(subtype.title() + " cannot be a request");
        };
    }

    static MessageRule ofResponse(EapMethod method, Subtype subtype) {
        return switch (subtype) {
            case SIM_START -> NOTHING.may(AT_IDENTITY, AT_NONCE_MT, AT_SELECTED_VERSION);
            case AKA_IDENTITY -> must(AT_IDENTITY);
            case SIM_CHALLENGE -> must(AT_MAC).protectedIn(method);
            // AT_RES and AT_MAC are absent when the peer only asks for another KDF or group.
            case AKA_CHALLENGE ->
                NOTHING.may(AT_RES, AT_MAC)
                        .protectedIn(method)
                        .mayIf(method == EapMethod.AKA_PRIME, AT_KDF, AT_KDF_FS, AT_PUB_ECDHE);
            case REAUTHENTICATION -> must(AT_IV, AT_ENCR_DATA, AT_MAC).protectedIn(method);
            case NOTIFICATION -> NOTHING.may(AT_MAC, AT_IV, AT_ENCR_DATA);
            case AUTHENTICATION_REJECT -> NOTHING;
            case SYNCHRONIZATION_FAILURE -> must(AT_AUTS).mayIf(method == EapMethod.AKA_PRIME, AT_KDF);
            case CLIENT_ERROR -> must(AT_CLIENT_ERROR_CODE);
        };
    }

    /** The rule for the plaintext of AT_ENCR_DATA. */
    static MessageRule ofEncrypted(boolean request, Subtype subtype) {
        MessageRule rule = switch (subtype) {
            case REAUTHENTICATION ->
                request
                        ? must(AT_COUNTER, AT_NONCE_S).may(AT_NEXT_REAUTH_ID)
                        : must(AT_COUNTER).may(AT_COUNTER_TOO_SMALL);
            case NOTIFICATION -> NOTHING.may(AT_COUNTER);
            default -> NOTHING.mayIf(request, AT_NEXT_PSEUDONYM, AT_NEXT_REAUTH_ID);
        };
        return rule.may(AT_PADDING);
    }

    private static MessageRule must(AttributeType... types) {
        return new MessageRule(List.of(types), NOTHING.may(types).allowed);
    }

    private MessageRule may(AttributeType... types) {
        EnumSet<AttributeType> more = allowed.clone();
        Collections.addAll(more, types);
        return new MessageRule(required, more);
    }

    private MessageRule mayIf(boolean condition, AttributeType... types) {
        return condition ? may(types) : this;
    }

    /** What every message of a challenge or re-authentication round may add. */
    private MessageRule protectedIn(EapMethod method) {
        return may(AT_IV, AT_ENCR_DATA, AT_RESULT_IND).mayIf(method != EapMethod.SIM, AT_CHECKCODE);
    }
}
