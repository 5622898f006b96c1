package dev.quintet.wire.diameter;

import dev.quintet.core.bytes.Octets;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;

/** What a peer says of itself in the capabilities exchange (RFC 6733 section 5.3). */
record Capabilities(Node node, boolean swx, boolean relay, boolean needsInbandTls) {
    private static final int RELAY_APPLICATION = 0xffffffff;
    private static final int NO_INBAND_SECURITY = 0;

    static List<Avp> ours(InetAddress address) {
        int family = address instanceof Inet4Address ? 1 : 2;
        return List.of(
                AvpType.HOST_IP_ADDRESS.of(Octets.concat(Octets.of(0, family), Octets.copyOf(address.getAddress()))),
                AvpType.VENDOR_ID.of(0),
                AvpType.PRODUCT_NAME.of("Quintet"),
                AvpType.SUPPORTED_VENDOR_ID.of(Swx.VENDOR),
                Swx.APPLICATION_AVP);
    }

    static Capabilities of(Avps avps) throws AvpException {
        List<Avp> applications = new ArrayList<>(avps.all(AvpType.AUTH_APPLICATION_ID));
        applications.addAll(avps.all(AvpType.ACCT_APPLICATION_ID));
        for (Avps specific : avps.groups(AvpType.VENDOR_SPECIFIC_APPLICATION_ID)) {
            applications.addAll(specific.all(AvpType.AUTH_APPLICATION_ID));
        }
        List<Avp> security = avps.all(AvpType.INBAND_SECURITY_ID);
        return new Capabilities(
                Node.originOf(avps),
                lists(applications, Swx.APPLICATION),
                lists(applications, RELAY_APPLICATION),
                !security.isEmpty() && !lists(security, NO_INBAND_SECURITY));
    }

    /** Whether we can work with this peer. */
    Result verdict() {
        if (!swx && !relay) {
            return Result.NO_COMMON_APPLICATION;
        }
        return needsInbandTls ? Result.NO_COMMON_SECURITY : Result.SUCCESS;
    }

    private static boolean lists(List<Avp> avps, int number) {
        return avps.stream().anyMatch(avp -> avp.data().equals(Avp.word(number)));
    }
}
