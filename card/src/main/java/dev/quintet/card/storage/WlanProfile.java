package dev.quintet.card.storage;

import dev.quintet.card.apdu.EapEdition;
import dev.quintet.card.apdu.ImsiPolicy;
import dev.quintet.card.apdu.WlanSimCodings;
import dev.quintet.core.bytes.Octets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What the WLAN applications of a new card are made with. */
public record WlanProfile(Octets wlanSimAid, List<Octets> webForm, EapEdition edition, ImsiPolicy policy) {
    public static final WlanProfile DEFAULT = new WlanProfile(
            Octets.fromHex(WlanSimCodings.DEFAULT_AID), List.of(), EapEdition.DRAFT, ImsiPolicy.LIBERAL);

    Map<String, String> entries() {
        Map<String, String> entries = new TreeMap<>();
        entries.put(Entry.WLAN_SIM_AID, wlanSimAid.hex());
        entries.put(Entry.EAP_EDITION, edition.id());
        entries.put(Entry.IMSI_POLICY, policy.id());
        for (int i = 0; i < webForm.size(); i++) {
            entries.put(Entry.WEB_FORM + i, webForm.get(i).hex());
        }
        return entries;
    }
}
