package dev.quintet.cli.modem;

import dev.quintet.core.bytes.Parsed;
import dev.quintet.peer.qmi.AuthMessage;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/** A QMI_AUTH message as a user sees it. Another modem may know ids that version 1.7 does not. */
record MessageName(int id, String name) {
    static MessageName of(int id) {
        return new MessageName(id, AuthMessage.of(id).map(AuthMessage::name).orElse("unknown"));
    }

    static Parsed<MessageName> parse(String text) {
        if (text.matches("0[xX][0-9a-fA-F]{1,4}")) {
            return Parsed.ok(of(Integer.parseInt(text.substring(2), 16)));
        }
        return Arrays.stream(AuthMessage.values())
                .filter(message -> message.name().equalsIgnoreCase(text))
                .findFirst()
                .map(message -> Parsed.ok(of(message.id())))
                .orElseGet(() ->
                        Parsed.malformed("must be a name from 'quintet modem messages', or an id such as 0x0020"));
    }

    Map<String, Object> json() {
        return new LinkedHashMap<>(new TreeMap<>(Map.of("id", id, "name", name)));
    }

    String line() {
        return String.format("0x%04x  %s", id, name);
    }
}
