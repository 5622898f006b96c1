package dev.quintet.cli.subscribers;

import java.io.PrintWriter;
import tools.jackson.databind.JsonNode;

/** Subscribers from the API, laid out for a terminal. */
final class SubscriberText {
    private static final String ROW = "%-15s  %-9s  %-4s  %-12s  %-9s  %-15s  %s";

    private SubscriberText() {}

    static void table(PrintWriter out, JsonNode subscribers) {
        out.println(ROW.formatted("IMSI", "ALGORITHM", "AMF", "SQN", "STATUS", "MSISDN", "LABEL"));
        for (JsonNode item : subscribers) {
            out.println(ROW.formatted(
                            text(item, "imsi"),
                            text(item, "algorithm"),
                            text(item, "amf"),
                            text(item, "sqn"),
                            status(item),
                            text(item, "msisdn"),
                            text(item, "label"))
                    .stripTrailing());
        }
    }

    static void details(PrintWriter out, JsonNode item) {
        line(out, "IMSI", text(item, "imsi"), "");
        line(out, "Status", status(item), "");
        line(out, "Algorithm", text(item, "algorithm"), "");
        JsonNode parameters = item.path("parameters");
        parameters.propertyNames().forEach(name -> line(out, "  " + name, text(parameters, name), ""));
        line(out, "AMF", text(item, "amf"), "");
        line(out, "SQN", text(item, "sqn"), "");
        line(out, "WLAN SQN", text(item, "wlanSqn"), " (the WLAN application has its own key)");
        line(out, "IND length", text(item, "indLength"), " bits");
        line(out, "RES length", text(item, "resLength"), " bytes");
        line(out, "ICCID", text(item, "iccid"), "");
        line(out, "MSISDN", text(item, "msisdn"), "");
        line(out, "Label", text(item, "label"), "");
    }

    private static void line(PrintWriter out, String name, String value, String unit) {
        if (!value.isEmpty()) {
            out.printf("%-18s  %s%s%n", name, value, unit);
        }
    }

    private static String status(JsonNode item) {
        if (item.path("barred").asBoolean()) {
            return "barred";
        }
        return item.path("non3gppAccess").asBoolean() ? "active" : "3gpp-only";
    }

    private static String text(JsonNode item, String field) {
        return item.hasNonNull(field) ? item.get(field).asString().replaceAll("\\p{Cc}", " ") : "";
    }
}
