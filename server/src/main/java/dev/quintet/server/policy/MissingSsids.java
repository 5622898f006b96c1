package dev.quintet.server.policy;

import dev.quintet.server.session.NasInfo;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reports, once for each client, a deny rule that was passed over because a request named no SSID, or perhaps none. */
final class MissingSsids {
    private static final Logger log = LoggerFactory.getLogger(MissingSsids.class);
    private static final int MAX_CLIENTS = 1000;

    private final Map<String, String> byClient = new LinkedHashMap<>();

    synchronized void report(Rule rule, NasInfo nas) {
        if (byClient.containsKey(nas.client()) || byClient.size() >= MAX_CLIENTS) {
            return;
        }
        String warning = "The rule " + rule.name() + " denies the SSID \""
                + rule.ssid().printable()
                + "\", but the client \"" + nas.client() + "\" sent " + problem(nas)
                + " the NAS to end Called-Station-Id with a colon and the SSID.";
        byClient.put(nas.client(), warning);
        log.warn("{}", warning);
    }

    synchronized List<String> warnings() {
        return List.copyOf(byClient.values());
    }

    private static String problem(NasInfo nas) {
        String called = "\"" + nas.calledStation().printable() + "\"";
        if (nas.ssid().isPresent()) {
            return "the Called-Station-Id " + called + ", all of which was taken for the SSID."
                    + " If that is an access point's name, the rule cannot deny its requests: set";
        }
        return "a request with no SSID ("
                + (nas.calledStation().isEmpty() ? "it has no Called-Station-Id" : "its Called-Station-Id is " + called)
                + "), which the rule cannot deny. Set";
    }
}
