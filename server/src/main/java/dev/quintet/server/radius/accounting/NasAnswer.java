package dev.quintet.server.radius.accounting;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.quintet.core.message.Dissection;
import dev.quintet.wire.radius.AttributeDictionary;
import dev.quintet.wire.radius.ErrorCause;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How a NAS took a Disconnect or CoA request, as the API shows it.
 *
 * @param result {@code ack} or {@code nak}
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record NasAnswer(String result, @Nullable Long errorCause, String explanation, List<Sent> attempts) {
    /** {@code result} may also be {@code silence}. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Sent(
            List<String> attributes,
            String result,
            @Nullable Long errorCause) {}

    /** The first attempt must have a reply. */
    static NasAnswer of(DynamicRequest request, List<Attempt> attempts, AttributeDictionary dictionary) {
        Attempt last = attempts.get(attempts.size() - 1);
        // A later refusal of the names is about our guess, and the first one is about the user's request.
        boolean guessRefused = last.reply().isEmpty() || last.invitesAnother() || last.has(ErrorCause.NAS_MISMATCH);
        Attempt deciding = guessRefused ? attempts.get(0) : last;
        RadiusPacket reply = deciding.reply().orElseThrow();
        StringBuilder text = new StringBuilder("The NAS answered with " + reply.title()
                + deciding.cause().map(cause -> ", Error-Cause " + cause).orElse("") + ".");
        boolean acknowledged = request.isAcknowledgedBy(reply);
        if (!acknowledged || attempts.size() > 1) {
            text.append(acknowledged ? " Attempt " + attempts.size() + " succeeded, with " : " The request had ")
                    .append(deciding.sent().stream()
                            .flatMap(attribute -> dictionary.fields(attribute).stream())
                            .map(Dissection.Field::name)
                            .collect(Collectors.joining(", ")))
                    .append('.');
        }
        if (!acknowledged) {
            text.append(attempts.size() > 1 ? " Other sets of attributes failed too." : "")
                    .append(deciding.cause()
                            .map(cause -> advice(request, cause))
                            .orElse(" It gave no reason, so see its log."));
        }
        Sent summary = sent(request, deciding, dictionary);
        return new NasAnswer(
                summary.result(),
                summary.errorCause(),
                text.toString(),
                attempts.stream()
                        .map(attempt -> sent(request, attempt, dictionary))
                        .toList());
    }

    private static Sent sent(DynamicRequest request, Attempt attempt, AttributeDictionary dictionary) {
        return new Sent(
                attempt.sent().stream().map(dictionary::describe).toList(),
                attempt.reply()
                        .map(reply -> request.isAcknowledgedBy(reply) ? "ack" : "nak")
                        .orElse("silence"),
                attempt.cause().map(ErrorCause::code).orElse(null));
    }

    /** RFC 5176 section 3.5. */
    private static String advice(DynamicRequest request, ErrorCause cause) {
        return switch ((int) cause.code()) {
            case 401 ->
                request.changes().isEmpty()
                        ? " Omit the attribute that it does not support."
                        : " Most likely it cannot make this change to a running session.";
            case 402 -> " Add the attribute that its manual asks for, such as Service-Type.";
            case 403 ->
                " The request reached another NAS than the one that it names, or one that wants no such name: check the client's CoA port, or omit the NAS's names.";
            case 405 -> " It does not support that Service-Type.";
            case 406 -> " It does not take this kind of request.";
            case 501 -> " Its configuration forbids this request.";
            case 502 -> " A proxy does not know the way to the NAS.";
            case 503 ->
                " The session may have ended without a Stop, or the NAS finds sessions by an attribute that you can add.";
            default -> "";
        };
    }
}
